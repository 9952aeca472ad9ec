import type { Context } from '../context.ts';
import type { Database } from '../db/connect.ts';
import { isAnyOf } from '../db/expressions.ts';
import { DirigentError } from '../errors.ts';
import type { ImportedJob, Place } from '../protocol/rest/imports.ts';
import { forgetRetried, NO_CHAIN, updateJobs } from './changed-jobs.ts';
import { refuseClashes } from './clashes.ts';
import { byId, checkDistinct, checkKnown, idsOf, insertRows, valuesOf } from './rows.ts';

const DEFAULT_PRIORITY = 10;
/** The `levelReason` of a backup until it is linked. */
export const NOT_YET_LINKED = 'Its import has not ended. If that was interrupted, run it again.';

interface Wanted {
  files: Place[];
  logs: Place[];
}

/** Adds the jobs that are new, each with its spans and its history, and says what is still to come of them all. */
export async function storeJobs(ctx: Context, jobs: ImportedJob[]): Promise<Wanted & { added: number }> {
  const { db } = ctx;
  const live = jobs.filter(({ run }) => run);
  checkDistinct('JobId', idsOf(jobs));
  checkDistinct('job', valuesOf(live, 'name'));
  await forgetRetried(db, jobs);
  const known = byId(
    await db
      .selectFrom('importedJobs')
      .selectAll()
      .where(isAnyOf('id', idsOf(jobs)))
      .execute(),
  );
  const fresh = jobs.filter(({ id, name }) => known.get(id)?.name !== name);
  await refuseClashes(db, { jobs: fresh });
  await addJobs(ctx, fresh);
  const repeated = jobs.filter(({ id }) => known.has(id));
  await updateJobs(db, repeated, known);
  return { added: fresh.length, ...(await findWanted(db, jobs)) };
}

/** `scanned` ones are good backups that were read from their Volumes, and not from a Bareos catalog. */
export async function addJobs({ db, actor }: Context, jobs: readonly ImportedJob[], scanned = false): Promise<void> {
  if (jobs.length === 0) return;
  await checkKnown(db, 'clients', valuesOf(jobs, 'client'));
  await checkKnown(db, 'pools', valuesOf(jobs, 'pool'));
  const fileSetIds = jobs.flatMap(({ fileSetId }) => fileSetId ?? []);
  const fileSets = byId(
    await db.selectFrom('fileSets').select(['id', 'name']).where(isAnyOf('id', fileSetIds)).execute(),
  );
  const unknown = fileSetIds.find((id) => !fileSets.has(id));
  if (unknown) throw new DirigentError('BAD_INPUT', `There is no FileSet with the id ${unknown}.`);
  const volumeIds = [...new Set(jobs.flatMap(({ run }) => run?.spans.map(([volumeId]) => volumeId) ?? []))];
  const volumes = byId(
    await db
      .selectFrom('volumes')
      .select(['id', 'storage'])
      .where(isAnyOf('id', volumeIds))
      .where('importedAt', 'is not', null)
      .where('status', '<>', 'PURGED')
      // One that has been recycled here no longer holds what Bareos wrote.
      .$if(!scanned, (query) =>
        query.where('recycleCount', '<=', (eb) =>
          eb.selectFrom('importedVolumes as seen').select('seen.recycleCount').whereRef('seen.id', '=', 'volumes.id'),
        ),
      )
      .forShare()
      .execute(),
  );

  const rows: Record<'runHistory' | 'importedJobs' | 'runs' | 'volumeSpans', object[]> = {
    runHistory: [],
    importedJobs: [],
    runs: [],
    volumeSpans: [],
  };
  for (const { id, chain, run, ...summary } of jobs) {
    const spans = run?.spans ?? [];
    checkDistinct(
      `run ${id}'s span`,
      spans.map(([, sequence]) => sequence),
    );
    const storage = volumes.get(spans[0]?.[0] ?? 0)?.storage ?? null;
    rows.runHistory.push({ ...summary, runId: id, storage });
    rows.importedJobs.push({
      id,
      name: summary.name,
      hadRun: run !== null,
      fileRecords: run?.fileRecords ?? 0,
      lostVolumeId: spans.find(([volumeId]) => !volumes.has(volumeId))?.[0] ?? null,
      ...(chain ?? NO_CHAIN),
    });
    if (!run) continue;
    rows.runs.push({
      ...summary,
      id,
      storage,
      origin: 'IMPORT',
      requestedBy: actor.name,
      request: { kind: 'job', job: summary.job },
      priority: DEFAULT_PRIORITY,
      statusReason: run.statusReason,
      scannedAt: run.scannedAt,
      fileSet: fileSets.get(summary.fileSetId ?? 0)?.name ?? null,
      fileRecords: run.fileRecords === null ? 'PRUNED' : run.fileRecords > 0 ? 'IMPORTING' : 'KEPT',
      // Nothing restores it or builds on it until all have come, and its chain is known to be whole.
      chainBroken: scanned || chain !== null,
      levelReason: scanned || chain ? NOT_YET_LINKED : null,
    });
    for (const [volumeId, sequence, firstIndex, lastIndex, startAddress, endAddress] of spans) {
      const span = { runId: id, volumeId, sequence, firstIndex, lastIndex, startAddress, endAddress };
      if (volumes.has(volumeId)) rows.volumeSpans.push(span);
    }
  }
  for (const [table, records] of Object.entries(rows)) await insertRows(db, table, records);
}

async function findWanted(db: Database, jobs: readonly ImportedJob[]): Promise<Wanted> {
  const stored = byId(
    await db
      .selectFrom('importedJobs as job')
      .innerJoin('runs', 'runs.id', 'job.id')
      .select(['job.id', 'job.fileRecords', 'storedFileRecords', 'storedLogLines', 'runs.fileRecords as state'])
      .where(isAnyOf('job.id', idsOf(jobs)))
      .where(isAnyOf('runs.id', idsOf(jobs)))
      .execute(),
  );
  const wanted: Wanted = { files: [], logs: [] };
  for (const { id, run } of jobs) {
    const ours = stored.get(id);
    if (!ours || !run) continue;
    // With another count, the records are no longer those that an earlier import numbered.
    if (ours.state === 'IMPORTING' && ours.fileRecords === run.fileRecords) {
      wanted.files.push({ runId: id, from: ours.storedFileRecords });
    }
    if (ours.storedLogLines < run.logLines) wanted.logs.push({ runId: id, from: ours.storedLogLines });
  }
  return wanted;
}
