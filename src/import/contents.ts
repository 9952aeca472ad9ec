import { recordPaths } from '../catalog/files/path-ids.ts';
import { storeFiles } from '../catalog/files/store.ts';
import { packSubdirectories } from '../catalog/files/subdirectories.ts';
import type { Database } from '../db/connect.ts';
import { isAnyOf } from '../db/expressions.ts';
import { DirigentError } from '../errors.ts';
import { countFiles, type FilePart, type LogPart, type Place } from '../protocol/rest/imports.ts';
import { byId, checkDistinct, insertRows, updateRows, valuesOf } from './rows.ts';

export async function storeFileParts(db: Database, given: readonly FilePart[]): Promise<void> {
  const due = await findDue(db, given, 'storedFileRecords', countFiles);
  const parts = due.filter(({ state }) => state === 'IMPORTING');
  const excess = parts.find(({ end, fileRecords }) => end > fileRecords);
  if (excess) {
    throw new DirigentError('CONFLICT', `Run ${excess.id} has ${excess.fileRecords} file records, not ${excess.end}.`);
  }
  if (parts.length > 1) await storePaths(db, valuesOf(parts, 'part'));
  for (const { id, part } of parts) await storeFiles(db, id, part);
  const counts = parts.map(({ id, end }) => ({ id, storedFileRecords: end }));
  await updateRows(db, 'importedJobs', 'id', counts);
  const complete = parts.flatMap(({ id, end, fileRecords }) =>
    end === fileRecords ? { id, fileRecords: 'KEPT' } : [],
  );
  await updateRows(db, 'runs', 'id', complete);
}

export async function storeLogParts(db: Database, given: readonly LogPart[]): Promise<void> {
  const parts = await findDue(db, given, 'storedLogLines', ({ lines }) => lines.length);
  const lines = parts.flatMap(({ id, part }) => part.lines.map((line) => ({ runId: id, ...line })));
  await insertRows(db, 'runLogs', lines);
  const counts = parts.map(({ id, end }) => ({ id, storedLogLines: end }));
  await updateRows(db, 'importedJobs', 'id', counts);
}

interface Due<Part> {
  id: number;
  part: Part;
  /** How many the run has with this part. */
  end: number;
  fileRecords: number;
  state: string;
}

/** Locks the runs, and leaves out the parts that were stored before and those of runs that have been purged. */
async function findDue<Part extends Place>(
  db: Database,
  parts: readonly Part[],
  counter: 'storedFileRecords' | 'storedLogLines',
  sizeOf: (part: Part) => number,
): Promise<Due<Part>[]> {
  const ids = parts.map(({ runId }) => runId);
  checkDistinct('run', ids);
  const jobs = byId(await db.selectFrom('importedJobs').selectAll().where(isAnyOf('id', ids)).execute());
  const runs = byId(
    await db
      .selectFrom('runs')
      .select(['id', 'fileRecords'])
      .where(isAnyOf('id', ids))
      .orderBy('id')
      .forUpdate()
      .execute(),
  );
  return parts.flatMap((part) => {
    const [job, run] = [jobs.get(part.runId), runs.get(part.runId)];
    if (!job) throw new DirigentError('NOT_FOUND', `Job ${part.runId} has not been imported.`);
    const end = part.from + sizeOf(part);
    const isDropped = !run || (counter === 'storedFileRecords' && run.fileRecords.startsWith('PRUN'));
    if (isDropped || end <= job[counter]) return [];
    if (part.from !== job[counter]) {
      throw new DirigentError('CONFLICT', `Run ${job.id} expects number ${job[counter]} next, not ${part.from}.`);
    }
    return { id: job.id, part, end, fileRecords: job.fileRecords, state: run.fileRecords };
  });
}

/** All at once and in order, as `storeFiles` does for one run. Taken run by run, they could deadlock with a backup. */
async function storePaths(db: Database, parts: readonly FilePart[]): Promise<void> {
  const distinct = new Set(parts.flatMap(({ directories }) => directories.map(({ path }) => path)));
  const paths = [...distinct].map((path) => Buffer.from(path, 'base64'));
  await recordPaths(db, [...paths, ...packSubdirectories(paths).map(({ path }) => path)]);
}
