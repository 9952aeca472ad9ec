import { type RawBuilder, sql } from 'kysely';
import { guardedBy, RUN_GUARDS } from '../access/visibility.ts';
import { SAVED_NOTHING } from '../catalog/browse/restore-points.ts';
import type { Resource } from '../config/resource.ts';
import type { Context } from '../context.ts';
import { addSeconds, secondsBetween } from '../db/clock.ts';
import type { Configuration } from '../resources/configuration.ts';
import type { Run } from '../runs/run.ts';
import { type NextRun, nextRuns } from '../runs/slots/next-run.ts';
import { objectiveOf } from './objective.ts';

/** Whether a Job is looked after. */
export interface Protection {
  job: Resource<'Job'>;
  lastGoodBackup: Run | null;
  lastRun: Run | null;
  nextRun: NextRun | null;
  recoveryPoint: RecoveryPoint | null;
}

export interface RecoveryPoint {
  objectiveSeconds: number;
  /** Since the newest good backup started, which is the state that it can bring back. */
  ageSeconds: number | null;
  met: boolean;
}

export async function protectionOf(
  ctx: Context,
  config: Configuration,
  jobs: readonly Resource<'Job'>[],
): Promise<Protection[]> {
  const visible = guardedBy('READ', RUN_GUARDS)(ctx.actor);
  const newest = await lastGoodBackups<Run>(ctx, jobs, sql`*`);
  const finished = await sql<Run>`
    select run.* from unnest(${jobs.map(({ name }) => name)}::text[]) as wanted (job)
    cross join lateral (
      -- As a range, or the planner may walk back through every Job's runs by id.
      select * from runs
      where job >= wanted.job and job <= wanted.job and status not in ('QUEUED', 'RUNNING') and duplicate_of is null and ${visible}
      order by job desc, id desc limit 1
    ) as run`.execute(ctx.db);
  const last = new Map(finished.rows.map((run) => [run.job, run]));
  const now = ctx.clock();
  const nextRunOf = nextRuns(config, now);

  return jobs.map((job) => {
    const lastGoodBackup = newest.get(job.name) ?? null;
    const recoveryPoint = recoveryPointOf(config, job, lastGoodBackup?.startedAt, now);
    return { job, lastGoodBackup, lastRun: last.get(job.name) ?? null, nextRun: nextRunOf(job), recoveryPoint };
  });
}

/** A Job that has an objective. */
export interface Watched extends RecoveryPoint {
  job: Resource<'Job'>;
  /** When its newest good backup became too old, if it has one and that is so. */
  lapsedAt: Date | null;
  /** The `selectionDigest` of that backup's FileSet, if it is known. */
  selection: string | null;
}

/** The same recovery points as `protectionOf` gives, for a fraction of the work. Jobs that have none are left out. */
export async function recoveryPointsOf(
  ctx: Context,
  config: Configuration,
  jobs: readonly Resource<'Job'>[],
): Promise<Watched[]> {
  const newest = await lastGoodBackups<Pick<Run, 'job' | 'startedAt'> & Pick<Watched, 'selection'>>(
    ctx,
    jobs,
    sql`job, started_at, (select selection from file_sets where id = file_set_id)`,
  );
  const now = ctx.clock();
  return jobs.flatMap((job) => {
    const { startedAt, selection = null } = newest.get(job.name) ?? {};
    const point = recoveryPointOf(config, job, startedAt, now);
    if (!point) return [];
    return {
      ...point,
      job,
      selection,
      lapsedAt: startedAt && !point.met ? addSeconds(startedAt, point.objectiveSeconds) : null,
    };
  });
}

/** By the Job's name. */
async function lastGoodBackups<Row extends { job: string }>(
  { db, actor }: Context,
  jobs: readonly Resource<'Job'>[],
  columns: RawBuilder<unknown>,
): Promise<Map<string, Row>> {
  const { rows } = await sql<Row>`
    select backup.*
    from unnest(${jobs.map(({ name }) => name)}::text[], ${jobs.map(({ settings }) => settings.Client)}::text[]) as wanted (job, client)
    cross join lateral (
      select ${columns} from runs
      where job = wanted.job and type = 'BACKUP' and status in ('OK', 'WARNING')
        -- Told plainly, the planner expects few of a Job's runs to be its Client's, and reads and sorts them all.
        and coalesce(client = wanted.client, false)
        and started_at is not null and not chain_broken and ${guardedBy('READ', RUN_GUARDS)(actor)}
        and not ${SAVED_NOTHING} and not base_missing
      order by started_at desc, id desc limit 1
    ) as backup`.execute(db);
  return new Map(rows.map((row) => [row.job, row]));
}

function recoveryPointOf(
  config: Configuration,
  job: Resource<'Job'>,
  backedUpAt: Date | null | undefined,
  now: Date,
): RecoveryPoint | null {
  const objectiveSeconds = objectiveOf(config, job);
  if (!objectiveSeconds) return null;
  const ageSeconds = backedUpAt ? Math.floor(secondsBetween(backedUpAt, now)) : null;
  return { objectiveSeconds, ageSeconds, met: ageSeconds !== null && ageSeconds <= objectiveSeconds };
}
