import { type Selectable, sql } from 'kysely';
import type { Resource } from '../config/resource.ts';
import { afterCommit, type Context, inTransaction } from '../context.ts';
import { addSeconds, secondsBetween } from '../db/clock.ts';
import { isAnyOf, jsonb } from '../db/expressions.ts';
import { LOCK_SPACE } from '../db/locks.ts';
import type { RecoveryPoints } from '../db/tables.generated.ts';
import { type Protection, protectionOf } from '../protection/protection.ts';
import { formatElapsed } from '../quantities.ts';
import { type Configuration, resourcesOf } from '../resources/configuration.ts';
import { getConfiguration } from '../resources/load.ts';
import type { Report } from './event.ts';
import { announce } from './outbox.ts';

type Watch = Omit<Selectable<RecoveryPoints>, 'revisionId'>;

/** A Job that is met is looked at when it would be missed, or after this long, in case its backup was purged. */
const LONGEST_REST_SECONDS = 3600;
const MISSED_REST_SECONDS = 30;

/** Announces each recovery point that has come to be missed, or met again, once. */
export async function watchRecoveryPoints(ctx: Context, config: Configuration): Promise<void> {
  if ((await findDue(ctx, config)).length === 0) return;
  await inTransaction(ctx, async (ctx) => {
    // A racing tick has nothing to add. Nobody waits for this lock, so it has no rank.
    const { rows } = await sql<{ locked: boolean }>`
      select pg_try_advisory_xact_lock(${LOCK_SPACE}, 'recovery_points'::regclass::int) as locked`.execute(ctx.db);
    if (rows[0]?.locked) await check(ctx, await getConfiguration(ctx));
  });
}

async function findDue({ db, clock }: Context, config: Configuration): Promise<Resource<'Job'>[]> {
  const now = clock();
  const resting = await db
    .selectFrom('recoveryPoints')
    .select('job')
    .where('revisionId', '=', config.revision.number)
    .where('checkAt', '>', now)
    // Later than this, it was set by a clock that was ahead.
    .where('checkAt', '<', addSeconds(now, 2 * LONGEST_REST_SECONDS))
    .execute();
  const names = new Set(resting.map(({ job }) => job));
  return resourcesOf(config, 'Job').filter(({ name }) => !names.has(name));
}

async function check(ctx: Context, config: Configuration): Promise<void> {
  const { db } = ctx;
  const names = resourcesOf(config, 'Job').map(({ name }) => name);
  await db
    .deleteFrom('recoveryPoints')
    .where(sql<boolean>`not ${isAnyOf('job', names)}`)
    .execute();
  const known = new Map((await db.selectFrom('recoveryPoints').selectAll().execute()).map((row) => [row.job, row]));
  const watches: Watch[] = [];
  const reports: Report[] = [];
  for (const protection of await protectionOf(ctx, config, await findDue(ctx, config))) {
    const before = known.get(protection.job.name);
    const watch = decideWatch(protection, before, ctx.clock());
    watches.push(watch);
    if (protection.recoveryPoint && watch.missed !== (before?.missed ?? false)) {
      reports.push(reportOf(ctx, protection, protection.recoveryPoint.objectiveSeconds, watch.missed));
    }
  }
  await sql`
    insert into recovery_points (job, missed, watched_since, check_at, revision_id)
    select *, ${config.revision.number}
    from jsonb_to_recordset(${jsonb(watches)}) as watch (job text, missed bool, "watchedSince" timestamptz, "checkAt" timestamptz)
    on conflict (job) do update set (missed, watched_since, check_at, revision_id)
      = (excluded.missed, excluded.watched_since, excluded.check_at, excluded.revision_id)`.execute(db);
  await announce(ctx, config, reports);
  afterCommit(ctx, () => {
    for (const { event, failed, title } of reports) {
      ctx.log[failed ? 'error' : 'info'](`${title}.`, { event: event.type, job: event.job, client: event.client });
    }
  });
}

function decideWatch({ job, recoveryPoint, lastGoodBackup }: Protection, before: Watch | undefined, now: Date): Watch {
  if (!recoveryPoint) {
    return { job: job.name, missed: false, watchedSince: null, checkAt: addSeconds(now, LONGEST_REST_SECONDS) };
  }
  const watchedSince = before?.watchedSince && before.watchedSince < now ? before.watchedSince : now;
  // A new Job has the length of its objective to make its first backup.
  const age = Math.floor(secondsBetween(lastGoodBackup?.startedAt ?? watchedSince, now));
  const secondsLeft = recoveryPoint.objectiveSeconds - age;
  const missed = secondsLeft < 0 || (!lastGoodBackup && before?.missed === true);
  const rest = missed ? MISSED_REST_SECONDS : Math.min(secondsLeft + 1, LONGEST_REST_SECONDS);
  return { job: job.name, missed, watchedSince, checkAt: addSeconds(now, rest) };
}

function reportOf(
  ctx: Context,
  { job, lastGoodBackup }: Protection,
  objectiveSeconds: number,
  missed: boolean,
): Report {
  const about = { job: job.name, client: job.settings.Client ?? null };
  const backup = lastGoodBackup && { id: lastGoodBackup.id, startedAt: lastGoodBackup.startedAt };
  const objective = formatElapsed(objectiveSeconds);
  const text = `Job "${job.name}" has ${missed ? 'no' : 'a'} good backup from the last ${objective}.`;
  return {
    event: {
      type: missed ? 'recovery_point.missed' : 'recovery_point.met',
      data: { ...about, objectiveSeconds, lastGoodBackup: backup },
      ...about,
    },
    failed: missed,
    title: `Recovery point ${missed ? 'missed' : 'met again'}: ${job.name}`,
    facts: [
      ['Job', job.name],
      ['Client', about.client],
      ['Objective', objective],
      ['Last good backup', backup?.startedAt ?? 'none'],
    ],
    messages: [{ at: ctx.clock(), type: missed ? 'error' : 'info', text }],
  };
}
