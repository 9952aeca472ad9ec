import fs, { type FileHandle } from 'node:fs/promises';
import { hasErrno } from '../../../system-errors.ts';
import { OneAhead } from '../../one-ahead.ts';

/** Its types come only with those of a browser. */
declare const WebAssembly: { Memory: new (options: { initial: number }) => { buffer: ArrayBuffer } };

const CHUNK_BYTES = 4 << 20;
/** The disk has a cache of its own, which is emptied along the way: in steps short enough for hashing to work through. */
const SYNC_EVERY_BYTES = 16 * CHUNK_BYTES;
const WASM_PAGE_BYTES = 65_536;
const { O_WRONLY, O_DIRECT } = fs.constants;
const spare: Buffer[] = [];

/**
 * Writes a new file from start to end, past the page cache where the file system allows. A Volume is not read again soon,
 * so caching it would cost as much time as hashing it, push out what the machine needs, and leave a long sync at the end.
 */
export class FileWriter {
  readonly #file: FileHandle;
  readonly #writes = new OneAhead();
  /** Null once it is known that there can be none. */
  #direct: FileHandle | null | undefined;
  #syncs = Promise.resolve();
  #chunk: Buffer | undefined;
  #filled = 0;
  #position = 0;

  constructor(file: FileHandle) {
    this.#file = file;
  }

  async append(buffers: Buffer[]): Promise<void> {
    for (const buffer of buffers) {
      for (let done = 0; done < buffer.length; ) {
        this.#chunk ??= spare.pop() ?? alignedChunk();
        const copied = buffer.copy(this.#chunk, this.#filled, done);
        done += copied;
        this.#filled += copied;
        if (this.#filled === CHUNK_BYTES) await this.#send(this.#chunk);
      }
    }
  }

  /** Resolves once all of it is durable. */
  async sync(): Promise<void> {
    if (this.#chunk) await this.#send(this.#chunk);
    await this.#writes.finish();
    // Linux reports a failed write to one sync only.
    await this.#syncs;
    await this.#file.sync();
  }

  async close(): Promise<void> {
    await this.#writes.settle();
    await Promise.allSettled([this.#direct?.close(), this.#file.close()]);
  }

  #send(chunk: Buffer): Promise<void> {
    const [length, position] = [this.#filled, this.#position];
    [this.#chunk, this.#filled, this.#position] = [undefined, 0, position + length];
    return this.#writes.start(async () => {
      let done = length === CHUNK_BYTES ? await this.#writeDirect(chunk, position) : 0;
      while (done < length) done += (await this.#file.write(chunk, done, length - done, position + done)).bytesWritten;
      spare.push(chunk);
      if ((position + length) % SYNC_EVERY_BYTES > 0) return;
      this.#syncs = this.#syncs.then(() => this.#file.datasync());
      this.#syncs.catch(() => undefined);
    });
  }

  /** Returns how much was written. */
  async #writeDirect(chunk: Buffer, position: number): Promise<number> {
    if (this.#direct === undefined) this.#direct = await reopenDirect(this.#file);
    try {
      return (await this.#direct?.write(chunk, 0, chunk.length, position))?.bytesWritten ?? 0;
    } catch (error) {
      if (!hasErrno(error, 'EINVAL')) throw error;
      return 0;
    }
  }
}

/** By its descriptor, since its name may have become another file's. */
async function reopenDirect({ fd }: FileHandle): Promise<FileHandle | null> {
  return O_DIRECT ? fs.open(`/proc/self/fd/${fd}`, O_WRONLY | O_DIRECT).catch(() => null) : null;
}

/** Direct writes need memory that starts at a page, which only WebAssembly's is sure to. */
function alignedChunk(): Buffer {
  try {
    return Buffer.from(new WebAssembly.Memory({ initial: CHUNK_BYTES / WASM_PAGE_BYTES }).buffer);
  } catch {
    // It reserves gigabytes of addresses, which a limit may forbid.
    return Buffer.allocUnsafeSlow(CHUNK_BYTES);
  }
}
