import { sql } from 'kysely';
import { IS_RESTORABLE, SAVED_NOTHING } from '../catalog/browse/restore-points.ts';
import { readRestorableChain } from '../catalog/chain.ts';
import { readRestoreSources, type Source } from '../catalog/restore-sources.ts';
import type { Database } from '../db/connect.ts';
import { DirigentError } from '../errors.ts';
import { isGood } from '../protocol/vocabulary.ts';
import type { Configuration } from '../resources/configuration.ts';
import { getRun, type Run } from '../runs/run.ts';
import { readsVolumes, type VerifyPlan } from './plan.ts';

// A Verify's target is the run that it compares with or reads. As its base, the target is safe from prunes.

/** Not for an InitCatalog, which has none. The caller holds the admission lock, so that the target stays as found. */
export async function findTarget(db: Database, plan: VerifyPlan): Promise<Run> {
  if (plan.runId !== undefined) return checkGiven(plan, await getRun(db, plan.runId));
  return plan.level === 'CATALOG' ? newestInitCatalog(db, plan) : newestBackup(db, plan);
}

/** For a run that a caller names. A backup's own After script may name it, while it has yet to end. */
export async function checkTarget(db: Database, plan: VerifyPlan): Promise<void> {
  const { id, status } = await findTarget(db, plan);
  if (status !== 'RUNNING') await comparedRuns(db, { level: plan.level, baseRunId: id });
}

/** A condition on queued `runs`. */
export const AWAITS_TARGET = sql<boolean>`(type = 'VERIFY' and exists (
  select from runs as target where target.id = runs.base_run_id and target.status = 'RUNNING'))`;

/** Otherwise the right to run a Job would be enough to hand any backup to its Client's agent. */
function checkGiven({ job, client, level }: VerifyPlan, run: Run): Run {
  if (run.client !== client.name && run.job !== job.settings.JobToVerify) {
    throw new DirigentError(
      'BAD_INPUT',
      `Job "${job.name}" verifies only the runs of its Client and of its Verify Job, and run ${run.id} is neither.`,
    );
  }
  if (level === 'CATALOG' && !(run.level === 'INIT_CATALOG' && isGood(run.status))) {
    throw new DirigentError('BAD_INPUT', `Run ${run.id} is not an InitCatalog that ended OK or WARNING.`);
  }
  return run;
}

async function newestInitCatalog(db: Database, { job, client }: VerifyPlan): Promise<Run> {
  const run = await db
    .selectFrom('runs')
    .selectAll()
    .where('job', 'in', [job.name, job.settings.JobToVerify ?? job.name])
    .where('client', '=', client.name)
    .where(sql<boolean>`level = 'INIT_CATALOG' and status in ('OK', 'WARNING') and started_at is not null`)
    .orderBy('startedAt', 'desc')
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  if (run) return run;
  throw new DirigentError(
    'CONFLICT',
    `There is nothing to compare with. Run Job "${job.name}" at level InitCatalog first.`,
  );
}

async function newestBackup(db: Database, { job, client, fileSet }: VerifyPlan): Promise<Run> {
  const { JobToVerify } = job.settings;
  // A backup of other files would differ in all of them.
  const wanted = JobToVerify ? { job: JobToVerify } : { client: client.name, fileSet: fileSet?.name };
  const run = await db
    .selectFrom('runs')
    .selectAll()
    .where((eb) => eb.and(wanted))
    .where(IS_RESTORABLE)
    .where((eb) => eb.not(SAVED_NOTHING))
    .where('startedAt', 'is not', null)
    .orderBy('startedAt', 'desc')
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  if (run) return run;
  const owner = JobToVerify ? `Job "${JobToVerify}"` : `Client "${client.name}"`;
  const of = !JobToVerify && fileSet ? ` of FileSet "${fileSet.name}"` : '';
  throw new DirigentError('CONFLICT', `There is nothing to verify: ${owner} has no good backup${of}.`);
}

/** The runs whose file records a Verify compares with, newest first. Throws unless the catalog has all of those. */
export async function comparedRuns(
  db: Database,
  { level, baseRunId }: Pick<Run, 'level' | 'baseRunId'>,
): Promise<number[]> {
  if (baseRunId === null) return [];
  const chain = level === 'CATALOG' ? [await readInitCatalog(db, baseRunId)] : await readRestorableChain(db, baseRunId);
  const compared = level === 'DATA' ? [] : level === 'VOLUME_TO_CATALOG' ? chain.slice(-1) : chain;
  const lacking = compared.find(({ fileRecords }) => fileRecords !== 'KEPT');
  if (!lacking) return compared.map(({ id }) => id).reverse();
  const state = lacking.fileRecords === 'IMPORTING' ? 'are still being imported' : 'have been pruned';
  const advice = level === 'CATALOG' ? 'Run an InitCatalog.' : 'Level Data needs none.';
  throw new DirigentError(
    'CONFLICT',
    `Nothing can be compared with run ${baseRunId}: the file records of run ${lacking.id} ${state}. ${advice}`,
  );
}

/** One that was imported may have lost its records with no mark of it. */
async function readInitCatalog(db: Database, id: number): Promise<Pick<Run, 'id' | 'fileRecords'>> {
  const { files, fileRecords } = await getRun(db, id);
  const pack = await db.selectFrom('filePacks').select('runId').where('runId', '=', id).limit(1).executeTakeFirst();
  return { id, fileRecords: fileRecords === 'KEPT' && files > 0 && !pack ? 'PRUNED' : fileRecords };
}

/** The backups whose Volumes a Verify reads, oldest first. */
export async function verifiedSources(
  db: Database,
  config: Configuration,
  { level, baseRunId, engine }: Pick<Run, 'level' | 'baseRunId' | 'engine'>,
): Promise<Source[]> {
  if (baseRunId === null || !readsVolumes(level)) return [];
  const sources = await readRestoreSources(db, config, baseRunId, engine);
  return level === 'DATA' ? sources : sources.slice(-1);
}
