import type { FileJson } from '../../protocol/rest/files.ts';
import { formatBytes } from '../../quantities.ts';
import { formatTime, type Row } from './format.ts';
import { printTable } from './print.ts';

type FileDetails = Pick<FileJson, 'mode' | 'size' | 'modifiedAt' | 'path'> & { type: string };

export const UNSEARCHED =
  'Backups without file records were not searched, and may still hold it: see "restore-points".';

export const DETAIL_TITLES = ['Mode', 'Size', 'Modified', 'Path'];

export function printFiles(files: readonly FileJson[], ifNone: string): void {
  printTable(files, ifNone, ['Run', 'Type', ...DETAIL_TITLES], (file) => [
    file.runId,
    file.deleted ? 'deleted' : file.type.toLowerCase(),
    ...detailsOf(file),
  ]);
}

/** The last columns of any list of files. */
export function detailsOf({ type, mode, size, modifiedAt, path }: FileDetails): Row {
  if (!modifiedAt) return [null, null, null, escapeControls(path)];
  const bytes = type === 'FILE' ? formatBytes(size) : null;
  return [mode.toString(8).padStart(4, '0'), bytes, formatTime(modifiedAt), escapeControls(path)];
}

/** In the form that a path is read in, so that it can be pasted. */
function escapeControls(path: string): string {
  return path.replace(/\p{Cc}/gu, (character) => Buffer.from(character).toString('hex').replace(/../g, '\\x$&'));
}
