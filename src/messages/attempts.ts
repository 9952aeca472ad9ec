import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { addSeconds } from '../db/clock.ts';
import { storable } from '../db/expressions.ts';
import { messageOf } from '../errors.ts';
import type { Delivery } from './deliveries.ts';

export type Receiver = Pick<Delivery, 'channel' | 'receiver'>;

/** A failure that trying again would not cure. */
export class Undeliverable extends Error {}

const HOUR = 3600;
/** The waits between attempts, which come to a little over three days. */
const BACKOFF_SECONDS = [10, 60, 300, HOUR / 2, 2 * HOUR, 5 * HOUR, 10 * HOUR, 14 * HOUR, 20 * HOUR, 24 * HOUR];
const BACKLOG_DAYS = 4;
/** Well past an attempt's time limit. When it runs out, the process that held it has died. */
const LEASE_SECONDS = 60;
const MAX_ERROR = 500;

/** Those that have something due and nothing under way. Those that have not been failing come first. */
export async function findDueReceivers({ db, clock }: Context): Promise<Receiver[]> {
  const now = clock();
  const { rows } = await sql<Receiver>`
    select channel, receiver from deliveries where status = 'PENDING'
    group by channel, receiver
    having min(next_attempt_at) <= ${now} and (max(leased_until) > ${now}) is not true
    order by max(last_attempt_at) nulls first, min(id)`.execute(db);
  return rows;
}

/** Takes the receiver's next delivery. The lease keeps other ticks off it, with no transaction open while it is sent. */
export async function beginAttempt(
  { db, clock }: Context,
  { channel, receiver }: Receiver,
): Promise<Delivery | undefined> {
  const now = clock();
  const { rows } = await sql<Delivery>`
    update deliveries set attempts = attempts + 1, last_attempt_at = ${now}, leased_until = ${addSeconds(now, LEASE_SECONDS)}
    where id = (
      select id from deliveries
      where status = 'PENDING' and channel = ${channel} and receiver = ${receiver}
        and next_attempt_at <= ${now} and (leased_until > ${now}) is not true
      order by next_attempt_at, id limit 1 for update skip locked)
    returning *`.execute(db);
  return rows[0];
}

export async function recordSuccess({ db }: Context, { id }: Delivery): Promise<void> {
  await db
    .updateTable('deliveries')
    .set({ status: 'DELIVERED', nextAttemptAt: null, leasedUntil: null, error: null })
    .where('id', '=', id)
    .execute();
}

export async function recordFailure({ db, clock, log }: Context, delivery: Delivery, cause: unknown): Promise<void> {
  const { id, channel, receiver, attempts, leasedUntil } = delivery;
  const error = storable(messageOf(cause)).slice(0, MAX_ERROR);
  const wait = cause instanceof Undeliverable ? undefined : BACKOFF_SECONDS[attempts - 1];
  const nextAttemptAt = wait === undefined ? null : addSeconds(clock(), wait);
  // After a replay, or once another tick has taken it over, this attempt decides nothing.
  const { numUpdatedRows } = await db
    .updateTable('deliveries')
    .set({ status: nextAttemptAt ? 'PENDING' : 'FAILED', nextAttemptAt, leasedUntil: null, error })
    .where((eb) => eb.and({ id, attempts, leasedUntil }))
    .executeTakeFirstOrThrow();
  if (numUpdatedRows === 0n) return;
  const fields = { deliveryId: id, channel, receiver, attempts };
  if (nextAttemptAt) log.warn(`Delivery ${id} to "${receiver}" will be tried again: ${error}`, fields);
  else log.error(`Delivery ${id} to "${receiver}" is given up: ${error}`, fields);
}

/** A failing receiver gets only a few attempts in each round, so its backlog might never use up its own. */
export async function abandonBacklog({ db, clock, log }: Context, { channel, receiver }: Receiver): Promise<void> {
  const error = `Its receiver was still failing after ${BACKLOG_DAYS} days.`;
  const { numAffectedRows } = await sql`
    update deliveries set status = 'FAILED', next_attempt_at = null, leased_until = null, error = ${error}
    where id = any(array(
      select id from deliveries
      where status = 'PENDING' and channel = ${channel} and receiver = ${receiver}
        and queued_at < ${addSeconds(clock(), -BACKLOG_DAYS * 24 * HOUR)}
      for update skip locked))`.execute(db);
  if (numAffectedRows) log.error(`Deliveries to "${receiver}" given up: ${numAffectedRows}.`, { channel, receiver });
}
