import { sql } from 'kysely';
import { type Context, inTransaction } from '../../context.ts';
import { secondsBetween } from '../../db/clock.ts';
import { lock } from '../../db/locks.ts';
import { DirigentError } from '../../errors.ts';
import { remember } from '../../remember.ts';
import { type Configuration, resourcesOf } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { queueRun } from '../queue/queue.ts';
import { findUnfinished, isSameRequest } from '../run.ts';
import { decideSlots, ON_TIME_SECONDS, type SlotDecision } from './decide.ts';
import { recordSlots, type Series, type SlotRecord } from './records.ts';
import { type Line, linesOf, scheduleOf, slotOf } from './slots.ts';

const MINUTE = 60_000;
/** Far more than a tick can be late, or one server's clock behind another's. */
const CLOCK_JUMP_SECONDS = 86_400;

/**
 * Queues the slots that have fallen due, and returns how many runs that made. The marker moves in the same
 * transaction, so a tick that is repeated, concurrent or out of order finds nothing left to do.
 */
export function queueDueSlots(ctx: Context): Promise<number> {
  return inTransaction(ctx, async (ctx) => {
    await lock(ctx.db, 'scheduler');
    const now = ctx.clock();
    const marker = await readMarker(ctx, now);
    // Slots fall on whole minutes, so the one that this minute began with is the last that is due.
    const plannedUntil = nextMinute(now.getTime() + 1);
    if (marker && marker.plannedUntil >= plannedUntil) return 0;

    const config = await getConfiguration(ctx);
    const series = await dueSeries(ctx, marker?.plannedUntil ?? new Date(0), plannedUntil);
    // Before any run's row, as the order of locks demands.
    if (series.length > 0) await lock(ctx.db, 'admission');
    const slots = series.map(({ last }) => last);
    const records: SlotRecord[] = [];
    for (const decision of decideSlots(slots, now)) records.push(await carryOut(ctx, config, decision));
    await recordSlots(ctx.db, series, records);

    const awakeSince = marker && secondsBetween(marker.plannedUntil, now) <= ON_TIME_SECONDS ? marker.awakeSince : now;
    await ctx.db
      .insertInto('scheduler')
      .values({ plannedUntil, awakeSince })
      .onConflict((conflict) => conflict.column('singleton').doUpdateSet({ plannedUntil, awakeSince }))
      .execute();
    return records.filter(({ runId }) => runId !== undefined).length;
  });
}

/** A clock that was once far ahead must not keep every Schedule silent until that time has come. */
async function readMarker(
  { db, log }: Context,
  now: Date,
): Promise<{ plannedUntil: Date; awakeSince: Date } | undefined> {
  const marker = await db.selectFrom('scheduler').selectAll().executeTakeFirst();
  if (!marker || secondsBetween(now, marker.plannedUntil) < CLOCK_JUMP_SECONDS) return marker;
  log.error(`The clock has gone back from ${marker.plannedUntil.toISOString()}. Schedules start again from now.`);
  await db.deleteFrom('slots').where('dueAt', '>', now).execute();
  return db
    .updateTable('scheduler')
    .set({ plannedUntil: nextMinute(now.getTime() + 1), awakeSince: now })
    .returningAll()
    .executeTakeFirst();
}

/** Each stretch of time is read by the revision that was in force then, so a new Job has missed nothing. */
async function dueSeries(ctx: Context, from: Date, to: Date): Promise<Series[]> {
  const { rows } = await sql<{ id: number; createdAt: Date }>`
    select id, created_at from revisions
    where id >= (select coalesce(max(id), 0) from revisions where created_at <= ${from})
    order by id`.execute(ctx.db);

  const stretches: Series[][] = [];
  let start = from;
  for (const [index, { id, createdAt }] of rows.entries()) {
    if (createdAt > start) start = nextMinute(createdAt.getTime());
    const end = new Date(Math.min(rows[index + 1]?.createdAt.getTime() ?? Infinity, to.getTime()));
    if (start < end) stretches.push(seriesBetween(await getConfiguration(ctx, id), start, end));
  }
  return stretches.flat();
}

/** Only a line's last firing can run, so a long outage costs no more memory than its Schedules' firings. */
function seriesBetween(config: Configuration, from: Date, to: Date): Series[] {
  const fired = new Map<unknown, { line: Line; last: Date | undefined; earlier: Date[] }[]>();
  return resourcesOf(config, 'Job').flatMap((job) => {
    const schedule = scheduleOf(config, job);
    if (!schedule) return [];
    const lines = remember(fired, schedule, () =>
      linesOf(config, schedule).map((line) => {
        const earlier = [...line.firings(from, to)];
        return { line, last: earlier.pop(), earlier };
      }),
    );
    return lines.flatMap(({ line, last, earlier }) => (last ? { last: slotOf(config, job, line, last), earlier } : []));
  });
}

async function carryOut(ctx: Context, config: Configuration, decision: SlotDecision): Promise<SlotRecord> {
  const { slot, outcome } = decision;
  if (outcome !== 'RAN' && outcome !== 'LATE') return decision;
  const waiting = (await findUnfinished(ctx.db, slot.job)).filter(
    ({ status, origin, request }) =>
      status === 'QUEUED' && origin === 'SCHEDULE' && isSameRequest(request, slot.request),
  );
  // A run that has not started will save all that a second one would, so runs for an absent agent do not pile up.
  const ready = waiting.find(({ attempt, scheduledAt }) => attempt === 1 && scheduledAt <= ctx.clock());
  if (ready) return { slot, outcome: 'SKIPPED', reason: `Run ${ready.id} is still waiting to do the same.` };

  // Retries of an earlier slot make way for this one, so that they do not pile up either.
  try {
    const submission = { request: slot.request, origin: 'SCHEDULE', scheduledAt: slot.dueAt } as const;
    const run = await queueRun({ ...ctx, actor: { name: slot.schedule } }, config, submission, waiting);
    if (run.status === 'CANCELED')
      return { slot, outcome: 'SKIPPED', reason: run.statusReason ?? undefined, runId: run.id };
    return { ...decision, runId: run.id };
  } catch (error) {
    if (!(error instanceof DirigentError)) throw error;
    ctx.log.error(`Schedule "${slot.schedule}" could not start Job "${slot.job}". ${error.message}`);
    return { slot, outcome: 'SKIPPED', reason: error.message };
  }
}

function nextMinute(milliseconds: number): Date {
  return new Date(Math.ceil(milliseconds / MINUTE) * MINUTE);
}
