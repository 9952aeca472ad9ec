import { decodeLstat, encodeLstat } from '../protocol/lstat.ts';
import type { BytePath } from './byte-path.ts';

/** The numbers that Bareos gives to the kinds of file that we save. */
export const FileType = {
  hardLink: 1,
  empty: 2,
  regular: 3,
  symlink: 4,
  directory: 5,
  special: 6,
  deleted: 23,
} as const;

/** The part of Node's BigIntStats that is saved. */
export interface FileStat {
  dev: bigint;
  ino: bigint;
  mode: bigint;
  nlink: bigint;
  uid: bigint;
  gid: bigint;
  rdev: bigint;
  size: bigint;
  blksize: bigint;
  blocks: bigint;
  atimeNs: bigint;
  mtimeNs: bigint;
  ctimeNs: bigint;
}

/** How a file was reached. Only Volumes that Dirigent wrote say so. */
export interface Origin {
  /** How many bytes of the path only lead to the FileSet's `File`, and so may have passed through symlinks. */
  approach: number;
  /** Whether names that share an inode are to share one again. */
  keepsLinks: boolean;
  /** Whether its ACLs were looked for, so that a file saved with none is to have none. */
  keepsAcls: boolean;
  /** The same for its extended attributes. */
  keepsXattrs: boolean;
}

/** The record that opens each file on a Volume. */
export interface Attributes {
  index: number;
  type: number;
  path: BytePath;
  stat: FileStat;
  /** A symlink's target, or the name under which a hard link's data was saved. */
  linkTarget: BytePath;
  /** The FileIndex under which a hard link's data was saved. */
  linkIndex: number;
  dataStream: number;
  origin?: Origin | undefined;
}

export const SECOND_NS = 1_000_000_000n;

/** Opens our additions, in the field for Windows attributes, which the stock tools ignore in a Unix record. */
const EXTENSION = 'dirigent ';
const RECORD = /^(\d{1,10}) (\d{1,10}) ([^\0]+)\0([^\0]{1,400})\0([^\0]*)\0([^\0]*)/;

export function wholeSeconds(ns: bigint): bigint {
  return (ns < 0n ? ns - SECOND_NS + 1n : ns) / SECOND_NS;
}

export function lstatOf({
  stat,
  linkIndex,
  dataStream,
}: Pick<Attributes, 'stat' | 'linkIndex' | 'dataStream'>): string {
  const { dev, ino, mode, nlink, uid, gid, rdev, size, blksize, blocks } = stat;
  const [atime, mtime, ctime] = [wholeSeconds(stat.atimeNs), wholeSeconds(stat.mtimeNs), wholeSeconds(stat.ctimeNs)];
  // biome-ignore format: one row of fields
  return encodeLstat([dev, ino, mode, nlink, uid, gid, rdev, size, blksize, blocks, atime, mtime, ctime, linkIndex, 0, dataStream]);
}

export function encodeAttributes(attributes: Attributes, lstat = lstatOf(attributes)): Buffer {
  const { index, type, path, linkTarget, stat, origin } = attributes;
  const extension = origin ? EXTENSION + extensionOf(stat, origin) : '';
  return Buffer.from(`${index} ${type} ${path}\0${lstat}\0${linkTarget}\0${extension}\0${0}\0`, 'latin1');
}

function extensionOf({ atimeNs, mtimeNs, ctimeNs }: FileStat, origin: Origin): string {
  const { approach, keepsLinks, keepsAcls, keepsXattrs } = origin;
  const fractions = [fractionOf(atimeNs), fractionOf(mtimeNs), fractionOf(ctimeNs)];
  return encodeLstat([...fractions, approach, Number(keepsLinks), Number(keepsAcls), Number(keepsXattrs)]);
}

function fractionOf(ns: bigint): number {
  const rest = Number(ns % SECOND_NS);
  return rest < 0 ? rest + 1e9 : rest;
}

/** Throws a SyntaxError on a malformed record. */
export function decodeAttributes(record: Buffer): Attributes {
  const [, index, type, path, lstat = '', linkTarget = '', extension = ''] =
    RECORD.exec(record.toString('latin1')) ?? [];
  const fields = decodeLstat(lstat);
  if (path === undefined || fields.length < 13) throw new SyntaxError('The attributes are malformed.');
  const added = extension.startsWith(EXTENSION) ? decodeLstat(extension.slice(EXTENSION.length, 400)) : undefined;
  return {
    index: Number(index),
    type: Number(type) & 0xffff,
    path,
    stat: statFrom(fields, added),
    linkTarget,
    linkIndex: Number(fields[13] ?? 0),
    dataStream: Number(fields[15] ?? 0),
    origin: added && {
      approach: Number(added[3] ?? 0),
      keepsLinks: added[4] === 1n,
      keepsAcls: added[5] === 1n,
      keepsXattrs: added[6] === 1n,
    },
  };
}

/** From the fields of an LStat text and, if known, the nanoseconds of its three times. */
export function statFrom(fields: readonly bigint[], fractions: readonly bigint[] = []): FileStat {
  const field = (position: number): bigint => fields[position] ?? 0n;
  const time = (position: number): bigint => field(10 + position) * SECOND_NS + (fractions[position] ?? 0n);
  return {
    dev: field(0),
    ino: field(1),
    mode: field(2),
    nlink: field(3),
    uid: field(4),
    gid: field(5),
    rdev: field(6),
    size: field(7),
    blksize: field(8),
    blocks: field(9),
    atimeNs: time(0),
    mtimeNs: time(1),
    ctimeNs: time(2),
  };
}
