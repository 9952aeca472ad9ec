import { expect, test } from 'vitest';
import { configuration, startApi } from '../../support/api.ts';

const alone = (rules = '') => configuration({ web: `Allow Duplicate Jobs = no; ${rules}` });
const statuses = async (api) => (await api.get('/v1/runs')).items.map(({ status }) => status).reverse();

test.for([
  ['', 'QUEUED', 'FULL', ['QUEUED', 'CANCELED']],
  ['', 'RUNNING', 'FULL', ['RUNNING', 'CANCELED']],
  ['Cancel Queued Duplicates = yes', 'QUEUED', 'DIFFERENTIAL', ['CANCELED', 'QUEUED']],
  ['Cancel Queued Duplicates = yes', 'RUNNING', 'DIFFERENTIAL', ['RUNNING', 'CANCELED']],
  ['Cancel Running Duplicates = yes', 'RUNNING', 'INCREMENTAL', ['CANCELED', 'QUEUED']],
  ['Cancel Lower Level Duplicates = yes', 'RUNNING', 'FULL', ['CANCELED', 'QUEUED']],
  ['Cancel Lower Level Duplicates = yes', 'QUEUED', 'DIFFERENTIAL', ['QUEUED', 'CANCELED']],
  [
    'Cancel Lower Level Duplicates = yes; Cancel Running Duplicates = yes',
    'RUNNING',
    'INCREMENTAL',
    ['RUNNING', 'CANCELED'],
  ],
  [
    'Cancel Lower Level Duplicates = yes; Cancel Queued Duplicates = yes',
    'QUEUED',
    'DIFFERENTIAL',
    ['CANCELED', 'QUEUED'],
  ],
])('with "%s", a %s Differential meets a new %s', async ([rules, state, level, expected]) => {
  const api = await startApi(alone(rules));
  await api.backUp('web');
  await api.run('web', { level: 'DIFFERENTIAL' });
  if (state === 'RUNNING') await api.claim(['web']);
  expect((await api.run('web', { level })).status).toBe(expected[1]);
  expect((await statuses(api)).slice(1)).toEqual(expected);
  const [loser, winner] = expected[0] === 'CANCELED' ? [2, 3] : [3, 2];
  expect(await api.graphql(`{ run(id: ${loser}) { duplicateOf { id } } }`)).toEqual({
    run: { duplicateOf: { id: `${winner}` } },
  });
});

test('of duplicates that race, one is left', async () => {
  const api = await startApi(alone());
  await Promise.all(Array.from({ length: 8 }, () => api.run('web')));
  expect((await statuses(api)).filter((status) => status === 'QUEUED')).toHaveLength(1);
});

test('a canceled duplicate forces no upgrade, but a Full that failed or was canceled does', async () => {
  const api = await startApi(alone('Rerun Failed Levels = yes'));
  await api.backUp('web');
  await api.run('web');
  expect(await api.run('web', { level: 'FULL' })).toMatchObject({ status: 'CANCELED' });
  const held = await api.claim(['web']);
  expect(held.task.level).toBe('INCREMENTAL');
  await held.complete();
  expect(await api.backUp('web')).toMatchObject({ level: 'INCREMENTAL' });

  await api.post(`/v1/runs/${(await api.run('web', { level: 'FULL' })).id}/cancel`);
  expect(await api.backUp('web', { status: 'ERROR' })).toMatchObject({
    level: 'FULL',
    levelReason: expect.stringContaining('failed'),
  });
  const full = await api.backUp('web');
  expect(full.level).toBe('FULL');
  await api.backUp('web');
  await api.backUp('web', { level: 'DIFFERENTIAL', status: 'ERROR' });
  expect(await api.backUp('web')).toMatchObject({ level: 'DIFFERENTIAL', baseRunId: full.id, since: full.startedAt });
  expect(await api.backUp('web')).toMatchObject({ level: 'INCREMENTAL' });
});

test('without Rerun Failed Levels, a failed Full changes nothing', async () => {
  const api = await startApi();
  await api.backUp('web');
  await api.backUp('web', { level: 'FULL', status: 'ERROR' });
  expect(await api.backUp('web')).toMatchObject({ level: 'INCREMENTAL' });
});

test('two restores are never duplicates', async () => {
  const extra = 'Job { Name = back; JobDefs = base; Type = Restore; Client = web; Allow Duplicate Jobs = no }';
  const api = await startApi(configuration({ extra }));
  const { id } = await api.backUp('web');
  for (const where of ['/one', '/two'])
    expect(await api.post('/v1/restores', { runId: id, where })).toMatchObject({ status: 'QUEUED' });
});
