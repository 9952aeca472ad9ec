import { sql } from 'kysely';
import type { Context } from '../context.ts';
import { addSeconds } from '../db/clock.ts';
import { deliverMessages } from '../messages/deliver.ts';
import { removeOldMessages } from '../messages/deliveries.ts';
import { watchRecoveryPoints } from '../messages/recovery-points.ts';
import { mergeTotals } from '../metrics/totals.ts';
import { type Configuration, directorOf } from '../resources/configuration.ts';
import { findConfiguration } from '../resources/load.ts';
import { sampleSpace } from '../statistics/sample.ts';
import { mergeVolumeSums } from '../statistics/shares.ts';
import { mergeSums } from '../statistics/sums.ts';
import { AGENTS_ONLINE_UNTIL } from './agents.ts';
import { interruptRuns, MAX_INTERRUPTS } from './end/interrupt.ts';
import { tidyQueue } from './end/tidy.ts';
import { FOREVER_SECONDS } from './plan/deadlines.ts';
import { queueDueSlots } from './slots/scheduler.ts';

export interface TickResult {
  /** Runs that Schedules started. */
  queued: number;
  /** Runs that reached a time limit, or whose agents were gone. */
  stopped: number;
}

const KEEP_MESSAGES_SECONDS = 30 * 86_400;
const MAX_MESSAGES_REMOVED = 5000;

/** Does what the passing of time calls for. Safe to run late, twice or at once. */
export function tick(ctx: Context): Promise<TickResult> {
  // Last, so that no receiver holds up a run, and also after a failure, which may be what there is to tell.
  return keepTime(ctx).finally(() => deliverMessages(ctx));
}

/** All of a tick that waits for nothing but the database. */
export async function keepTime(ctx: Context): Promise<TickResult> {
  const config = await findConfiguration(ctx);
  if (!config) return { queued: 0, stopped: 0 };
  // First, so that a slot is not skipped for a waiting run that has run out of time.
  const overdue = await untilDone(() => tidyQueue(ctx));
  const queued = await queueDueSlots(ctx);
  const unclaimed = await untilDone(() => failUnclaimed(ctx, config));
  await watchRecoveryPoints(ctx, config);
  // Last, so that statistics never hold up a run.
  await mergeSums(ctx);
  await mergeTotals(ctx.db);
  await mergeVolumeSums(ctx.db);
  await sampleSpace(ctx, config);
  await removeOldMessages(ctx.db, addSeconds(ctx.clock(), -KEEP_MESSAGES_SECONDS), MAX_MESSAGES_REMOVED);
  return { queued, stopped: overdue + unclaimed };
}

async function untilDone(stopSome: () => Promise<number>): Promise<number> {
  const count = await stopSome();
  return count < MAX_INTERRUPTS ? count : count + (await untilDone(stopSome));
}

/** Time during which no tick came does not count: when the server is down, every agent looks offline. */
async function failUnclaimed(ctx: Context, config: Configuration): Promise<number> {
  const timeout = directorOf(config).settings.FdConnectTimeout;
  if (timeout === 0 || timeout >= FOREVER_SECONDS) return 0;
  const cutoff = addSeconds(ctx.clock(), -timeout);
  const unclaimed = sql<boolean>`
    status = 'QUEUED' and scheduled_at <= ${cutoff} and queued_at <= ${cutoff} and ${AGENTS_ONLINE_UNTIL} <= ${cutoff}
    and (select awake_since from scheduler) <= ${cutoff}`;
  return interruptRuns(ctx, unclaimed, ({ engine, host, client }) => {
    const own = host === 'DIRECTOR' ? 'Its agents were not' : `No agent for Client "${client}" was`;
    const wanted = engine === 'DAEMONS' ? 'No director agent was' : own;
    return { status: 'ERROR', reason: `${wanted} online within FD Connect Timeout, ${timeout} seconds.` };
  });
}
