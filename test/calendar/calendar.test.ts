import { expect, test } from 'vitest';
import { tick } from '../../src/tick.ts';
import { configuration, startApi } from '../support/api.ts';

const HOUR = 3600;
const DAY = 24 * HOUR;
const CELL = 'planned plannedLevel pending missed skipped runs failed status level runId reason';
const scheduled = (lines, { web = '', director = '' } = {}) =>
  configuration({ director, web: `Schedule = s; ${web}`, extra: `Schedule { Name = s\n${lines}\n}` });

/** The cells of Job `web`, without their zeros and nulls. */
async function cells(api, args) {
  const { calendar } = await api.graphql(
    `{ calendar(${args}) { rows(filter: { client: "web" }) { nodes { cells { ${CELL} } } } } }`,
  );
  return calendar.rows.nodes[0].cells.map((cell) =>
    Object.fromEntries(Object.entries(cell).filter(([, value]) => value)),
  );
}

test('a week shows what was planned, what came of it, and what is to come', async () => {
  const lines = 'Run = Full tue at 12:00\nRun = Incremental wed-sat at 12:00';
  const api = await startApi(scheduled(lines));
  const nextNoon = async (days = 1) => {
    api.advance(days * DAY);
    await tick(api.ctx);
  };
  await nextNoon();
  await (await api.claim(['web'])).complete();
  await nextNoon();
  await (await api.claim(['web'])).complete({ status: 'ERROR', reason: 'The disk is full.' });
  await nextNoon(2);
  await api.claim(['web']);

  const incremental = { planned: 1, plannedLevel: 'INCREMENTAL' };
  const reason = expect.stringContaining('not running');
  expect(await cells(api, 'from: "2027-03-01", days: 7')).toEqual([
    {},
    { planned: 1, plannedLevel: 'FULL', runs: 1, status: 'OK', level: 'FULL', runId: '1' },
    {
      ...incremental,
      runs: 1,
      failed: 1,
      status: 'ERROR',
      level: 'INCREMENTAL',
      runId: '2',
      reason: 'The disk is full.',
    },
    { ...incremental, missed: 1, reason },
    { ...incremental, runs: 1, status: 'RUNNING', level: 'INCREMENTAL', runId: '3' },
    { ...incremental, pending: 1 },
    {},
  ]);
});

test('a day has the status of its newest run and, if that succeeded, the level of its best, without duplicates', async () => {
  const api = await startApi(configuration({ web: 'Allow Duplicate Jobs = no' }));
  await api.backUp('web', { level: 'FULL' });
  await api.backUp('web', { status: 'ERROR' });
  expect(await cells(api, 'days: 1')).toMatchObject([{ status: 'ERROR', level: 'INCREMENTAL' }]);
  await api.backUp('web');
  expect(await cells(api, 'days: 1')).toMatchObject([{ status: 'OK', level: 'FULL' }]);
  await api.run('web');
  expect((await api.run('web')).status).toBe('CANCELED');
  expect(await cells(api, 'days: 1')).toEqual([
    { runs: 4, failed: 1, status: 'QUEUED', level: 'INCREMENTAL', runId: '4' },
  ]);
});

test('a run counts on the day that it was scheduled for, also once it is pruned', async () => {
  const api = await startApi();
  await api.run('web');
  const held = await api.claim(['web']);
  await held.complete();
  await api.sql("update run_history set ended_at = ended_at + interval '3 days'");
  await api.graphql('mutation { purge(input: { runIds: [1], force: true }) { __typename } }');
  const day = { runs: 1, status: 'OK', level: 'FULL' };
  expect(await cells(api, 'from: "2027-03-01", days: 1')).toEqual([day]);
  expect(await cells(api, 'from: "2027-03-01", days: 4, timeZone: "Pacific/Auckland"')).toEqual([{}, day, {}, {}]);
});

test('each slot counts once, whether the tick is on time, behind or dead', async () => {
  const api = await startApi(scheduled('Run = Full hourly at 0:30'));
  const today = async () => (await cells(api, 'days: 1'))[0];
  expect(await today()).toEqual({ planned: 12, plannedLevel: 'FULL', pending: 12 });
  api.advance(HOUR / 2);
  expect(await today()).toMatchObject({ planned: 12, pending: 12 });
  await tick(api.ctx);
  expect(await today()).toMatchObject({ planned: 12, pending: 11, runs: 1 });
  await (await api.claim(['web'])).complete();
  api.advance(3.5 * HOUR);
  expect(await today()).toMatchObject({
    planned: 12,
    pending: 8,
    missed: 3,
    reason: expect.stringContaining('not running'),
  });
  await tick(api.ctx);
  expect(await today()).toMatchObject({ planned: 12, pending: 8, missed: 2, runs: 2 });
});

