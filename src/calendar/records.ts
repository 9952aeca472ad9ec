import { type RawBuilder, sql } from 'kysely';
import { guardedBy, HISTORY_GUARDS, isVisible, RUN_GUARDS } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import type { Level, RunStatus } from '../protocol/vocabulary.ts';
import { IS_LEASED } from '../runs/run.ts';
import type { Period } from '../statistics/periods.ts';

// What the catalog has of some Jobs' days, summed by Postgres. `place` is the index of the day.

/** Slots of one day that have their level and outcome in common. */
export interface SlotGroup {
  place: number;
  level: Level | null;
  outcome: 'STARTED' | 'MISSED' | 'SKIPPED' | 'PENDING';
  count: number;
  /** The time and the reason of the last of them. */
  dueAt: Date;
  reason: string | null;
}

export interface DayOfRuns {
  job: string;
  place: number;
  runs: number;
  failed: number;
  level: Level | null;
  /** These are the newest run's. */
  status: RunStatus;
  runId: number | null;
  reason: string | null;
}

export interface RecordedSlots {
  groups: (SlotGroup & { job: string })[];
  /** Slots from here on have no record yet. */
  until: Date | null;
}

/** The Jobs must be ones that the actor may see. One statement reads the marker too, so no tick comes between. */
export async function readSlots(
  { db, actor }: Context,
  jobs: readonly string[],
  days: readonly Period[],
): Promise<RecordedSlots> {
  const { rows } = await sql<(SlotGroup & { job: string | null }) & { until: Date | null }>`
    select (select planned_until from scheduler) as until, found.*
    from (select) as always left join (
      select name as job, day.* from unnest(${jobs}::text[]) as wanted (name) cross join lateral (
        select
          ${placeOf('due_at', days)} as place, level, count(*), max(due_at) as due_at,
          case when outcome in ('RAN', 'LATE') then 'STARTED' else outcome::text end as outcome,
          (array_agg(reason order by due_at desc, line desc))[1] as reason
        from slots
        where job = wanted.name and ${isWithin('due_at', days)} and ${guardedBy('READ', { Schedule: sql`schedule` })(actor)}
        group by place, level, slots.outcome
      ) as day
    ) as found on true`.execute(db);
  return {
    groups: rows.filter((row): row is typeof row & { job: string } => row.job !== null),
    until: rows[0]?.until ?? null,
  };
}

/** One statement, so that a run that ends meanwhile counts once. */
export async function readRuns(
  { db, actor }: Context,
  jobs: readonly string[],
  days: readonly Period[],
): Promise<DayOfRuns[]> {
  const visible = guardedBy('READ', RUN_GUARDS)(actor);
  const columns = sql`job, status, level, scheduled_at`;
  const newest = (column: string): RawBuilder<unknown> =>
    sql`(array_agg(${sql.ref(column)} order by scheduled_at desc, id desc))[1]`;
  const { rows } = await sql<DayOfRuns>`
    with run as (
      select past.* from unnest(${jobs}::text[]) as wanted (name) cross join lateral (
        select run_id as id, ${columns} from run_history
        where job = wanted.name and ${isWithin('scheduled_at', days)} and not duplicate and ${isVisible(actor, HISTORY_GUARDS)}
        offset 0
      ) as past
      union all
      select id, ${columns} from runs
      where (status = 'QUEUED' or (${IS_LEASED} and status = 'RUNNING'))
        and job = any(${jobs}) and ${isWithin('scheduled_at', days)} and ${visible}
    ), day as (
      select
        job, ${placeOf('scheduled_at', days)} as place, count(*) as runs, count(*) filter (where status = 'ERROR') as failed,
        case when ${newest('status')} in ('OK', 'WARNING') then min(level) filter (where status in ('OK', 'WARNING'))
          else ${newest('level')} end as level,
        ${newest('status')} as status, ${newest('id')} as newest_id
      from run group by job, place
    )
    select day.job, place, runs, failed, level, status, kept.* from day left join lateral (
      select id as run_id, case when status not in ('QUEUED', 'RUNNING', 'OK') then status_reason end as reason
      from runs where id = newest_id and ${visible} offset 0
    ) as kept on true`.execute(db);
  return rows;
}

function placeOf(column: string, days: readonly Period[]): RawBuilder<number> {
  return sql`width_bucket(${sql.ref(column)}, ${days.map(({ startsAt }) => startsAt.toISOString())}::timestamptz[]) - 1`;
}

function isWithin(column: string, days: readonly Period[]): RawBuilder<boolean> {
  return sql`${sql.ref(column)} >= ${days[0]?.startsAt} and ${sql.ref(column)} < ${days.at(-1)?.endsAt}`;
}
