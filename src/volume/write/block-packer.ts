import { BLOCK_HEADER_BYTES, RECORD_HEADER_BYTES, type Session, sealBlock, writeRecordHeader } from '../block.ts';

export interface PackedBlock {
  bytes: Buffer;
  /** The files that have records in the block. A block of labels alone repeats the file before it. */
  firstIndex: number;
  lastIndex: number;
}

/** Packs one session's records into numbered blocks, splitting a record where a block ends. */
export class BlockPacker {
  /** Finished blocks, for the caller to take. */
  readonly blocks: PackedBlock[] = [];
  readonly #session: Session;
  readonly #blockBytes: number;
  readonly #spare: Buffer[] = [];
  #block: Buffer;
  #used = BLOCK_HEADER_BYTES;
  #number = 0;
  #firstIndex = 0;
  #lastIndex = 0;

  constructor(session: Session, blockBytes: number) {
    this.#session = session;
    this.#blockBytes = blockBytes;
    this.#block = Buffer.allocUnsafeSlow(blockBytes);
  }

  /** Copies the data. A label is never split, since the stock tools read it from one block. */
  add(index: number, stream: number, data: Buffer): void {
    let done = 0;
    do {
      const needed = RECORD_HEADER_BYTES + (index < 0 ? data.length : 1);
      if (this.#used + needed > this.#blockBytes) this.endBlock();
      const header = { index, stream: done === 0 ? stream : -stream, length: data.length - done };
      writeRecordHeader(this.#block, this.#used, header);
      const copied = Math.min(data.length - done, this.#blockBytes - this.#used - RECORD_HEADER_BYTES);
      this.#block.set(
        copied === data.length ? data : data.subarray(done, done + copied),
        this.#used + RECORD_HEADER_BYTES,
      );
      this.#used += RECORD_HEADER_BYTES + copied;
      done += copied;
      if (index > 0) {
        this.#firstIndex ||= index;
        this.#lastIndex = index;
      }
    } while (done < data.length);
  }

  endBlock(): void {
    const bytes = this.#block.subarray(0, this.#used);
    sealBlock(bytes, this.#number++, this.#session);
    this.blocks.push({ bytes, firstIndex: this.#firstIndex || this.#lastIndex, lastIndex: this.#lastIndex });
    this.#block = this.#spare.pop() ?? Buffer.allocUnsafeSlow(this.#blockBytes);
    this.#used = BLOCK_HEADER_BYTES;
    this.#firstIndex = 0;
  }

  /** Takes back the memory of blocks that have been written. */
  recycle(written: Buffer[]): void {
    for (const bytes of written) this.#spare.push(Buffer.from(bytes.buffer));
  }
}
