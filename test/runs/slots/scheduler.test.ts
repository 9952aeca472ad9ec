import { expect, test } from 'vitest';
import { tick } from '../../../src/tick.ts';
import { configuration, startApi } from '../../support/api.ts';

// The tests start on Monday, 1 March 2027, at 12:00:10 UTC.
const scheduled = (lines, options = {}) =>
  configuration({
    ...options,
    web: `Schedule = s; ${options.web ?? ''}`,
    extra: `Schedule { Name = s\n${lines}\n}\n${options.extra ?? ''}`,
  });

const slots = (api) =>
  api.sql(
    `select to_char(due_at at time zone 'UTC', 'Dy HH24:MI') as due, level, outcome from slots order by due_at, line`,
  );
const runs = async (api) => (await api.get('/v1/runs')).items.reverse();

test('a slot is queued once, however ticks repeat, race or come out of order', async () => {
  const api = await startApi(
    scheduled('Run = Level=Full Pool=Other Priority=3 daily at 12:01', { extra: 'Pool { Name = Other }' }),
  );
  expect(await tick(api.ctx)).toMatchObject({ queued: 0 });
  api.advance(50);
  const results = await Promise.all([1, 2, 3, 4].map(() => tick(api.ctx)));
  expect(results.map(({ queued }) => queued).sort()).toEqual([0, 0, 0, 1]);
  await (await api.claim(['web'])).complete();
  for (const seconds of [-30, 30, 60]) {
    api.advance(seconds);
    await tick(api.ctx);
  }
  expect(await runs(api)).toMatchObject([
    {
      origin: 'SCHEDULE',
      requestedBy: 's',
      level: 'FULL',
      pool: 'Other',
      priority: 3,
      scheduledAt: '2027-03-01T12:01:00.000Z',
    },
  ]);
});

test('after an outage a Job catches up once, at the highest level that it missed', async () => {
  const api = await startApi(scheduled('Run = Full wed at 1:00\nRun = Incremental tue,thu at 1:00'));
  api.advance(3 * 86_400);
  await tick(api.ctx);
  expect(await slots(api)).toEqual([
    { due: 'Tue 01:00', level: 'INCREMENTAL', outcome: 'MISSED' },
    { due: 'Wed 01:00', level: 'FULL', outcome: 'LATE' },
    { due: 'Thu 01:00', level: 'INCREMENTAL', outcome: 'MISSED' },
  ]);
  expect(await runs(api)).toMatchObject([{ level: 'FULL' }]);
});

test('each minute is read by the revision that was in force then', async () => {
  const api = await startApi(scheduled('Run = Full daily at 12:01'));
  api.advance(70);
  await api.apply(scheduled('Run = Incremental daily at 12:01\nRun = Differential daily at 12:02'));
  api.advance(60);
  await tick(api.ctx);
  expect((await runs(api)).map(({ level }) => level)).toEqual(['FULL', 'DIFFERENTIAL']);
});

test('runs do not pile up for an agent that stays away', async () => {
  const api = await startApi(scheduled('Run = Incremental hourly at 0:00', { director: 'FD Connect Timeout = 1 day' }));
  for (let hour = 0; hour < 3; hour++) {
    api.advance(3600);
    await tick(api.ctx);
  }
  expect((await slots(api)).map(({ outcome }) => outcome)).toEqual(['RAN', 'SKIPPED', 'SKIPPED']);
});

test.for([
  ['Job', (line) => scheduled(line, { web: 'Enabled = no' })],
  ['Schedule', (line) => scheduled(`${line}\nEnabled = no`)],
  ['Client', (line) => scheduled(line).replace('Client { Name = web', '$&; Enabled = no')],
  ['Storage', (line) => scheduled(line, { storage: 'Enabled = no' })],
])('a disabled %s skips the slot, on record', async ([kind, config]) => {
  const api = await startApi(config('Run = Full daily at 12:01'));
  api.advance(60);
  await tick(api.ctx);
  expect(await api.sql('select outcome, reason from slots')).toEqual([
    { outcome: 'SKIPPED', reason: expect.stringMatching(`^${kind} .* disabled`) },
  ]);
  expect(await runs(api)).toEqual([]);
});

test("a Schedule's time zone counts, and a Restore Job is never scheduled", async () => {
  const extra = 'Job { Name = back; JobDefs = base; Type = Restore; Client = web; Schedule = s }';
  const api = await startApi(scheduled('Time Zone = Asia/Tokyo\nRun = Full daily at 21:01', { extra }));
  api.advance(60);
  await tick(api.ctx);
  expect(await slots(api)).toEqual([{ due: 'Mon 12:01', level: 'FULL', outcome: 'RAN' }]);
});

test('a level that is not supported skips the slot, rather than run as another', async () => {
  const api = await startApi(scheduled('Run = Level=Since daily at 12:01\nRun = VirtualFull daily at 12:01'));
  api.advance(60);
  await tick(api.ctx);
  expect(await api.sql('select outcome, reason from slots order by line')).toEqual(
    [/Since is not supported/, /level VirtualFull/].map((reason) => ({
      outcome: 'SKIPPED',
      reason: expect.stringMatching(reason),
    })),
  );
});

test('Schedules go on after the clock was a year ahead for a moment', async () => {
  const api = await startApi(scheduled('Run = Full daily at 12:01'));
  for (const seconds of [365 * 86_400, -365 * 86_400, 60]) {
    api.advance(seconds);
    await tick(api.ctx);
  }
  expect(await slots(api)).toEqual([{ due: 'Mon 12:01', level: 'FULL', outcome: 'RAN' }]);
  expect(await runs(api)).toMatchObject([
    { status: 'CANCELED' },
    { status: 'QUEUED', scheduledAt: '2027-03-01T12:01:00.000Z' },
  ]);
  expect(api.logged).toContainEqual({ message: expect.stringContaining('clock has gone back') });
});
