import { expect, test } from 'vitest';
import { configuration, startApi } from '../../support/api.ts';

test('the first backup becomes a Full, and each Incremental builds on the last good backup', async () => {
  const api = await startApi();
  const full = await api.backUp('web');
  expect(full).toMatchObject({ level: 'FULL', baseRunId: null, levelReason: expect.stringContaining('no good Full') });
  expect(full.task).toMatchObject({ since: null, compareWithBase: false });

  const first = await api.backUp('web');
  expect(first).toMatchObject({ level: 'INCREMENTAL', baseRunId: full.id, task: { since: full.startedAt } });
  await api.backUp('web', { status: 'ERROR' });
  await api.backUp('db');
  expect(await api.backUp('web')).toMatchObject({ baseRunId: first.id, task: { since: first.startedAt } });
  expect(await api.backUp('web', { level: 'DIFFERENTIAL' })).toMatchObject({
    baseRunId: full.id,
    task: { since: full.startedAt },
  });
});

test('a failed Full is nothing to build on', async () => {
  const api = await startApi();
  await api.backUp('web', { status: 'ERROR' });
  expect(await api.backUp('web')).toMatchObject({ level: 'FULL' });
});

test.for([
  ['a File is added', { fileSet: 'File = /srv/more' }, 'FULL'],
  ['an option changes', { fileSet: 'Options { OneFS = no }' }, 'FULL'],
  ['something else changes', { web: 'Priority = 3' }, 'INCREMENTAL'],
])('when %s', async ([, change, level]) => {
  const api = await startApi();
  await api.backUp('web');
  await api.apply(configuration(change));
  expect(await api.backUp('web')).toMatchObject({ level });
});

test('Ignore FileSet Changes keeps the chain, and another Client does not', async () => {
  const ignoring = (options) =>
    configuration(options).replace('Name = site;', 'Name = site; Ignore FileSet Changes = yes;');
  const api = await startApi(ignoring());
  await api.backUp('web');
  await api.apply(ignoring({ fileSet: 'File = /srv/more' }));
  expect(await api.backUp('web')).toMatchObject({ level: 'INCREMENTAL' });
  await api.apply(ignoring({ web: 'Client = db' }));
  expect(await api.backUp('web', { client: 'db' })).toMatchObject({ level: 'FULL' });
});

test('the intervals upgrade a level, and the Pool and its Storage follow', async () => {
  const api = await startApi(
    configuration({
      web: 'Max Full Interval = 10 days; Max Diff Interval = 2 days; Full Backup Pool = Fulls',
      extra: 'Pool { Name = Fulls; Storage = vault }\nStorage { Name = vault; Location = "/srv/vault" }',
    }),
  );
  const full = await api.backUp('web');
  expect(full).toMatchObject({
    level: 'FULL',
    pool: 'Fulls',
    storage: 'vault',
    task: { storage: { location: '/srv/vault' } },
  });
  expect(await api.backUp('web')).toMatchObject({ level: 'INCREMENTAL', pool: 'Default', storage: 'disk' });
  api.advance(2 * 86_400);
  const differential = await api.backUp('web');
  expect(differential).toMatchObject({ level: 'DIFFERENTIAL', baseRunId: full.id, task: { since: full.startedAt } });
  expect(await api.backUp('web')).toMatchObject({ level: 'INCREMENTAL', baseRunId: differential.id });
  api.advance(8 * 86_400);
  expect(await api.backUp('web')).toMatchObject({
    level: 'FULL',
    levelReason: expect.stringContaining('Max Full Interval'),
  });
});

test.for([
  ['is always an hour behind', -3600, -3600, -3600],
  ['is always an hour ahead', 3600, 3600, 3600],
  ['has been set back', 3600, 0, 0],
  ['has been set forward', -3600, 0, -3600],
])('no change is missed when the client clock %s', async ([, skewThen, skewNow, expected]) => {
  const api = await startApi();
  const start = api.now().getTime();
  await api.run('web');
  await (await api.claim(['web'], { skewSeconds: skewThen })).complete();
  api.advance(600);
  await api.run('web');
  const { task } = await api.claim(['web'], { skewSeconds: skewNow });
  expect(new Date(task.since).getTime() - start).toBe(expected * 1000);
});

test('a backup compares with its base if it is Accurate, or if the base missed something', async () => {
  const api = await startApi(configuration({ db: 'Accurate = yes' }));
  await api.backUp('web');
  expect((await api.backUp('web', { status: 'WARNING' })).task).toMatchObject({
    compareWithBase: false,
    recordDeletions: false,
  });
  expect((await api.backUp('web')).task).toMatchObject({ compareWithBase: true, recordDeletions: false });
  await api.backUp('db');
  expect((await api.backUp('db')).task).toMatchObject({ compareWithBase: true, recordDeletions: true });
});
