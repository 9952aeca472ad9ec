import type { Context } from './context.ts';
import { addSeconds } from './db/clock.ts';
import { deliverMessages } from './messages/deliver.ts';
import { removeOldMessages } from './messages/deliveries.ts';
import { watchRecoveryPoints } from './messages/recovery-points.ts';
import { mergeTotals } from './metrics/totals.ts';
import { findConfiguration } from './resources/load.ts';
import { queueDueSlots } from './runs/slots/scheduler.ts';
import { MAX_INTERRUPTS } from './runs/tidy/interrupt.ts';
import { failUnclaimed, tidyQueue } from './runs/tidy/tidy.ts';
import { sampleSpace } from './statistics/sample.ts';
import { mergeVolumeSums } from './statistics/shares.ts';
import { mergeSums } from './statistics/sums.ts';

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
