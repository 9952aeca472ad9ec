// A directory gets its saved attributes only as a restore ends. Until then it has a mode that nobody would choose: the
// sticky bit, where only the owner can write or list. So a later restore can tell it from one that Replace is to keep.

import type { BigIntStats } from 'node:fs';
import { USER } from '../stat.ts';

/** For a directory that the backup is known to have, whose contents may be secret. */
export const UNFINISHED_PRIVATE = 0o1700;
/** For one that may only lead to what was saved. */
export const UNFINISHED_OPEN = 0o1711;

/** The umask may have taken search bits away, and a parent may have handed down its set-gid bit. */
export function isUnfinished({ uid, mode }: BigIntStats): boolean {
  return uid === USER && (mode & 0o5766n) === 0o1700n;
}

export function isPrivate(mode: number): boolean {
  return (mode & 0o077) === 0;
}

/** What the directory would have had, had it been made with 0755. */
export function ordinaryMode(unfinished: number): number {
  return (unfinished & 0o2777) | ((unfinished & 0o011) << 2);
}
