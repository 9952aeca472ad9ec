import { expect, test } from 'vitest';
import { prune } from '../../src/retention/prune.ts';
import { tick } from '../../src/tick.ts';
import { configuration, startApi } from '../support/api.ts';
import { progress } from '../support/reports.ts';

const HOUR = 3600;
const scheduled = (lines, web = '', director = '') =>
  configuration({ director, web: `Schedule = s; ${web}`, extra: `Schedule { Name = s\n${lines}\n}` });
const protection = async (api) =>
  (
    await api.graphql(
      '{ job(name: "web") { lastGoodBackup { id } recoveryPoint { objectiveSeconds ageSeconds met } } }',
    )
  ).job;

test.for([
  ['Run = Full sun at 2:05\nRun = Incremental mon-sat at 2:05\nTime Zone = Europe/Berlin', '', 26 * HOUR],
  ['Run = Incremental mon-fri at 21:00', '', 74 * HOUR],
  ['Run = Full 1st sun at 1:00', '', (35 * 24 + 2) * HOUR],
  ['Run = Full hourly at 0:05', 'Recovery Point Objective = 90 min', 1.5 * HOUR],
  ['Run = Full daily at 1:00', 'Enabled = no', null],
  ['Run = Full daily at 1:00', 'Recovery Point Objective = 0', null],
])('the objective of %j with %j', async ([lines, web, seconds]) => {
  const { recoveryPoint } = await protection(await startApi(scheduled(lines, web)));
  expect(recoveryPoint).toEqual(seconds && { objectiveSeconds: `${seconds}`, ageSeconds: null, met: false });
});

test('the objective is met from the start of the last good backup, for as long as it says', async () => {
  const api = await startApi(scheduled('Run = Full daily at 2:05'));
  await api.backUp('web');
  await api.backUp('web', { status: 'ERROR' });
  api.advance(26 * HOUR - 120);
  expect(await protection(api)).toMatchObject({
    lastGoodBackup: { id: '1' },
    recoveryPoint: { ageSeconds: `${26 * HOUR}`, met: true },
  });
  api.advance(1);
  expect((await api.get('/v1/jobs')).items).toMatchObject([
    { name: 'db', lastGoodBackup: null, nextRun: null, recoveryPoint: null },
    {
      name: 'web',
      lastGoodBackup: { id: 1 },
      nextRun: { at: '2027-03-03T02:05:00.000Z' },
      recoveryPoint: { met: false },
    },
  ]);
});

test('a run shows its rate, and how far it is when the last Full tells', async () => {
  const api = await startApi();
  await api.backUp('web', { files: ['a', 'b', 'c', 'd'] });
  const { id } = await api.run('web', { level: 'FULL' });
  const held = await api.claim(['web']);
  api.advance(4);
  await held.send('heartbeat', { progress: progress(1), logs: [] });
  expect(await api.show(id)).toMatchObject({ files: 1, bytes: 100, bytesPerSecond: 25, fraction: 0.25 });
});

test('a log can be followed by its cursor', async () => {
  const api = await startApi();
  await api.run('web');
  const held = await api.claim(['web']);
  const { endCursor } = await api.get('/v1/runs/1/logs');
  expect((await api.get(`/v1/runs/1/logs?after=${endCursor}`)).items).toEqual([]);
  await held.send('heartbeat', { progress: progress(1), logs: [{ sequence: 1, severity: 'INFO', text: 'new' }] });
  expect((await api.get(`/v1/runs/1/logs?after=${endCursor}`)).items).toMatchObject([{ text: 'new' }]);
});

test('planned is shown against actual, within Max Start Delay, for as long as statistics are kept', async () => {
  const lines = 'Run = Full tue at 1:00\nRun = Differential wed at 1:00\nRun = Incremental daily at 6:00';
  const api = await startApi(scheduled(lines, 'Max Start Delay = 12 hours', 'Statistics Retention = 1 day'));
  api.advance(2 * 86_400);
  await tick(api.ctx);
  const planned = async () =>
    (await api.graphql('{ job(name: "web") { slots { nodes { dueAt outcome reason run { level } } } } }')).job.slots
      .nodes;
  expect(await planned()).toMatchObject([
    {
      dueAt: '2027-03-03T06:00:00.000Z',
      outcome: 'MISSED',
      reason: expect.stringContaining('makes up for it'),
      run: null,
    },
    { dueAt: '2027-03-03T01:00:00.000Z', outcome: 'LATE', run: { level: 'DIFFERENTIAL' } },
    { dueAt: '2027-03-02T06:00:00.000Z', outcome: 'MISSED' },
    { dueAt: '2027-03-02T01:00:00.000Z', outcome: 'MISSED', reason: expect.stringContaining('Max Start Delay') },
  ]);
  await prune(api.ctx);
  expect(await planned()).toHaveLength(2);
});

test("raising a limit takes effect at once, and a Job's Catalog overrides its Client's", async () => {
  const catalogs = ['one', 'two'].map((name) => `Catalog { Name = ${name}; DB Name = x; DB User = x }`).join('\n');
  const config = configuration({ director: 'Maximum Concurrent Jobs = 1', web: 'Catalog = two', extra: catalogs });
  const api = await startApi(config.replaceAll(/Client \{ Name = \w+/g, '$&; Catalog = one'));
  expect([(await api.run('web')).catalog, (await api.run('db')).catalog]).toEqual(['two', 'one']);
  await api.claim(['web', 'db']);
  await api.request('PATCH', '/v1/resources/Director/dir', { declared: { MaximumConcurrentJobs: 2 } });
  expect((await api.claim(['web', 'db'])).task.job).toBe('db');
});
