import type { Selectable } from 'kysely';
import type { Database } from '../db/connect.ts';
import { isAnyOf } from '../db/expressions.ts';
import type { ImportedJobs } from '../db/tables.generated.ts';
import type { ImportedJob } from '../protocol/rest/imports.ts';
import { byId, idsOf, updateRows } from './rows.ts';

export const NO_CHAIN = {
  lineage: null,
  level: null,
  startOrder: null,
  localStart: null,
  localSince: null,
  standsIn: null,
  firstMergedId: null,
  flaw: null,
};

/** Bareos retries a job that failed before it wrote anything under the same JobId. The last attempt is imported anew. */
export async function forgetRetried(db: Database, jobs: readonly ImportedJob[]): Promise<void> {
  const given = byId(jobs.filter(({ run }) => run));
  const failed = await db
    .selectFrom('runs')
    .select(['id', 'name', 'status'])
    .where(isAnyOf('id', [...given.keys()]))
    .where((eb) => eb.and({ origin: 'IMPORT', status: 'ERROR', bytes: 0 }))
    .where('id', 'not in', db.selectFrom('holds').select('runId'))
    .execute();
  const ids = idsOf(
    failed.filter(({ id, name, status }) => {
      const job = given.get(id);
      return job?.name === name && (job.status !== status || job.bytes > 0);
    }),
  );
  if (ids.length === 0) return;
  await db.deleteFrom('runs').where(isAnyOf('id', ids)).execute();
  await db.deleteFrom('runHistory').where(isAnyOf('runId', ids)).execute();
  await db.deleteFrom('importedJobs').where(isAnyOf('id', ids)).execute();
}

/** A finished job changes when it is migrated or takes its original's place, and its times with the time zone. */
export async function updateJobs(
  db: Database,
  jobs: readonly ImportedJob[],
  known: ReadonlyMap<number, Selectable<ImportedJobs>>,
): Promise<void> {
  const changeable = ({ type, scheduledAt, startedAt, endedAt, bareosColumns }: ImportedJob): object => ({
    type,
    scheduledAt,
    startedAt,
    endedAt,
    bareosColumns,
  });
  const history = jobs.map((job) => ({ runId: job.id, ...changeable(job) }));
  await updateRows(db, 'runHistory', 'runId', history);
  const live = jobs.filter(({ run }) => run);
  const runs = live.map((job) => ({ id: job.id, scannedAt: job.run?.scannedAt, ...changeable(job) }));
  await updateRows(db, 'runs', 'id', runs);
  const facts = live.map(({ id, chain }) => {
    const before = known.get(id);
    if (!chain || !before?.lineage) return { id, ...(chain ?? NO_CHAIN) };
    // Bareos may since have pruned the records that told of these.
    return {
      id,
      ...chain,
      localSince: before.localSince ?? chain.localSince,
      standsIn: before.standsIn || chain.standsIn,
      firstMergedId: before.firstMergedId ?? chain.firstMergedId,
      flaw: before.flaw ?? chain.flaw,
    };
  });
  await updateRows(db, 'importedJobs', 'id', facts);
}
