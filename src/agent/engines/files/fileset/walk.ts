import fs from 'node:fs';
import { hasErrno } from '../../../../system-errors.ts';
import type { FileStat } from '../../../../volume/attributes.ts';
import { type BytePath, parentOf, showPath, systemPath } from '../../../../volume/byte-path.ts';
import { statOf, typeOf } from '../stat.ts';
import type { FileOptions, Include } from './compile.ts';
import type { Entry, WalkEvent } from './events.ts';
import { fileSystemType } from './fs-type.ts';
import { type Listing, openListing } from './listing.ts';
import { stripPaths, TakenNames } from './strip-path.ts';

type Inode = Pick<FileStat, 'dev' | 'ino'>;

interface Scope {
  include: Include;
  roots: Set<BytePath>;
  location: Inode | undefined;
}

interface OpenDirectory {
  entry: Entry;
  listing: Listing;
}

const { S_IFLNK, S_IFDIR, S_IFREG, S_IFSOCK } = fs.constants;
const EXCLUDED = { type: 'excluded' } as const;

/**
 * Visits what a FileSet selects, each directory after its contents. `location` is a directory never to enter.
 * To walk a FileSet in parts, give each the `taken` of the whole.
 */
export function* walk(includes: Include[], location?: Inode, taken = TakenNames.of(includes)): Generator<WalkEvent> {
  for (const include of includes) {
    const roots = new Set(include.roots);
    for (const root of roots) {
      const events = walkRoot(root, { include, roots, location });
      yield* taken ? stripPaths(events, include.stripPath, taken) : events;
    }
  }
}

/** For `walk` to leave out. Undefined if it cannot be reached, as on another machine. */
export function inodeAt(location: string | null | undefined): Inode | undefined {
  try {
    return location ? fs.statSync(location, { bigint: true }) : undefined;
  } catch {
    return undefined;
  }
}

function* walkRoot(root: BytePath, scope: Scope): Generator<WalkEvent> {
  const stack: OpenDirectory[] = [];
  try {
    const first = rootEvent(root, scope.include);
    if (first.type === 'entry' && typeOf(first.stat) === S_IFLNK) {
      yield notice(`${showPath(root)} is a symlink and is saved as one. End the File in a slash to follow it.`);
    }
    yield* isDirectory(first) ? enter(first, stack, scope) : [first];
    for (let open = stack.at(-1); open; open = stack.at(-1)) {
      const event = nextChild(open, scope);
      if (event && isDirectory(event)) {
        yield* enter(event, stack, scope);
        continue;
      }
      if (event) yield event;
      if (!event || (event.type === 'unreadable' && event.path === open.entry.path)) {
        open.listing.close();
        stack.pop();
        yield open.entry;
      }
    }
  } finally {
    for (const open of stack) open.listing.close();
  }
}

function rootEvent(root: BytePath, { rootOptions: options, takesSize }: Include): WalkEvent {
  try {
    const stat = statOf(root);
    const type = typeOf(stat);
    if (type === S_IFREG && !takesSize(stat.size)) return EXCLUDED;
    if (type === S_IFSOCK) return socketNotice(root);
    const followed = root.endsWith('/') && typeOf(statOf(root.slice(0, -1) || '/')) === S_IFLNK;
    const path = type === S_IFDIR && !root.endsWith('/') ? `${root}/` : root;
    const barred = barredType(type === S_IFDIR ? path : parentOf(path), options);
    if (barred) return notice(`${showPath(root)} is left out: it is on ${barred}, which no FS Type names.`, 'WARNING');
    return { type: 'entry', source: path, path, stat, options, approach: (followed ? root : parentOf(root)).length };
  } catch (error) {
    return unreadable(root, error);
  }
}

/** Undefined at the end of the directory. */
function nextChild({ entry: parent, listing }: OpenDirectory, { include, roots }: Scope): WalkEvent | undefined {
  let name: BytePath | undefined;
  try {
    name = listing.next();
    if (name === undefined) return undefined;
    const bare = parent.path + name;
    const stat = listing.stat(name);
    const type = typeOf(stat);
    const path = type === S_IFDIR ? `${bare}/` : bare;
    // Another root has a walk of its own.
    if (roots.size > 1 && (roots.has(bare) || roots.has(path))) return EXCLUDED;
    const options = include.select(bare, type === S_IFDIR);
    if (!options || (type === S_IFREG && !include.takesSize(stat.size))) return EXCLUDED;
    if (type === S_IFSOCK) return socketNotice(path);
    return { type: 'entry', source: path, path, stat, options, approach: parent.approach };
  } catch (error) {
    const path = parent.path + (name ?? '');
    // Its type is unknown. One that has vanished was most likely a file.
    const types = hasErrno(error, 'ENOENT') ? [false] : [false, true];
    const isExcluded = name !== undefined && !types.some((isDirectory) => include.select(path, isDirectory));
    return isExcluded ? EXCLUDED : unreadable(path, error);
  }
}

/** Puts a directory on the stack, or returns what there is to say in place of its contents. */
function enter(entry: Entry, stack: OpenDirectory[], { include, location }: Scope): WalkEvent[] {
  const { path, stat, options } = entry;
  const parent = stack.at(-1)?.entry;
  if (location && stat.dev === location.dev && stat.ino === location.ino) {
    return [notice(`${showPath(path)} is left out: this run writes its Volumes there.`, parent ? 'INFO' : 'WARNING')];
  }
  if (include.markers.some((marker) => fs.existsSync(systemPath(path + marker)))) return [EXCLUDED];
  if (parent && !options.recurse) return [entry];
  try {
    if (parent && stat.dev !== parent.stat.dev) {
      const leftOut = (why: string): WalkEvent[] => [notice(`${showPath(path)} is ${why}.`), entry];
      if (options.oneFs) return leftOut('another file system, so its contents are left out (One FS)');
      const barred = barredType(path, options);
      if (barred) return leftOut(`on ${barred}, so its contents are left out (FS Type)`);
    }
    stack.push({ entry, listing: openListing(path, stat.size) });
    return [];
  } catch (error) {
    return [unreadable(path, error), entry];
  }
}

/** The type of the directory's file system, if FS Type rules it out. */
function barredType(directory: BytePath, { fsTypes }: FileOptions): string | undefined {
  const type = fsTypes.length > 0 ? fileSystemType(directory) : undefined;
  return type !== undefined && !fsTypes.includes(type) ? type : undefined;
}

function isDirectory(event: WalkEvent): event is Entry & { path: `${string}/` } {
  return event.type === 'entry' && event.path.endsWith('/');
}

function unreadable(path: BytePath, error: unknown): WalkEvent {
  const names = path.endsWith('/') ? [path] : [path, `${path}/`];
  return { type: 'unreadable', path, names: hasErrno(error, 'ENOENT', 'ENOTDIR') ? [] : names, error };
}

function socketNotice(path: BytePath): WalkEvent {
  return notice(`${showPath(path)} is a socket, and is left out.`);
}

function notice(text: string, severity: 'INFO' | 'WARNING' = 'INFO'): WalkEvent {
  return { type: 'notice', severity, text };
}
