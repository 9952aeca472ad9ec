import fs from 'node:fs';
import { endianness } from 'node:os';
import { type FileStat, SECOND_NS } from '../../../volume/attributes.ts';
import { type BytePath, systemPath } from '../../../volume/byte-path.ts';
import { type FileRef, statx } from './linux.ts';

/** The one that this process acts as. */
export const USER = BigInt(process.geteuid?.() ?? 0);

const bytes = new Uint8Array(256);
const view = new DataView(bytes.buffer);
const LITTLE = endianness() === 'LE';

/**
 * An lstat, or for a descriptor an fstat. Node's own makes four Dates and takes half as long again, which is much of an
 * Incremental. It still serves other systems, and says what went wrong.
 */
export function statOf(file: FileRef): FileStat {
  if (statx(file, bytes)) return decode();
  return typeof file === 'number'
    ? fs.fstatSync(file, { bigint: true })
    : fs.lstatSync(systemPath(file), { bigint: true });
}

/** Undefined if it failed, for whatever reason. */
export function statIn(directory: number, name: BytePath): FileStat | undefined {
  return statx(name, bytes, directory) ? decode() : undefined;
}

function decode(): FileStat {
  return {
    dev: device(136),
    ino: view.getBigUint64(32, LITTLE),
    mode: BigInt(view.getUint16(28, LITTLE)),
    nlink: word(16),
    uid: word(20),
    gid: word(24),
    rdev: device(128),
    size: view.getBigUint64(40, LITTLE),
    blksize: word(4),
    blocks: view.getBigUint64(48, LITTLE),
    atimeNs: time(64),
    mtimeNs: time(112),
    ctimeNs: time(96),
  };
}

/** One of the S_IF constants. */
export function typeOf({ mode }: Pick<FileStat, 'mode'>): number {
  return Number(mode) & fs.constants.S_IFMT;
}

/** Equal for the names of one unchanged file. The times keep out a new file that was given an old inode number. */
export function inodeKey({ dev, ino, size, mtimeNs, ctimeNs }: FileStat): string {
  return [dev, ino, size, mtimeNs, ctimeNs].join(' ');
}

function word(at: number): bigint {
  return BigInt(view.getUint32(at, LITTLE));
}

function time(at: number): bigint {
  return view.getBigInt64(at, LITTLE) * SECOND_NS + word(at + 8);
}

/** The kernel's major numbers have 12 bits, and its minor numbers 20. */
function device(at: number): bigint {
  const [major, minor] = [view.getUint32(at, LITTLE), view.getUint32(at + 4, LITTLE)];
  return BigInt(((major << 8) | (minor & 0xff) | ((minor & ~0xff) << 12)) >>> 0);
}
