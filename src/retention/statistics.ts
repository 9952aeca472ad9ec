import { sql } from 'kysely';
import { addSeconds } from '../db/clock.ts';
import type { Database } from '../db/connect.ts';
import { removeOldMessages } from '../messages/deliveries.ts';
import { HISTORY_TIME } from '../statistics/runs.ts';

const MAX_SAMPLES = 50;

/** History from before this instant has expired. As in Bareos, a retention of 0 keeps it for ever. */
export function statisticsCutoff(retentionSeconds: number, now: Date): Date | undefined {
  const reachesPastAllHistory = retentionSeconds > now.getTime() / 1000;
  return retentionSeconds === 0 || reachesPastAllHistory ? undefined : addSeconds(now, -retentionSeconds);
}

export async function countExpiredStatistics(db: Database, cutoff: Date): Promise<number> {
  const { count } = await db
    .selectFrom('runHistory')
    .select((eb) => eb.fn.countAll<number>().as('count'))
    .where(HISTORY_TIME, '<', cutoff)
    .executeTakeFirstOrThrow();
  return count;
}

/** Removes up to `limit` rows, and says how many. Rows that another prune is removing are left to it. */
export async function removeExpiredStatistics(db: Database, cutoff: Date, limit: number): Promise<number> {
  const { numAffectedRows } = await sql`
    delete from run_history where ctid = any(array(
      select ctid from run_history where ${HISTORY_TIME} < ${cutoff}
      order by ${HISTORY_TIME} limit ${limit} for update skip locked
    ))`.execute(db);
  return Number(numAffectedRows);
}

/**
 * Slots, samples of space and messages are kept no longer than the history of runs. Removes about `limit` rows of each.
 * Returns `limit` if more may be left, and otherwise the larger count.
 */
export async function removeExpiredSlotsAndSamples(db: Database, cutoff: Date, limit: number): Promise<number> {
  const expired = db
    .selectFrom('slots')
    .select('id')
    .where('dueAt', '<', cutoff)
    .orderBy('dueAt')
    .limit(limit)
    .forUpdate()
    .skipLocked();
  const { numDeletedRows } = await db.deleteFrom('slots').where('id', 'in', expired).executeTakeFirstOrThrow();
  return Math.max(
    Number(numDeletedRows),
    await removeExpiredSamples(db, cutoff, limit),
    await removeOldMessages(db, cutoff, limit),
  );
}

/** Whole samples, since part of one would show a false trend. */
async function removeExpiredSamples(db: Database, cutoff: Date, limit: number): Promise<number> {
  const { rows } = await sql<{ size: number }>`
    with oldest as (
      select day, 1 + (select count(*) from space_shares where day = space_samples.day) as size
      from space_samples where taken_at < ${cutoff} order by taken_at limit ${MAX_SAMPLES} for update skip locked
    ), counted as (
      select day, size, sum(size) over (order by day) - size as earlier from oldest
    )
    delete from space_samples using counted
    where space_samples.day = counted.day and earlier < ${limit}
    returning size`.execute(db);
  const removed = rows.reduce((total, { size }) => total + size, 0);
  return rows.length === MAX_SAMPLES ? limit : Math.min(limit, removed);
}
