import { posix } from 'node:path';
import { crc32 } from 'node:zlib';
import { compileRenaming, type Rename } from '../../../../config/renaming.ts';
import type { RestoreTask } from '../../../../protocol/agent/tasks.ts';
import { type Attributes, FileType } from '../../../../volume/attributes.ts';
import { type BytePath, bytesOf, parentOf, pathFromText, showPath } from '../../../../volume/byte-path.ts';
import { Column } from '../../records/column.ts';
import { PathTable } from '../../records/path-table.ts';
import { MAX_PATH_BYTES } from '../linux.ts';

/** Told of each file that cannot have its new name. */
interface Failures {
  fail(saved: Attributes, cause: string): void;
}

/** Gives saved files the paths, below Where, that a restore's renaming asks for, and no two of them the same. */
export class Relocation {
  readonly #rename: Rename | undefined;
  /** Undefined without Prefix Links. */
  readonly #linkPrefix: BytePath | undefined;
  readonly #failures: Failures;
  readonly #taken = new PathTable();
  /** A checksum of each file's saved path, since one file may come twice. */
  readonly #owners = new Column();
  /** The directories above the new names of the chosen paths. */
  readonly #above = new PathTable();

  constructor(task: Pick<RestoreTask, 'where' | 'renaming' | 'prefixLinks' | 'paths'>, failures: Failures) {
    this.#rename = task.renaming && compileRenaming(task.renaming);
    this.#linkPrefix = task.prefixLinks ? pathFromText(posix.resolve(task.where)).replace(/\/$/, '') : undefined;
    this.#failures = failures;
    for (const path of this.#rename ? (task.paths ?? []).map(atob) : []) {
      for (const form of [path, path.replace(/\/?$/, '/')]) this.#above.add(parentOf(this.nameOf(form)) || '/');
    }
  }

  /** Absolute, with no empty or `.` parts. It ends in a slash for a directory, and for a file that has lost its name. */
  nameOf(path: BytePath): BytePath {
    if (!this.#rename) return path;
    return `/${this.#rename(path)}${path.endsWith('/') ? '/' : ''}`.replace(/\/(?:\.?(?:\/|$))+/g, '/');
  }

  /** The record as it is to be restored. Undefined if it has failed. */
  relocate(saved: Attributes): Attributes | undefined {
    if (!this.#rename) return this.#withLinkPrefix(saved);
    const path = this.nameOf(saved.path);
    return this.#claim(path, saved) ? this.#withLinkPrefix(movedTo(path, saved)) : undefined;
  }

  /** For a directory above the chosen paths. Undefined if, after renaming, it is above them no longer. */
  relocateAbove(saved: Attributes): Attributes | undefined {
    return !this.#rename || this.#above.find(this.nameOf(saved.path)) !== 0 ? this.relocate(saved) : undefined;
  }

  #claim(path: BytePath, saved: Attributes): boolean {
    const isDirectory = saved.type === FileType.directory;
    const owner = crc32(bytesOf(saved.path)) | 0;
    const obstacle = faultOf(path, isDirectory) ?? this.#clashOf(path, isDirectory, owner);
    if (obstacle) this.#failures.fail(saved, `its new name, ${showPath(path.slice(0, 200))}, ${obstacle}`);
    else this.#owners.set(this.#taken.add(path), owner);
    return !obstacle;
  }

  /** Directories may merge. A file may share its name with nothing, or Replace would drop one of the two. */
  #clashOf(path: BytePath, isDirectory: boolean, owner: number): string | undefined {
    const taken = this.#taken;
    if (!isDirectory) {
      const id = taken.find(path);
      if (id !== 0 && this.#owners.get(id) !== owner) return 'was given to another file';
      if (taken.find(`${path}/`) !== 0) return 'was given to a directory';
    }
    for (let above = isDirectory ? path : parentOf(path); above !== '/' && taken.find(above) === 0; ) {
      if (taken.find(above.slice(0, -1)) !== 0)
        return `needs a directory where the file ${showPath(above.slice(0, -1))} went`;
      above = parentOf(above);
    }
    return undefined;
  }

  #withLinkPrefix(saved: Attributes): Attributes {
    const { type, linkTarget } = saved;
    if (this.#linkPrefix === undefined || type !== FileType.symlink || !linkTarget.startsWith('/')) return saved;
    return { ...saved, linkTarget: this.#linkPrefix + this.nameOf(linkTarget) };
  }
}

function faultOf(path: BytePath, isDirectory: boolean): string | undefined {
  if (path.includes('/../') || path.endsWith('/..')) return 'could lead out of Where';
  if (path.length > MAX_PATH_BYTES) return `is longer than ${MAX_PATH_BYTES} bytes`;
  return !isDirectory && path.endsWith('/') ? 'has no file name' : undefined;
}

/** Of the new path's directories, only those at its end that are as they were saved are known to have records. */
function movedTo(path: BytePath, saved: Attributes): Attributes {
  if (!saved.origin) return { ...saved, path };
  const directoryOf = (each: BytePath): BytePath => each.slice(0, each.lastIndexOf('/') + 1);
  let approach = directoryOf(path);
  for (let old = directoryOf(saved.path); old.length > saved.origin.approach && approach.length > 1; ) {
    if (old.slice(parentOf(old).length) !== approach.slice(parentOf(approach).length)) break;
    [old, approach] = [parentOf(old), parentOf(approach)];
  }
  return { ...saved, path, origin: { ...saved.origin, approach: approach.length } };
}
