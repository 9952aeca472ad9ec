import { setMaxListeners } from 'node:events';
import type { Context } from '../context.ts';
import { addSeconds } from '../db/clock.ts';
import { messageOf } from '../errors.ts';
import { deliverMessages } from '../messages/deliver.ts';
import { pause } from '../pause.ts';
import { deleteObjects } from '../retention/object-deletions.ts';
import { pruneDaily } from '../retention/prune.ts';
import { keepTime } from '../tick.ts';

const TICK_SECONDS = 2;
/** Time for agents to find the server again, so that the first tick does not take them to be offline. */
const FIRST_TICK_SECONDS = 3;
const PRUNE_SECONDS = 24 * 3600;
/** Time to notice a wrong clock or retention, and to stop the server, before anything is removed. */
const FIRST_PRUNE_SECONDS = 3600;
/** The longest that a stop waits for a prune. */
const PRUNE_SLICE_SECONDS = 5;
/** So that what a user has pruned or purged leaves S3 without waiting for the daily prune. */
const DELETE_SECONDS = 10;

/** Stands in for cron until the signal aborts. */
export async function runTimers(ctx: Context, signal: AbortSignal): Promise<void> {
  const complainOf =
    (name: string) =>
    (error: unknown): void =>
      ctx.log.error(`The ${name} failed: ${messageOf(error)}`);
  const every = async (seconds: number, name: string, work: () => Promise<unknown>): Promise<void> => {
    while (!signal.aborted) {
      await work().catch(complainOf(name));
      await pause(seconds, signal);
    }
  };
  const pruneAll = async (): Promise<void> => {
    for (let complete = false; !complete && !signal.aborted; ) {
      ({ complete } = await pruneDaily(ctx, addSeconds(ctx.clock(), PRUNE_SLICE_SECONDS)));
    }
  };
  const deleteDue = async (): Promise<void> => {
    for await (const _ of deleteObjects(ctx)) if (signal.aborted) return;
  };
  // Nothing waits for a round of deliveries, so a slow receiver holds up neither the next tick nor the next round.
  const rounds = new Set<Promise<unknown>>();
  setMaxListeners(0, signal);
  const tick = (): Promise<unknown> =>
    keepTime(ctx).finally(() => {
      const round = deliverMessages(ctx, { signal }).catch(complainOf('delivery of messages'));
      rounds.add(round);
      void round.then(() => rounds.delete(round));
    });
  await Promise.all([
    every(DELETE_SECONDS, 'deletion from S3', deleteDue),
    pause(FIRST_TICK_SECONDS, signal).then(() => every(TICK_SECONDS, 'tick', tick)),
    pause(FIRST_PRUNE_SECONDS, signal).then(() => every(PRUNE_SECONDS, 'prune', pruneAll)),
  ]);
  await Promise.all(rounds);
}
