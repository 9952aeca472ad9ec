import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { addSeconds, secondsBetween } from '../db/clock.ts';
import { recoveryPointsOf } from '../protection/protection.ts';
import { resourcesOf } from '../resources/configuration.ts';
import { findConfiguration } from '../resources/load.ts';
import { FAILURE_WINDOW_MINUTES } from './contract.ts';

/** What the alarms watch. It is read from the catalog, so it does not matter which function ended a run. */
interface Health {
  FailedRuns: number;
  MissedRecoveryPoints: number;
  PruneAge: number;
}

export async function readHealth(ctx: Context): Promise<Health> {
  const now = ctx.clock();
  const { rows } = await sql<{ failed: number; prunedAt: Date }>`
    select
      (select count(*) from run_history
       where coalesce(ended_at, scheduled_at) > ${addSeconds(now, -60 * FAILURE_WINDOW_MINUTES)} and status = 'ERROR') as failed,
      coalesce(
        (select ended_at from prunes where kind = 'AUTOMATIC' and complete order by id desc limit 1),
        (select min(applied_at) from migrations)) as pruned_at`.execute(ctx.db);
  const { failed = 0, prunedAt = now } = rows[0] ?? {};
  return {
    FailedRuns: failed,
    MissedRecoveryPoints: await countMissedRecoveryPoints(ctx),
    PruneAge: Math.max(Math.floor(secondsBetween(prunedAt, now)), 0),
  };
}

/** A new Job has as long as its objective to make its first backup. */
async function countMissedRecoveryPoints(ctx: Context): Promise<number> {
  const config = await findConfiguration(ctx);
  if (!config) return 0;
  const unmet = (await recoveryPointsOf(ctx, config, resourcesOf(config, 'Job')))
    .filter(({ met }) => !met)
    .map(({ job, objectiveSeconds, ageSeconds }) => ({ job: job.name, seconds: objectiveSeconds, age: ageSeconds }));
  const { rows } = await sql<{ missed: number }>`
    select count(*) as missed
    from json_to_recordset(${JSON.stringify(unmet)}) as unmet (job text, seconds numeric, age numeric)
    where age is not null or seconds < (
      select extract(epoch from ${ctx.clock()}::timestamptz - min(created_at))
      from resource_versions join revisions on id = from_revision where kind = 'Job' and name = job)`.execute(ctx.db);
  return rows[0]?.missed ?? 0;
}
