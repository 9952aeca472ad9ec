import fc from 'fast-check';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { inTransaction } from '../../src/context.ts';
import { PERIOD_UNITS, RUN_GROUPINGS } from '../../src/protocol/rest/statistics.ts';
import { removeExpiredStatistics } from '../../src/retention/statistics.ts';
import { mergeSums } from '../../src/statistics/sums.ts';
import { tick } from '../../src/tick.ts';
import { startApi } from '../support/api.ts';
import { addHistory, readAll } from './history.ts';

const ZONES = ['UTC', 'CET', 'Asia/Kathmandu', 'America/Santiago', 'Australia/Lord_Howe', 'Pacific/Kiritimati'];

/** On or beside a quarter of an hour, near the ends of months and changes of the clocks. */
const instant = fc
  .tuple(
    fc.constantFrom('2026-01-01', '2026-03-16', '2026-03-29', '2026-04-01', '2026-04-05', '2026-09-06', '2026-11-01'),
    fc.integer({ min: -100, max: 100 }),
    fc.constantFrom(-1, 0, 1),
  )
  .map(([day, quarters, off]) => new Date(Date.parse(day) + quarters * 900_000 + off));

const entry = fc
  .record({
    at: instant,
    seconds: fc.integer({ min: -10, max: 100_000 }),
    job: fc.constantFrom('a', 'B', 'ä b'),
    client: fc.constantFrom('web', 'db', null),
    pool: fc.constantFrom('Full', null),
    type: fc.constantFrom('BACKUP', 'RESTORE', 'VERIFY'),
    level: fc.constantFrom('FULL', 'INCREMENTAL', null),
    status: fc.constantFrom('OK', 'WARNING', 'ERROR', 'CANCELED'),
    duplicate: fc.boolean(),
    bytes: fc.nat(),
    files: fc.nat(100),
    unended: fc.constantFrom(false, false, false, true),
  })
  .map(({ unended, ...rest }) => (unended ? { ...rest, ended_at: null } : rest));

const change = fc.oneof(
  fc.array(entry, { maxLength: 30, size: 'max' }).map((entries) => (api) => addHistory(api, entries)),
  instant.map((cutoff) => (api) => removeExpiredStatistics(api.ctx.db, cutoff, 10)),
  fc.nat(4).map((n) => (api) => api.sql(`update run_history set bytes = 1, job = 'a' where run_id % 5 = ${n}`)),
  fc.constant((api) => mergeSums(api.ctx)),
);

const question = fc.record(
  {
    first: fc.integer({ min: 3, max: 40 }),
    timeZone: fc.constantFrom(...ZONES),
    groups: fc.shuffledSubarray([...RUN_GROUPINGS]),
    per: fc.constantFrom(...PERIOD_UNITS),
    range: fc.tuple(instant, instant).map((ends) => ends.sort((a, b) => a - b).map((end) => end.toISOString())),
    filter: fc.constantFrom({ client: 'web' }, { job: 'B' }, { pool: 'Full' }, { status: 'OK' }, { level: 'FULL' }),
  },
  { requiredKeys: ['first', 'timeZone', 'groups'] },
);

/** From the rows themselves, with Postgres's own time zones. */
function countPlainly(api, { timeZone, groups, per, range = ['-infinity', 'infinity'], filter = {} }) {
  const date = per ? `date_trunc('${per}', at at time zone ':${timeZone}')::date::text` : 'null::text';
  return api.sql(`
    select
      ${['date', ...groups]}, count(*) as runs,
      count(*) filter (where status in ('OK', 'WARNING')) as succeeded,
      count(*) filter (where status = 'CANCELED' and duplicate) as duplicates,
      sum(case type when 'BACKUP' then bytes else 0 end)::float8 as bytes,
      sum(case type when 'RESTORE' then files else 0 end)::float8 as restored_files,
      sum(greatest(extract(epoch from ended_at - started_at), 0))::float8 as duration_seconds
    from run_history, coalesce(ended_at, scheduled_at) as at, lateral (select ${date}) as period (date)
    where at >= '${range[0]}' and at < '${range[1]}' ${Object.entries(filter).map(([name, value]) => `and ${name} = '${value}'`)}
    group by ${['date', ...groups]}
    order by ${['date', ...groups.map((group) => `${group}::text collate "C" nulls first`)]}`);
}

test('after any inserts, updates, prunes and merges, the pages agree with the rows that remain', async () => {
  const api = await startApi();
  const scenario = [
    fc.array(entry, { minLength: 20, maxLength: 60 }),
    fc.array(change),
    fc.array(question, { minLength: 4 }),
  ];
  await fc.assert(
    fc.asyncProperty(...scenario, async (entries, changes, questions) => {
      await api.sql('truncate run_history');
      await addHistory(api, entries);
      for (const apply of changes) await apply(api);
      for (const asked of questions) {
        const { groups, range, filter, ...query } = asked;
        if (groups.length > 0) query.groupBy = groups.join();
        const items = await readAll(api, 'runs', {
          ...query,
          ...filter,
          ...(range && { from: range[0], before: range[1] }),
        });
        expect(items.map((item) => ({ ...item, date: item.period?.date ?? null }))).toMatchObject(
          await countPlainly(api, asked),
        );
      }
    }),
    { numRuns: 40 },
  );
});

test('ticks merge the sums, and leave none of expired history', async () => {
  const api = await startApi();
  const sums = () => api.sql('select grain, runs from history_sums order by 1');
  const add = () => addHistory(api, [{ at: '2026-05-02T10:00Z' }]);
  for (let round = 0; round < 10; round++) await Promise.all([add(), tick(api.ctx), tick(api.ctx)]);
  await tick(api.ctx);
  expect(await sums()).toEqual([
    { grain: 'HOUR', runs: 10 },
    { grain: 'MONTH', runs: 10 },
  ]);
  await removeExpiredStatistics(api.ctx.db, api.now(), 100);
  await tick(api.ctx);
  expect(await sums()).toEqual([]);
});

test('a run ends while an import, a prune and a merge of the same sums are uncommitted', async () => {
  const api = await startApi();
  await api.backUp('web');
  await inTransaction(api.ctx, async (ctx) => {
    await addHistory({ ...api, ctx }, [{ at: api.now() }]);
    await sql`delete from run_history where run_id = 1`.execute(ctx.db);
    await mergeSums(ctx);
    await api.backUp('web', { level: 'FULL', files: ['a', 'b'] });
    await tick(api.ctx);
  });
  expect(await readAll(api, 'runs', { groupBy: 'JOB' })).toMatchObject([{ runs: 2, bytes: 300 }]);
});
