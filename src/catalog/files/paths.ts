import { checkLength, DirigentError } from '../../errors.ts';
import { MAX_PATH_TEXT, MAX_RESTORE_PATH_BYTES, MAX_RESTORE_PATHS } from '../../protocol/limits.ts';
import { parseName } from './names.ts';

export const SLASH = Buffer.from('/');

export function asDirectory(path: Buffer): Buffer {
  return path.at(-1) === SLASH[0] ? path : Buffer.concat([path, SLASH]);
}

/** Windows and plugins save paths like `C:/x/`. They are browsed and restored as `/C:/x/`. */
export function rooted(path: Buffer): Buffer {
  return path[0] === SLASH[0] ? path : Buffer.concat([SLASH, path]);
}

/** How a record holds the path: a directory's own has an empty name. */
export function splitPath(path: Buffer): { directory: Buffer; name: Buffer } {
  const end = path.lastIndexOf(SLASH) + 1;
  return { directory: path.subarray(0, end), name: path.subarray(end) };
}

/** A path as users give it: absolute, in the form of `displayName`. The result ends in a slash only if the text does. */
export function readPath(what: string, text: string): Buffer {
  checkLength(what, text, MAX_PATH_TEXT);
  const names = text.split('/').filter((name) => name !== '' && name !== '.');
  if (!text.startsWith('/') || names.includes('..') || /[\0\p{Cs}]/u.test(text)) {
    throw new DirigentError(
      'BAD_INPUT',
      `${what} must be absolute, with no ".." and no NUL, not ${JSON.stringify(text)}.`,
    );
  }
  return parseName(['', ...names, ...(text.endsWith('/') || names.length === 0 ? [''] : [])].join('/'));
}

/** An empty list is refused, lest a selection that came out empty restore everything. */
export function readChosenPaths(paths: readonly string[]): Buffer[] {
  if (paths.length === 0 || paths.length > MAX_RESTORE_PATHS) {
    throw new DirigentError(
      'BAD_INPUT',
      `Choose from 1 to ${MAX_RESTORE_PATHS} paths to restore, not ${paths.length}.`,
    );
  }
  const read = paths.map((path) => readPath('A path to restore', path));
  if (read.reduce((bytes, path) => bytes + path.length, 0) > MAX_RESTORE_PATH_BYTES) {
    throw new DirigentError(
      'TOO_LARGE',
      `The paths to restore exceed ${MAX_RESTORE_PATH_BYTES} bytes. Choose their directories.`,
    );
  }
  return read;
}
