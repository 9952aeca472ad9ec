import { expect, test } from 'vitest';
import { tick } from '../../../src/tick.ts';
import { configuration, startApi } from '../../support/api.ts';

const SECOND_WEB_JOB = 'Job { Name = other; JobDefs = base; Client = web }';

test.for([
  ['DIRECTOR_LIMIT', { director: 'Maximum Concurrent Jobs = 1' }, 'db'],
  ['STORAGE_LIMIT', { storage: 'Maximum Concurrent Jobs = 1' }, 'db'],
  ['CLIENT_LIMIT', { extra: SECOND_WEB_JOB }, 'other'],
  ['JOB_LIMIT', {}, 'web'],
])('a run waits for %s, says so, and starts when the slot is free', async ([reason, options, job]) => {
  const api = await startApi(configuration(options));
  await api.run('web');
  const first = await api.claim(['web', 'db']);
  const { id } = await api.run(job);
  expect(await api.claim(['web', 'db'])).toBeNull();
  expect((await api.show(id)).waitingFor.reason).toBe(reason);
  await first.complete();
  expect((await api.claim(['web', 'db'])).task.runId).toBe(id);
});

test('a blocked run does not hold up the ones behind it', async () => {
  const api = await startApi();
  for (const job of ['web', 'web', 'db']) await api.run(job);
  expect((await api.claimAll(['web', 'db'])).map(({ task }) => task.runId)).toEqual([1, 3]);
});

test('racing agents never take a run twice, nor pass a limit', async () => {
  const many = 'Maximum Concurrent Jobs = 50';
  const api = await startApi(
    configuration({ director: 'Maximum Concurrent Jobs = 4', web: many }).replace('Client { Name = web', `$&; ${many}`),
  );
  await Promise.all(Array.from({ length: 12 }, () => api.run('web')));
  const claims = await Promise.all(Array.from({ length: 12 }, () => api.claimAll(['web'])));
  expect(
    claims
      .flat()
      .map(({ task }) => task.runId)
      .sort(),
  ).toEqual([1, 2, 3, 4]);
});

test('priorities run one at a time, best first', async () => {
  const api = await startApi(configuration({ db: 'Priority = 5' }));
  await api.claim(['db']);
  const web = await api.run('web');
  await api.run('db');
  expect(await api.claim(['web'])).toBeNull();
  const db = await api.claim(['db']);
  expect(await api.claim(['web'])).toBeNull();
  expect((await api.show(web.id)).waitingFor.reason).toBe('PRIORITY');
  await db.complete();
  expect((await api.claim(['web'])).task.runId).toBe(web.id);
});

test.for([
  ['both', 'yes', 'yes', true],
  ['only the newcomer', 'no', 'yes', false],
  ['only the running Job', 'yes', 'no', false],
])('a better priority joins a running one if both allow mixing: %s', async ([, web, db, starts]) => {
  const api = await startApi(
    configuration({ web: `Allow Mixed Priority = ${web}`, db: `Priority = 5; Allow Mixed Priority = ${db}` }),
  );
  await api.run('web');
  await api.claim(['web']);
  await api.run('db');
  expect((await api.claim(['db'])) !== null).toBe(starts);
});

test('a run whose agent is offline blocks no lower priority', async () => {
  const api = await startApi(configuration({ db: 'Priority = 5' }));
  await api.claim(['db']);
  api.advance(61);
  const db = await api.run('db');
  expect((await api.show(db.id)).waitingFor).toMatchObject({
    reason: 'AGENT',
    message: expect.stringContaining('--client "db"'),
  });
  await api.run('web');
  expect(await api.claim(['web'])).not.toBeNull();
});

test("the limit that counts is that of the final level's Storage", async () => {
  const extra = 'Pool { Name = Fulls; Storage = vault }\nStorage { Name = vault; Location = "/srv/vault" }';
  const api = await startApi(configuration({ web: 'Full Backup Pool = Fulls', db: 'Full Backup Pool = Fulls', extra }));
  await api.run('web');
  const { id } = await api.run('db');
  await api.claim(['web']);
  expect(await api.claim(['db'])).toBeNull();
  expect((await api.show(id)).waitingFor.reason).toBe('STORAGE_LIMIT');
});

test('a queued run follows its Job to another Client', async () => {
  const api = await startApi();
  const { id } = await api.run('web');
  await api.apply(configuration({ web: 'Client = db' }));
  expect(await api.claim(['web'])).toBeNull();
  expect((await api.claim(['db'])).task).toMatchObject({ runId: id, client: 'db' });
});

test('a queued run fails if its Job is removed, and a started one keeps its settings', async () => {
  const api = await startApi();
  await api.run('web');
  const held = await api.claim(['web']);
  const { id } = await api.run('web');
  await api.apply(configuration({ pool: 'Label Format = "New-"' }).replace(/Job \{ Name = web.*/, ''));
  await tick(api.ctx);
  expect(await api.show(id)).toMatchObject({
    status: 'ERROR',
    statusReason: expect.stringContaining('no Job named "web"'),
  });
  expect(await held.send('reserve-volume', { sequence: 1 })).toEqual({ name: 'Default-0001', maxBytes: null });
});

test("an Admin run goes to a director agent, and a backup only to its Client's", async () => {
  const api = await startApi(
    configuration({ extra: 'Job { Name = chores; JobDefs = base; Type = Admin; Client = web }' }),
  );
  await api.run('db');
  const { id } = await api.run('chores');
  await (await api.claim([], { director: true })).complete();
  expect(await api.show(id)).toMatchObject({ type: 'ADMIN', level: null, status: 'OK' });
  expect(await api.claim([], { director: true })).toBeNull();
});
