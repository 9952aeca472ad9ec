import { sql } from 'kysely';
import { secondsBetween } from '../db/clock.ts';
import type { Database } from '../db/connect.ts';
import { isGood, titleOf, wroteInVain } from '../protocol/vocabulary.ts';
import { formatCount, formatElapsed } from '../quantities.ts';
import { remember } from '../remember.ts';
import type { Run } from '../runs/run.ts';
import type { Event, Message, Report } from './event.ts';

const MAX_LINES_OF_A_TYPE = 100;

/** The logs of runs that have just ended, as messages: the first of each type, and always the line of the end. */
export async function readRunMessages(db: Database, runIds: readonly number[]): Promise<Map<number, Message[]>> {
  const { rows } = await sql<Message & { runId: number; leftOut: number | null }>`
    with line as (
      select id, run_id, at, text, is_end, case
        when is_end and severity = 'ERROR' then 'fatal'
        when severity = 'WARNING' and text like 'Could not read %' then 'notsaved'
        else lower(severity::text) end as type
      from run_logs, lateral (select agent_sequence is null and text like 'Ended %') as mark (is_end)
      where run_id = any(${runIds})
    ), counted as (
      select *, row_number() over (alike order by id) as place, count(*) over alike as total
      from line window alike as (partition by run_id, type, is_end)
    )
    select run_id, at, type, text, case when place = ${MAX_LINES_OF_A_TYPE} then total - place end as left_out
    from counted where place <= ${MAX_LINES_OF_A_TYPE} order by id`.execute(db);

  const messages = new Map<number, Message[]>();
  for (const { runId, leftOut, ...message } of rows) {
    const list = remember(messages, runId, () => []);
    list.push(message);
    if (leftOut) list.push({ ...message, text: `See "dirigent logs ${runId}" for ${formatCount(leftOut)} more.` });
  }
  return messages;
}

export function runReport(run: Run, event: Event, messages: Message[]): Report {
  const { startedAt, endedAt } = run;
  const kind = run.type === 'BACKUP' && run.level ? `${titleOf(run.level)} backup` : titleOf(run.type);
  return {
    event,
    failed: !isGood(run.status),
    title: `${kind} ${run.status}: ${run.job}, run ${run.id}`,
    facts: [
      ['Status', run.status],
      ['Reason', run.statusReason],
      ['Run', `${run.id} (${run.name})`],
      ['Job', run.job],
      ['Level', run.level && [`${titleOf(run.level)}.`, run.levelReason].filter(Boolean).join(' ')],
      ['Client', run.client],
      ['FileSet', run.fileSet],
      ['Pool', run.pool],
      ['Storage', run.storage],
      ['Requested by', `${run.requestedBy} (${run.origin})`],
      ['Attempt', run.attempt > 1 ? run.attempt : null],
      ['Scheduled', run.scheduledAt],
      ['Started', startedAt ?? 'never'],
      ['Ended', endedAt],
      ['Elapsed', startedAt && endedAt && formatElapsed(secondsBetween(startedAt, endedAt))],
      ['Files', formatCount(run.files)],
      ['Bytes', `${formatCount(run.bytes)}${wroteInVain(run) ? ', not kept' : ''}`],
      ['Errors', formatCount(run.errors)],
      ['Link', event.data.url],
    ],
    messages,
  };
}
