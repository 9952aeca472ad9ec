import { displayName } from '../../catalog/files/names.ts';
import { asDirectory } from '../../catalog/files/paths.ts';
import { DirigentError } from '../../errors.ts';
import {
  type DirectoryRecords,
  type FileRecord,
  MAX_BATCH_BYTES,
  MAX_BATCH_FILES,
} from '../../protocol/agent/files.ts';
import { LSTAT_FIELDS } from '../../protocol/lstat.ts';
import type { FilePart, Place } from '../../protocol/rest/imports.ts';
import { selectionsOf } from './batches.ts';
import { bytesOf, type Source } from './source.ts';

interface FileRow {
  fileid: number;
  jobid: number;
  pathid: number;
  fileindex: number;
  lstat: string;
  md5: string;
  /** In base64, with line breaks. */
  name: string;
}

/** The order is that of Bareos's index, made total, so that a record has the same number in every import. */
const QUERY = `
  select fileid, jobid, pathid, fileindex, lstat, md5, encode(${bytesOf('name')}, 'base64') as name
  from file where jobid = any($1) order by jobid, pathid, file.name, fileid offset $2`;

/** More than the JSON around a record's, a directory's or a part's texts. */
const PUNCTUATION_BYTES = 64;
const LSTAT = /^-?[A-Za-z0-9+/]{1,11}( -?[A-Za-z0-9+/]{1,11}){15}$/;
/** Bareos leaves out the padding, and writes 0 for none. */
const DIGEST = /^[A-Za-z0-9+/]{22,86}$/;

/** The file records of some jobs, in batches that each hold as many jobs as fit. */
export async function* readFiles(source: Source, places: readonly Place[]): AsyncGenerator<FilePart[]> {
  const numbers = new Map(places.map(({ runId, from }) => [runId, from]));
  for (const { ids, offset } of selectionsOf(places)) {
    for await (const rows of source.pages<FileRow>(MAX_BATCH_FILES, QUERY, [ids, offset])) {
      yield* toBatches(rows, await readPaths(source, rows), numbers);
    }
  }
}

function* toBatches(
  rows: readonly FileRow[],
  paths: ReadonlyMap<number, string>,
  numbers: Map<number, number>,
): Generator<FilePart[]> {
  let parts: FilePart[] = [];
  let directory: DirectoryRecords | undefined;
  let bytes = 0;
  for (const row of rows) {
    if (bytes > MAX_BATCH_BYTES) {
      yield parts;
      [parts, bytes] = [[], 0];
    }
    const path = paths.get(row.pathid) ?? refuse(row, `its PathId ${row.pathid} is not in Path`);
    const number = numbers.get(row.jobid) ?? 0;
    numbers.set(row.jobid, number + 1);
    if (parts.at(-1)?.runId !== row.jobid) {
      parts.push({ runId: row.jobid, from: number, directories: [] });
      directory = undefined;
    }
    if (directory?.path !== path) {
      directory = { path, files: [] };
      parts.at(-1)?.directories.push(directory);
      bytes += path.length + 2 * PUNCTUATION_BYTES;
    }
    const record = toRecord(row);
    directory.files.push(record);
    bytes += record.name.length + record.lstat.length + (record.digest?.length ?? 0) + PUNCTUATION_BYTES;
  }
  yield parts;
}

async function readPaths(source: Source, files: readonly FileRow[]): Promise<Map<number, string>> {
  const rows = await source.query<{ pathid: number; path: Buffer }>(
    `select pathid, ${bytesOf('path')} as path from path where pathid = any($1)`,
    [[...new Set(files.map(({ pathid }) => pathid))]],
  );
  // A plugin may save a file under a name with no directory.
  return new Map(rows.map(({ pathid, path }) => [pathid, asDirectory(path).toString('base64')]));
}

function toRecord(row: FileRow): FileRecord {
  const name = row.name.includes('\n') ? row.name.replaceAll('\n', '') : row.name;
  const { md5 } = row;
  const isSigned = md5.length % 4 !== 1 && DIGEST.test(md5);
  return {
    name,
    index: Math.max(row.fileindex, 0),
    lstat: LSTAT.test(row.lstat) ? row.lstat : mendLstat(row),
    digest: isSigned ? md5.padEnd(Math.ceil(md5.length / 4) * 4, '=') : undefined,
  };
}

/** Old clients sent fewer fields, and a deleted file's record may have none. */
function mendLstat(row: FileRow): string {
  const fields = row.lstat.trim().split(' ');
  const lstat = LSTAT_FIELDS.map((_, place) => fields[place] || 'A').join(' ');
  return LSTAT.test(lstat) ? lstat : refuse(row, 'its LStat is malformed');
}

function refuse({ fileid, jobid, name }: FileRow, cause: string): never {
  const file = `FileId ${fileid} ("${displayName(Buffer.from(name, 'base64'))}") of JobId ${jobid}`;
  throw new DirigentError(
    'BAD_INPUT',
    `${file} cannot be imported: ${cause}. Mend it or purge the job's files, and repeat.`,
  );
}
