import fs from 'node:fs';
import { causeOf } from '../../../../system-errors.ts';
import type { Attributes } from '../../../../volume/attributes.ts';
import { type BytePath, systemPath } from '../../../../volume/byte-path.ts';
import { Stream } from '../../../../volume/streams.ts';
import type { FileRef } from '../linux.ts';
import { applyExtras, type Extras } from './extras.ts';
import type { Shortfalls } from './shortfalls.ts';
import { utimesArgument } from './times.ts';

const SET_ID_BITS = 0o6000;
/** The next one tells `chown` to change nothing. */
const MAX_ID = 0xffff_fffe;

export interface Metadata {
  mode: number;
  uid: number;
  gid: number;
  atime: number | string;
  mtime: number | string;
  extras?: Extras;
  clearsAcls: boolean;
  /** It was made with the owner and group that it is to have. */
  hasOwner?: boolean;
  /** For a directory that exists. Any other file is made anew. */
  clearsXattrs?: boolean;
}

/** `mayHaveAcls` says that the file exists already, or inherits from its directory. */
export function metadataOf({ stat, origin }: Attributes, mayHaveAcls: boolean): Metadata {
  return {
    mode: Number(stat.mode),
    uid: Number(stat.uid),
    gid: Number(stat.gid),
    atime: utimesArgument(stat.atimeNs),
    mtime: utimesArgument(stat.mtimeNs),
    clearsAcls: mayHaveAcls && origin?.keepsAcls === true,
  };
}

/** Sets owner, ACLs, extended attributes, mode and times, through a descriptor or a name; a symlink itself is changed, not its target. */
export function applyMetadata(ref: FileRef, metadata: Metadata, path: BytePath, shortfalls: Shortfalls): void {
  const { uid, gid, atime, mtime, extras, clearsAcls, clearsXattrs } = metadata;
  const file = typeof ref === 'number' ? ref : systemPath(ref);
  const type = metadata.mode & fs.constants.S_IFMT;
  let mode = metadata.mode & 0o7777;
  const attempt = (what: string, change: () => void): boolean => {
    try {
      change();
      return true;
    } catch (error) {
      shortfalls.add(`Could not restore ${what} (${causeOf(error)})`, path);
      return false;
    }
  };
  const setBoth = (): void => {
    if (Math.min(uid, gid) < 0 || Math.max(uid, gid) > MAX_ID) throw new Error('the saved ids are impossible');
    setOwner(file, uid, gid);
  };
  // The owner comes first, because changing it clears the set-id bits and capabilities.
  if (!metadata.hasOwner && !attempt('owners, which usually takes root', setBoth)) {
    // They would grant the rights of whoever runs the restore.
    if (type !== fs.constants.S_IFDIR) mode &= ~SET_ID_BITS;
    try {
      setOwner(file, -1, gid);
    } catch {
      // The group is not one of ours either, which the same warning covers.
    }
  }
  if (extras || clearsAcls || clearsXattrs) {
    applyExtras(ref, extras ?? {}, metadata, (what, cause) => {
      shortfalls.add(`Could not restore ${what} (${cause})`, path);
      // The group's bits are the ACL's mask. Without the ACL they could give the group more than it had.
      if (what === 'ACLs' && extras?.[Stream.accessAcl]) mode &= ~0o070;
    });
  }
  if (type !== fs.constants.S_IFLNK) {
    attempt('modes', () => (typeof file === 'number' ? fs.fchmodSync(file, mode) : fs.chmodSync(file, mode)));
  }
  attempt('times', () =>
    typeof file === 'number' ? fs.futimesSync(file, atime, mtime) : fs.lutimesSync(file, atime, mtime),
  );
}

function setOwner(file: number | string | Buffer, uid: number, gid: number): void {
  if (typeof file === 'number') fs.fchownSync(file, uid, gid);
  else fs.lchownSync(file, uid, gid);
}
