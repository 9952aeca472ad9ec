import { BLOCK_HEADER_BYTES, BLOCK_MAGIC, BLOCK_MAGIC_OFFSET, blockLength, isIntact } from '../block.ts';
import type { StoredVolume } from '../stores/store.ts';

const WINDOW_BYTES = 1 << 20;

/** Finds the intact blocks of a Volume, reading it in large ranges. */
export class BlockScanner {
  readBytes = 0;
  readonly #volume: Pick<StoredVolume, 'read'>;
  readonly #windowBytes: number;
  #window: Buffer = Buffer.alloc(0);
  #windowStart = 0;

  constructor(volume: Pick<StoredVolume, 'read'>, windowBytes = WINDOW_BYTES) {
    this.#volume = volume;
    this.#windowBytes = windowBytes;
  }

  /** The block at this address, unless it is damaged or cut short. Reads ahead no further than `last`. */
  async blockAt(address: number, last = address): Promise<Buffer | undefined> {
    const length = blockLength(await this.#bytesFrom(address, BLOCK_HEADER_BYTES, last));
    if (length === undefined) return undefined;
    const block = (await this.#bytesFrom(address, length, last)).subarray(0, length);
    return isIntact(block) ? block : undefined;
  }

  /** The next address after a damaged one at which a block may begin; or, if none is near, where to go on looking. */
  async candidateAfter(address: number, last: number): Promise<number> {
    const bytes = await this.#bytesFrom(address + 1, BLOCK_HEADER_BYTES, last);
    const found = bytes.indexOf(BLOCK_MAGIC, BLOCK_MAGIC_OFFSET, 'latin1');
    return address + 1 + (found < 0 ? Math.max(0, bytes.length - BLOCK_HEADER_BYTES) : found - BLOCK_MAGIC_OFFSET);
  }

  /** At least `length` bytes, if the Volume has them. */
  async #bytesFrom(address: number, length: number, last: number): Promise<Buffer> {
    if (address < this.#windowStart || address + length > this.#windowStart + this.#window.length) {
      const ahead = Math.min(this.#windowBytes, last + 1 - address);
      this.#window = await this.#volume.read(address, Math.max(length, ahead));
      this.readBytes += this.#window.length;
      this.#windowStart = address;
    }
    return this.#window.subarray(address - this.#windowStart);
  }
}