test('the slots of a disabled Job are skipped, in the past and to come', async () => {
  const api = await startApi(scheduled('Run = Full daily at 12:00', { web: 'Enabled = no' }));
  api.advance(DAY);
  await tick(api.ctx);
  const skipped = { planned: 1, plannedLevel: 'FULL', skipped: 1, reason: 'Job "web" is disabled.' };
  expect(await cells(api, 'from: "2027-03-02", days: 2')).toEqual([skipped, skipped]);
});

test.for([
  ['Europe/Berlin', '2027-03-27', [24, 23, 24]],
  ['Europe/Berlin', '2027-10-30', [24, 25, 24]],
  ['America/Santiago', '2027-09-04', [24, 23, 24]],
  ['Asia/Kathmandu', '2027-03-27', [24, 24, 24]],
])('in %s from %s, days have their real hours, as foreseen and as recorded', async ([zone, from, hours]) => {
  const config = scheduled('Run = Full hourly at 0:00', { web: 'Enabled = no' }).replace('UTC', `"${zone}"`);
  const api = await startApi(config, { now: Date.parse(from) - 2 * DAY * 1000 });
  const args = `from: "${from}", days: 3`;
  const { calendar } = await api.graphql(`{ calendar(${args}) { timeZone days { date startsAt endsAt } } }`);
  expect(calendar).toMatchObject({ timeZone: zone, days: [{ date: from }, {}, {}] });
  expect(calendar.days.map((day) => (Date.parse(day.endsAt) - Date.parse(day.startsAt)) / 3.6e6)).toEqual(hours);
  const foreseen = await cells(api, args);
  expect(foreseen.map(({ planned }) => planned)).toEqual(hours);
  api.advance(7 * DAY);
  await tick(api.ctx);
  expect(await cells(api, args)).toEqual(foreseen);
});

test("by default the last day is today, by the zone's own date", async () => {
  const api = await startApi();
  const dates = async (args) =>
    (await api.graphql(`{ calendar(${args}) { days { date } } }`)).calendar.days.map(({ date }) => date);
  expect(await dates('days: 2')).toEqual(['2027-02-28', '2027-03-01']);
  expect(await dates('days: 2, timeZone: "Pacific/Kiritimati"')).toEqual(['2027-03-01', '2027-03-02']);
  expect(await dates('days: 62, from: "2999-12-31"')).toHaveLength(62);
});

test('rows are paged by name', async () => {
  const api = await startApi();
  const page = async (after) =>
    (
      await api.graphql(
        'query($after: String) { calendar { rows(first: 1, after: $after) { totalCount nodes { job { name } } pageInfo { hasNextPage endCursor } } } }',
        { after },
      )
    ).calendar.rows;
  const first = await page();
  expect(first).toMatchObject({ totalCount: 2, nodes: [{ job: { name: 'db' } }], pageInfo: { hasNextPage: true } });
  expect(await page(first.pageInfo.endCursor)).toMatchObject({
    nodes: [{ job: { name: 'web' } }],
    pageInfo: { hasNextPage: false },
  });
});

test('what is out of range is refused by name', async () => {
  const api = await startApi();
  for (const [args, first, message] of [
    ['days: 0', 1, '"days" must be from 1 to 62, not 0.'],
    ['days: 63', 1, '"days" must be from 1 to 62, not 63.'],
    ['days: 1', 101, '"first" must be from 0 to 100, not 101.'],
    ['from: "2027-02-30"', 1, '"from" must be a date'],
    ['from: "2027-03-01T00:00:00Z"', 1, '"from" must be a date'],
    ['from: "1969-12-31"', 1, 'in the years 1970 to 2999'],
    ['from: "9999-12-31"', 1, 'in the years 1970 to 2999'],
    ['timeZone: "Mars/Olympus"', 1, 'is not a time zone'],
  ]) {
    const { errors } = await api.tryGraphql(`{ calendar(${args}) { rows(first: ${first}) { totalCount } } }`);
    expect(errors, args).toMatchObject([
      { message: expect.stringContaining(message), extensions: { code: 'BAD_INPUT' } },
    ]);
  }
});
