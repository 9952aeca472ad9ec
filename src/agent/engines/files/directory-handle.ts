import fs from 'node:fs';
import type { FileStat } from '../../../volume/attributes.ts';
import { type BytePath, systemPath } from '../../../volume/byte-path.ts';
import { IS_LINUX, MAX_PATH_BYTES, renameAt } from './linux.ts';
import { statIn, statOf } from './stat.ts';

const { O_RDONLY, O_DIRECTORY } = fs.constants;

/**
 * Reaches a directory's files by their names, which spares the kernel a walk down the whole path for each. Whatever
 * fails that way is done again by Node with the whole path, which serves other systems too, and says what went wrong.
 */
export class DirectoryHandle {
  readonly path: BytePath;
  #fd: number | undefined;

  constructor(path: BytePath) {
    this.path = path;
    try {
      // A path that is too long for other calls must fail here as well.
      if (IS_LINUX && path.length + 256 < MAX_PATH_BYTES)
        this.#fd = fs.openSync(systemPath(path), O_RDONLY | O_DIRECTORY);
    } catch {}
  }

  /** Of the file itself, not of what a symlink leads to. */
  stat(name: BytePath): FileStat {
    return this.tryStat(name) ?? statOf(this.path + name);
  }

  /** Undefined if that failed, for whatever reason. */
  tryStat(name: BytePath): FileStat | undefined {
    return this.#fd === undefined ? undefined : statIn(this.#fd, name);
  }

  /** False if it was not done, which leaves the caller to find out why. */
  tryRename(from: BytePath, to: BytePath): boolean {
    return this.#fd !== undefined && renameAt(this.#fd, from, to);
  }

  close(): void {
    if (this.#fd !== undefined) fs.closeSync(this.#fd);
    this.#fd = undefined;
  }
}
