import fs from 'node:fs';
import { hasErrno } from '../../../../system-errors.ts';
import type { FileStat } from '../../../../volume/attributes.ts';
import { type BytePath, systemPath } from '../../../../volume/byte-path.ts';
import { endOfHole } from '../linux.ts';
import { statOf, typeOf, USER } from '../stat.ts';

const { O_RDONLY, O_NOFOLLOW, O_NONBLOCK, O_NOCTTY, O_NOATIME = 0, S_IFREG } = fs.constants;
/** The name may have become a symlink, a FIFO or a terminal since it was listed. */
const FLAGS = O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY;

export const PIECE_BYTES = 256 << 10;
/** Part of the format: the signature of a sparse file depends on it. */
const SPARSE_PIECE_BYTES = 64 << 10;
const ZEROS = Buffer.alloc(SPARSE_PIECE_BYTES);
const NOTHING = Buffer.alloc(0);

/** `setting` is the FileSet's Sparse. Without one, a file is sparse if it has holes. */
export function isSparse({ size, blocks }: FileStat, setting: boolean | undefined): boolean {
  return size > SPARSE_PIECE_BYTES && (setting ?? blocks * 512n < size);
}

/** A regular file being read for backup. It gives no more than the size that it had when opened. */
export class SourceFile {
  readonly fd: number;
  /** Describes what is read, which may be newer than what was listed. */
  stat: FileStat;
  /** The piece last read, valid until the next; empty at the end. */
  piece: Buffer;
  /** Why the file ended early, if a read failed. */
  failure: unknown;
  /** Where the last piece ended. */
  end = 0;
  #size: number;
  readonly #buffer: Buffer;
  readonly #sparse: boolean;
  #checked = false;

  /** Reads the first piece as well, so that most failures come before anything of the file is on a Volume. */
  constructor(path: BytePath, listed: FileStat, buffer: Buffer, sparse: boolean) {
    this.fd = open(systemPath(path), listed);
    this.#buffer = sparse ? buffer.subarray(0, SPARSE_PIECE_BYTES) : buffer;
    this.#sparse = sparse;
    this.stat = listed;
    this.#size = Number(listed.size);
    try {
      this.piece = this.#read();
      const opened = statOf(this.fd);
      if (typeOf(opened) !== S_IFREG) throw new Error('it is no longer a regular file');
      this.#checked = isSameVersion(listed, opened);
      if (!this.#checked) {
        this.stat = opened;
        this.#size = Number(opened.size);
        this.end = 0;
        this.piece = this.#read();
      }
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get isShort(): boolean {
    return this.end < this.#size;
  }

  /** Whether the piece is to be left out. The last never is, since it gives a restored file its size. */
  get isHole(): boolean {
    return this.#sparse && this.isShort && this.piece.equals(ZEROS);
  }

  advance(): void {
    this.piece = NOTHING;
    if (!this.isShort) return;
    this.#checked = false;
    try {
      this.piece = this.#read();
    } catch (error) {
      this.failure = error;
    }
  }

  /** Whether the pieces may not belong to one version of the file. */
  hasChanged(): boolean {
    if (this.#checked) return false;
    try {
      return !isSameVersion(this.stat, statOf(this.fd));
    } catch {
      return true;
    }
  }

  close(): void {
    try {
      fs.closeSync(this.fd);
    } catch {
      // Nothing was written, so nothing is lost.
    }
  }

  #read(): Buffer {
    const start = this.#sparse ? this.#skipHole() : this.end;
    const wanted = Math.min(this.#buffer.length, this.#size - start);
    let length = 0;
    for (let read = 1; read > 0 && length < wanted; length += read) {
      read = fs.readSync(this.fd, this.#buffer, length, wanted - length, start + length);
    }
    if (length > 0) this.end = start + length;
    return this.#buffer.subarray(0, length);
  }

  /** The start of the next piece that may hold data. A terabyte of holes is then not read. */
  #skipHole(): number {
    const data = Math.min(endOfHole(this.fd, this.end), this.#size - 1);
    return Math.max(this.end, data - (data % SPARSE_PIECE_BYTES));
  }
}

/** Leaves the access time alone, where that is allowed. */
function open(path: string | Buffer, listed: FileStat): number {
  if (USER === 0n || USER === listed.uid) {
    try {
      return fs.openSync(path, FLAGS | O_NOATIME);
    } catch (error) {
      if (!hasErrno(error, 'EPERM')) throw error;
    }
  }
  return fs.openSync(path, FLAGS);
}

function isSameVersion(one: FileStat, other: FileStat): boolean {
  return (
    one.dev === other.dev &&
    one.ino === other.ino &&
    one.size === other.size &&
    one.mtimeNs === other.mtimeNs &&
    one.ctimeNs === other.ctimeNs
  );
}
