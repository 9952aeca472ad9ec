import type { FileJson } from '../../protocol/rest/files.ts';
import { formatBytes } from '../../quantities.ts';
import { formatTable, formatTime } from './format.ts';
import { print } from './print.ts';

export const UNSEARCHED =
  'Backups without file records were not searched, and may still hold it: see "restore-points".';

export function printFiles(files: readonly FileJson[], ifNone: string): void {
  print(files, () =>
    files.length > 0 ? formatTable(['Run', 'Type', 'Mode', 'Size', 'Modified', 'Path'], files.map(cellsOf)) : ifNone,
  );
}

function cellsOf({ runId, deleted, type, mode, size, modifiedAt, path }: FileJson): (string | null)[] {
  const details = modifiedAt
    ? [mode.toString(8).padStart(4, '0'), type === 'FILE' ? formatBytes(size) : null, formatTime(modifiedAt)]
    : [null, null, null];
  return [String(runId), deleted ? 'deleted' : type.toLowerCase(), ...details, escapeControls(path)];
}

/** In the form that a path is read in, so that it can be pasted. */
export function escapeControls(path: string): string {
  return path.replace(/\p{Cc}/gu, (character) => Buffer.from(character).toString('hex').replace(/../g, '\\x$&'));
}
