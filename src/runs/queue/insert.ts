import { sql } from 'kysely';
import { RESTORE_JOB } from '../../access/visibility.ts';
import { describeRenaming } from '../../config/renaming.ts';
import type { Context } from '../../context.ts';
import { jsonb } from '../../db/expressions.ts';
import { PREPARED } from '../../db/prepared.ts';
import { type Configuration, timeZoneOf } from '../../resources/configuration.ts';
import { localTime } from '../../schedule/time-zone.ts';
import { planColumns } from '../plan/columns.ts';
import { deadlineOf } from '../plan/deadlines.ts';
import type { Plan } from '../plan/plan.ts';
import { nameRestored, type Run, type RunRequest } from '../run.ts';

export interface Submission
  extends Partial<Pick<Run, 'scheduledAt' | 'attempt' | 'firstScheduledAt' | 'previousRunId' | 'parentRunId'>> {
  request: RunRequest;
  origin: Run['origin'];
  /** Unique among all runs: a second submission with this key yields the first one's run. */
  key?: string;
}

/** Leaves room for the time and the number within Bareos's 127 bytes. */
const MAX_JOB_PART = 96;

/** Undefined if another run has the key. */
export async function insertRun(
  ctx: Context,
  config: Configuration,
  plan: Plan,
  submission: Submission,
): Promise<Run | undefined> {
  const queuedAt = ctx.clock();
  const { request, key, scheduledAt = queuedAt, firstScheduledAt = null, ...rest } = submission;
  const job = request.job ?? RESTORE_JOB;
  const stem = runNameStem(job, scheduledAt, timeZoneOf(config));
  const id = sql<number>`(select id from next)`;

  // Bareos ends a name in two digits. The whole id is for when they clash, as with a hundred runs in one second.
  for (const number of [sql`to_char(${id} % 100, 'FM00')`, sql`to_char(${id}, 'FM9999999000')`]) {
    const inserted = ctx.db
      .insertInto('runs')
      .values({
        id,
        name: sql`${stem} || ${number}`,
        job,
        status: 'QUEUED',
        requestedBy: ctx.actor.name,
        idempotencyKey: key,
        request: jsonb(request),
        queuedAt,
        scheduledAt,
        firstScheduledAt,
        baseRunId: request.kind === 'restore' ? request.backupId : request.verifyRunId,
        ...rest,
        ...planColumns(config, request, plan),
        ...deadlineOf(plan, { request, scheduledAt, firstScheduledAt, startedAt: null }, queuedAt),
      })
      .onConflict((conflict) => conflict.doNothing())
      .returningAll();
    // In the same statement, which spares a transaction.
    const audited = sql`
      insert into audit_entries (at, outcome, actor, token_id, address, request_id, action, detail)
      select ${queuedAt}, 'DONE', requested_by, ${ctx.actor.tokenId}::int, ${ctx.request?.address}, ${ctx.request?.id}, 'run.queue',
        format('Run %s, of Job "%s"%s', id, job, ${detailOf(request)}::text)
      from inserted where origin <> 'SCHEDULE' and attempt = 1`;
    const { rows } = await sql<Run>`
      with next as (select nextval('runs_id_seq') as id), inserted as (${inserted}), audited as (${audited})
      select * from inserted ${PREPARED}`.execute(ctx.db);
    const [run] = rows;
    if (run || (await findByKey(ctx, key))) return run;
  }
  throw new Error('The sequence of run ids is behind the table.');
}

/** A run's name up to its number, as Bareos forms it: `job.2026-01-31_23.05.00_`. */
function runNameStem(job: string, at: Date, timeZone: string): string {
  const time = localTime(at, timeZone).replace(' ', '_').replaceAll(':', '.');
  return `${job.slice(0, MAX_JOB_PART).replaceAll(' ', '_')}.${time}_`;
}

function detailOf(request: RunRequest): string {
  return request.kind === 'restore'
    ? `: ${nameRestored(request)} to Client "${request.client}", at ${request.where}${describeRenaming(request.renaming)}`
    : '';
}

export async function findByKey({ db }: Context, key: string | undefined): Promise<Run | undefined> {
  if (key === undefined) return undefined;
  return db.selectFrom('runs').selectAll().where('idempotencyKey', '=', key).executeTakeFirst();
}
