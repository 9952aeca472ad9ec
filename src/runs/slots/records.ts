import { type Expression, type Selectable, sql } from 'kysely';
import { guardedBy } from '../../access/visibility.ts';
import type { Database } from '../../db/connect.ts';
import { isAnyOf, jsonb } from '../../db/expressions.ts';
import type { List } from '../../db/page.ts';
import type { Slots } from '../../db/tables.generated.ts';
import type { SlotOutcome } from '../../protocol/vocabulary.ts';
import { remember } from '../../remember.ts';
import { NO_TICK, type SlotDecision } from './decide.ts';
import type { Slot } from './slots.ts';

/** The firings of one line for one Job since the last tick. Jobs that share the line share `earlier`. */
export interface Series {
  last: Slot;
  earlier: Date[];
}

export interface SlotRecord extends SlotDecision {
  runId?: number;
}

export type StoredSlot = Selectable<Slots>;

export interface SlotFilter {
  job?: string | null;
  outcomes?: readonly SlotOutcome[] | null;
  dueFrom?: Date | null;
  dueBefore?: Date | null;
}

/** Postgres multiplies the earlier firings out. Rows go in by time, so that their ids are in that order. */
export async function recordSlots(
  tx: Database,
  series: readonly Series[],
  records: readonly SlotRecord[],
): Promise<void> {
  if (records.length === 0) return;
  const row = ({ slot: { job, line, schedule, level }, outcome, reason, runId }: SlotRecord): object => ({
    job,
    line,
    schedule,
    level,
    outcome,
    reason,
    runId,
  });
  const lists = new Map<Date[], number>();
  const rows = [
    ...records.map((record) => ({ ...row(record), dueAt: record.slot.dueAt })),
    ...series
      .filter(({ earlier }) => earlier.length > 0)
      .map(({ last: slot, earlier }) => ({
        ...row({ slot, outcome: slot.skip ? 'SKIPPED' : 'MISSED', reason: slot.skip ?? NO_TICK }),
        list: remember(lists, earlier, () => lists.size),
      })),
  ];
  await sql`
    insert into slots (job, due_at, line, schedule, level, outcome, reason, run_id)
    select job, coalesce("dueAt", earlier.at::timestamptz) as due_at, line, schedule, level, outcome, reason, "runId"
    from jsonb_to_recordset(${jsonb(rows)}) as slot (
      job text, line int, schedule text, level run_level, outcome slot_outcome, reason text, "runId" int,
      "dueAt" timestamptz, list int)
    left join lateral jsonb_array_elements_text(${jsonb([...lists.keys()])} -> list) as earlier (at) on true
    order by due_at, job, line`.execute(tx);
}

const CLIENT_OF_JOB = sql`(select settings ->> 'Client' from resources where kind = 'Job' and name = job collate "C")`;

export function slotList(filter: SlotFilter, ownedBy?: 'job'): List<StoredSlot> {
  return {
    name: 'slots',
    key: 'id',
    order: 'desc',
    guard: guardedBy('READ', { Job: sql`job`, Schedule: sql`schedule`, Client: CLIENT_OF_JOB }),
    rows: (db, owner): Expression<StoredSlot> => {
      let query = db.selectFrom('slots').selectAll();
      if (ownedBy) query = query.where(ownedBy, '=', owner);
      if (filter.job != null) query = query.where('job', '=', filter.job);
      if (filter.outcomes) query = query.where(isAnyOf('outcome', filter.outcomes));
      if (filter.dueFrom) query = query.where('dueAt', '>=', filter.dueFrom);
      if (filter.dueBefore) query = query.where('dueAt', '<', filter.dueBefore);
      return query;
    },
  };
}
