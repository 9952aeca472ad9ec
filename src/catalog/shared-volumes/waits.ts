import type { Selectable } from 'kysely';
import type { Context } from '../../context.ts';
import { addSeconds, FOREVER_SECONDS } from '../../db/clock.ts';
import type { Database } from '../../db/connect.ts';
import type { VolumeWaits } from '../../db/tables.generated.ts';
import { announceWait } from '../../messages/run-events.ts';
import { appendLogs } from '../../runs/log.ts';
import { type Deadline, deadlineOf } from '../../runs/plan/deadlines.ts';
import type { Need } from './need.ts';

// A wait lasts until the run begins on a Volume, and not only until it is offered one: its daemon may pass that over.

export type VolumeWait = Selectable<VolumeWaits>;

export function findWait(db: Database, runId: number): Promise<VolumeWait | undefined> {
  return db.selectFrom('volumeWaits').selectAll().where('runId', '=', runId).executeTakeFirst();
}

/** Tells people once, however often the daemon asks. */
export async function keepWaiting(
  ctx: Context,
  need: Need,
  known: VolumeWait | undefined,
  { reason, prunedAt }: { reason: string; prunedAt: Date },
): Promise<void> {
  if (known?.reason === reason && known.prunedAt >= prunedAt) return;
  const { run, config, now } = need;
  const since = known?.since ?? now;
  await ctx.db
    .insertInto('volumeWaits')
    .values({ runId: run.id, since, reason, prunedAt })
    .onConflict((conflict) => conflict.column('runId').doUpdateSet({ reason, prunedAt }))
    .execute();
  await setDeadline(ctx.db, need, since);
  if (known) return;
  await appendLogs(ctx, [{ run, lines: [{ severity: 'WARNING', text: `Waiting for a Volume. ${reason}` }] }]);
  await announceWait(ctx, config, run, reason);
}

/** For a run that has been offered a Volume. */
export async function pauseWait(tx: Database, need: Need): Promise<void> {
  const paused = tx.updateTable('volumeWaits').set({ reason: null }).where('runId', '=', need.run.id);
  if (await paused.returning('runId').executeTakeFirst()) await setDeadline(tx, need);
}

/** For a run that has begun on one. */
export async function endWait(tx: Database, need: Need): Promise<void> {
  const ended = tx.deleteFrom('volumeWaits').where('runId', '=', need.run.id);
  if (await ended.returning('runId').executeTakeFirst()) await setDeadline(tx, need);
}

async function setDeadline(tx: Database, { run, plan, now }: Need, waitingSince?: Date): Promise<void> {
  let deadline: Deadline = deadlineOf(plan, run, now);
  const seconds = plan.job.settings.MaxWaitTime;
  const end = waitingSince && seconds && seconds < FOREVER_SECONDS ? addSeconds(waitingSince, seconds) : undefined;
  if (end && end <= (deadline.deadlineAt ?? end)) deadline = { deadlineAt: end, deadlineLimit: 'Max Wait Time' };
  await tx.updateTable('runs').set(deadline).where('id', '=', run.id).execute();
}
