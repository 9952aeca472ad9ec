import { sql } from 'kysely';
import { type Context, inTransaction } from '../../context.ts';
import { addSeconds, FOREVER_SECONDS } from '../../db/clock.ts';
import { jsonb } from '../../db/expressions.ts';
import { lock } from '../../db/locks.ts';
import type { Configuration } from '../../resources/configuration.ts';
import { deadlineOf } from '../plan/deadlines.ts';
import { planRun } from '../plan/plan.ts';
import type { Run } from '../run.ts';
import { findByKey, type Submission } from './insert.ts';
import { queueRun } from './queue.ts';

/** Deliveries that never pause put a run off for at most this many times its Debounce. */
const MAX_POSTPONEMENTS = 10;

/** Queues a run for when the actor, a Trigger, has been quiet for so long, or joins the one that is still waiting. */
export function queueDebounced(
  ctx: Context,
  config: Configuration,
  submission: Submission,
  debounce: number,
): Promise<Run> {
  const { key } = submission;
  const seconds = Math.min(debounce, FOREVER_SECONDS);
  return inTransaction(ctx, async (ctx) => {
    // Runs start only under this lock, so one that is queued now will read its files after this delivery came.
    await lock(ctx.db, 'admission');
    const earlier = (await findJoinedRun(ctx, key)) ?? (await findByKey(ctx, key));
    if (earlier) return earlier;

    const waiting = await findWaiting(ctx, submission);
    if (!waiting) return queueRun(ctx, config, { ...submission, scheduledAt: addSeconds(ctx.clock(), seconds) });
    if (key) await ctx.db.insertInto('foldedDeliveries').values({ key, runId: waiting.id }).execute();
    return postpone(ctx, config, waiting, submission, seconds);
  });
}

/** The run that a delivery joined when it first came, if it made none of its own. */
export async function findJoinedRun({ db }: Context, key: string | undefined): Promise<Run | undefined> {
  if (key === undefined) return undefined;
  return db
    .selectFrom('foldedDeliveries')
    .innerJoin('runs', 'runs.id', 'runId')
    .selectAll('runs')
    .where('key', '=', key)
    .executeTakeFirst();
}

/** Locked against a cancel. A retry may be hours away, and an overdue run will never start, so neither is joined. */
function findWaiting({ db, clock, actor }: Context, { request, origin }: Submission): Promise<Run | undefined> {
  return db
    .selectFrom('runs')
    .selectAll()
    .where((eb) => eb.and({ status: 'QUEUED', job: request.job, origin, requestedBy: actor.name, attempt: 1 }))
    .where('request', '=', jsonb(request))
    .where(sql<boolean>`(deadline_at <= ${clock()}) is not true`)
    .limit(1)
    .forNoKeyUpdate()
    .executeTakeFirst();
}

async function postpone(
  ctx: Context,
  config: Configuration,
  run: Run,
  { request }: Submission,
  seconds: number,
): Promise<Run> {
  const now = ctx.clock();
  const queuedAt = run.queuedAt ?? now;
  const scheduledAt = new Date(Math.min(+addSeconds(now, seconds), +addSeconds(queuedAt, seconds * MAX_POSTPONEMENTS)));
  // One that is due already waits only for its turn, and keeps it.
  if (run.scheduledAt <= now || scheduledAt <= run.scheduledAt) return run;
  return ctx.db
    .updateTable('runs')
    .set({ scheduledAt, ...deadlineOf(planRun(config, request), { ...run, scheduledAt }, queuedAt) })
    .where('id', '=', run.id)
    .returningAll()
    .executeTakeFirstOrThrow();
}
