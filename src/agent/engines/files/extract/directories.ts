import fs, { type BigIntStats } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { makeDirectory } from '../../../../make-directory.ts';
import { causeOf } from '../../../../system-errors.ts';
import { type BytePath, bytesOf, parentOf, showPath } from '../../../../volume/byte-path.ts';
import { USER } from '../stat.ts';
import { hasDefaultAcl } from './extras.ts';
import { applyMetadata, type Metadata } from './metadata.ts';
import type { Shortfalls } from './shortfalls.ts';
import { isPrivate, isUnfinished, ordinaryMode, UNFINISHED_OPEN, UNFINISHED_PRIVATE } from './unfinished.ts';

const OPEN_FLAGS = fs.constants.O_RDONLY | fs.constants.O_DIRECTORY | fs.constants.O_NOFOLLOW;

export interface Directory {
  /** Where it is on this machine: inside Where, with no symlink on the way. Ends in a slash. */
  real: BytePath;
  /** As it was before the restore; undefined if the restore made it. */
  before: { mtimeNs: bigint; mode: number; uid: number; gid: number } | undefined;
  /** Its mode, if this restore made it, or an earlier one did and never finished it. */
  unfinishedMode: number | undefined;
  /** Whether the backup is known to have attributes for it. */
  wasSaved: boolean;
  hasDefaultAcl: boolean;
  /** The mode to put back, if it had to be made writable. */
  modeBefore?: number;
  /** To set once nothing more is written into it. */
  metadata?: Metadata;
}

/** Thrown where a directory is needed, and Replace keeps the file that has its name. */
export class KeptFile extends Error {}

/** The directories that a restore writes into, each checked once, one name at a time from Where downwards. */
export class Directories {
  readonly #root: BytePath;
  readonly #shortfalls: Shortfalls;
  /** By saved path, each after its parent. */
  readonly #known = new Map<BytePath, Directory>();
  readonly #inodes = new Set<bigint>();

  constructor(where: string, shortfalls: Shortfalls) {
    makeDirectory(dirname(resolve(where)));
    const made = makeDirectory(where, UNFINISHED_OPEN).length > 0;
    this.#root = realDirectory(Buffer.from(where));
    this.#shortfalls = shortfalls;
    this.#adopt('/', this.#root, { made, wasSaved: false });
  }

  /**
   * Finds or makes the directory for a saved path. `approach` is that of the file that needs it, if known.
   * `mayReplace` decides on anything else that has its name.
   */
  get(path: BytePath, approach: number | undefined, mayReplace: (existing: BigIntStats) => boolean): Directory {
    const known = this.#known.get(path);
    if (known) return known;
    const parent = parentOf(path);
    const real = this.get(parent, approach, mayReplace).real + path.slice(parent.length);
    const name = bytesOf(real.slice(0, -1));
    const existing = fs.lstatSync(name, { bigint: true, throwIfNoEntry: false });
    const wasSaved = approach !== undefined && path.length > approach;
    if (existing?.isDirectory()) return this.#adopt(path, real, { made: false, wasSaved });
    const inPlace = this.#root === '/';
    const onApproach = approach === undefined ? inPlace : path.length <= approach;
    if (existing?.isSymbolicLink() && onApproach) {
      const followed = this.#follow(name, existing);
      if (followed) return this.#adopt(path, followed, { made: false, wasSaved });
      if (inPlace) throw new Error(`${showPath(real.slice(0, -1))} is a symlink that is not safe to follow`);
    }
    if (existing) {
      if (!mayReplace(existing)) throw new KeptFile();
      fs.unlinkSync(name);
      if (onApproach) this.#shortfalls.add('Replaced by a directory, to reach what was saved below it', path);
    }
    fs.mkdirSync(name, wasSaved ? UNFINISHED_PRIVATE : UNFINISHED_OPEN);
    return this.#adopt(path, real, { made: true, wasSaved });
  }

  /** Only one that has been through `get`. */
  find(path: BytePath): Directory | undefined {
    return this.#known.get(path);
  }

  /** Such a directory must stay: were it replaced by a symlink, later files would be written through that. */
  isInUse(directory: BigIntStats): boolean {
    return this.#inodes.has(directory.ino);
  }

  /**
   * Sets owners, modes and times, children first, since a parent may end up closed to us.
   * A restore that was cut short leaves those that it made for the next, which has more to write into them.
   */
  finish(wasCutShort: boolean): void {
    for (const [path, directory] of [...this.#known].reverse()) {
      const { real, metadata, unfinishedMode } = directory;
      if (wasCutShort && unfinishedMode !== undefined) continue;
      const mode = metadata ? undefined : this.#modeWithoutRecord(path, directory);
      if (!metadata && mode === undefined) continue;
      try {
        const fd = fs.openSync(bytesOf(real.slice(0, -1) || '/'), OPEN_FLAGS);
        try {
          // A symlink may have led to the same directory, and given it its attributes by now.
          if (!metadata && unfinishedMode !== undefined && !isUnfinished(fs.fstatSync(fd, { bigint: true }))) continue;
          if (metadata) applyMetadata(fd, metadata, path, this.#shortfalls);
          else if (mode !== undefined) fs.fchmodSync(fd, mode);
        } finally {
          fs.closeSync(fd);
        }
      } catch (error) {
        this.#shortfalls.add(`Could not restore the attributes of directories (${causeOf(error)})`, path);
      }
    }
  }

  #modeWithoutRecord(path: BytePath, { before, unfinishedMode, wasSaved, modeBefore }: Directory): number | undefined {
    if (unfinishedMode === undefined) return modeBefore;
    if (wasSaved) this.#shortfalls.add('Left private, since its owner and mode are not in what was read', path);
    // One that was found private waits for the restore of some other backup.
    return wasSaved || (before && isPrivate(unfinishedMode)) ? undefined : ordinaryMode(unfinishedMode);
  }

  /** Only a symlink of root's or our own is followed, and only to a directory inside Where. */
  #follow(name: Buffer, link: BigIntStats): BytePath | undefined {
    if (link.uid !== 0n && link.uid !== USER) return undefined;
    try {
      const real = realDirectory(name);
      return real.startsWith(this.#root) && fs.statSync(name).isDirectory() ? real : undefined;
    } catch {
      return undefined;
    }
  }

  #adopt(path: BytePath, real: BytePath, { made, wasSaved }: { made: boolean; wasSaved: boolean }): Directory {
    const stat = fs.lstatSync(bytesOf(real), { bigint: true });
    const mode = Number(stat.mode & 0o7777n);
    const directory: Directory = {
      real,
      before: made ? undefined : { mtimeNs: stat.mtimeNs, mode, uid: Number(stat.uid), gid: Number(stat.gid) },
      unfinishedMode: made || isUnfinished(stat) ? mode : undefined,
      wasSaved,
      hasDefaultAcl: hasDefaultAcl(real),
    };
    if (USER !== 0n && stat.uid === USER && (stat.mode & 0o700n) !== 0o700n) {
      directory.modeBefore = mode;
      fs.chmodSync(bytesOf(real), mode | 0o700);
    }
    this.#known.set(path, directory);
    this.#inodes.add(stat.ino);
    return directory;
  }
}

function realDirectory(path: Buffer): BytePath {
  return fs.realpathSync.native(path, 'latin1').replace(/\/?$/, '/');
}
