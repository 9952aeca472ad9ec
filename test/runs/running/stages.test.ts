import { expect, test } from 'vitest';
import { tick } from '../../../src/tick.ts';
import { configuration, startApi } from '../../support/api.ts';
import { fileBatch } from '../../support/reports.ts';

const SCRIPTS =
  'Run Before Job = before; Client Run Before Job = client; Run After Job = after; Run After Failed Job = failed';
const asDirector = (api) => api.claim([], { director: true });
const texts = (steps) => steps.map(({ text }) => text);

/** A run whose first stage a director agent holds, with both agents online. */
async function begun(web = SCRIPTS) {
  const api = await startApi(configuration({ web }));
  await api.claim(['web']);
  const { id } = await api.run('web');
  return { api, id, director: await asDirector(api) };
}

test("a run passes from the director agent to its Client's and back, holding its slot", async () => {
  const { api, id, director } = await begun();
  expect(director.task).toMatchObject({
    type: 'SCRIPTS',
    before: [{ text: 'before' }],
    after: [],
    variables: { l: 'Full', d: 'dir' },
  });
  expect((await director.attempt('report-files', fileBatch(1, ['a']))).body.code).toBe('CONFLICT');
  const next = await api.run('web');
  expect(await api.claim(['web'])).toBeNull();
  for (let round = 0; round < 2; round++) await director.complete();

  expect(await asDirector(api)).toBeNull();
  const client = await api.claim(['web']);
  expect([client.task.runId, texts(client.task.before), client.task.after]).toEqual([id, ['client'], []]);
  await client.complete({ files: ['a', 'b'] });
  expect(await api.show(id)).toMatchObject({ status: 'RUNNING' });
  expect((await api.show(next.id)).waitingFor.reason).toBe('JOB_LIMIT');

  const last = await asDirector(api);
  expect(last.task).toMatchObject({ status: 'OK', files: 2, variables: { V: 'Default-0001' } });
  await last.complete({ status: 'WARNING', reason: 'The script failed.' });
  expect(await api.show(id)).toMatchObject({ status: 'WARNING', statusReason: 'The script failed.', files: 2 });
});

test('a run starts only when both of its agents are online', async () => {
  const api = await startApi(configuration({ web: SCRIPTS }));
  const { id } = await api.run('web');
  expect(await asDirector(api)).toBeNull();
  expect((await api.show(id)).waitingFor.message).toContain('--client "web"');
  api.advance(60);
  expect(await api.claim(['web'])).toBeNull();
  expect((await api.show(id)).waitingFor.message).toContain('--director');
});

test('when the first scripts fail, the work is left out and the scripts for a failure run', async () => {
  const { api, id, director } = await begun();
  await director.complete({ status: 'ERROR', reason: 'No dump.' });
  expect(await api.claim(['web'])).toBeNull();
  const last = await asDirector(api);
  expect(last.task.status).toBe('ERROR');
  await last.complete({ status: 'ERROR' });
  expect(await api.show(id)).toMatchObject({ status: 'ERROR', statusReason: 'No dump.' });
  expect(await asDirector(api)).toBeNull();
});

test.for([
  ['CANCELED', (api, id) => api.post(`/v1/runs/${id}/cancel`)],
  ['ERROR', (api) => api.advance(71) ?? tick(api.ctx)],
])('a run that the server ends %s is final at once, and its scripts for a failure follow', async ([status, end]) => {
  const { api, id, director } = await begun();
  await director.complete();
  await api.claim(['web']);
  await end(api, id);
  const { endedAt } = await api.show(id);

  const last = await asDirector(api);
  expect(last.task).toMatchObject({ runId: id, status });
  await last.complete({ logs: [{ sequence: 1, severity: 'INFO', text: 'Cleaned up.' }] });
  expect(await api.show(id)).toMatchObject({ status, endedAt });
  expect((await api.get(`/v1/runs/${id}/logs`)).items.at(-1).text).toBe('Cleaned up.');
  expect(await asDirector(api)).toBeNull();
});

test.for([
  ['is offline', 60, 0],
  ['never takes over', 0, 71],
])('a good backup stays good if the director agent %s', async ([, before, after]) => {
  const { api, id, director } = await begun();
  await director.complete();
  const client = await api.claim(['web']);
  api.advance(before);
  await client.complete();
  api.advance(after);
  await tick(api.ctx);
  expect(await api.show(id)).toMatchObject({
    status: 'WARNING',
    statusReason: expect.stringContaining('scripts after it'),
  });
  expect(await api.post('/v1/restores', { runId: id, where: '/out' })).toMatchObject({ status: 'QUEUED' });
});

test('scripts keep the order in which they were written, with those of the JobDefs last', async () => {
  const block = (name) => `RunScript { Runs When = Before; Command = ${name} }`;
  const web = `Client Run Before Job = one; ${block('two')}; Client Run Before Job = three`;
  const api = await startApi(configuration({ web }).replace('Name = base;', `$& ${block('four')};`));
  expect(texts((await api.backUp('web')).task.before)).toEqual(['one', 'two', 'three', 'four']);
  expect(await api.apply((await api.get('/v1/configuration')).text)).toMatchObject({ changed: false });
});

test('an Admin Job runs no script on its Client, and says so', async () => {
  const api = await startApi(configuration({ web: 'Type = Admin; Client Run Before Job = x' }));
  await api.run('web');
  expect((await api.claim(['web'])).task).toMatchObject({ before: [], after: [] });
  expect((await api.get('/v1/runs/1/logs')).items.at(-1).text).toContain('Runs On Client = no');
});

test("Run starts other Jobs with this run's level, and they start no more", async () => {
  const web = 'Run = "db level=%l since=\\"%s\\" priority=20"; Run = "nowhere"; Run = web; Allow Duplicate Jobs = no';
  const api = await startApi(configuration({ web, db: 'Run = web' }));
  await api.run('web');
  const [first] = await api.claimAll(['web']);
  expect((await api.get('/v1/runs/1/logs')).items.map(({ severity }) => severity)).toEqual([
    'INFO',
    'INFO',
    'ERROR',
    'INFO',
  ]);
  await first.complete();
  for (const client of ['web', 'db']) await (await api.claim([client])).complete();
  expect((await api.get('/v1/runs')).items).toMatchObject([
    { job: 'web', origin: 'RUN', parentRunId: 1, status: 'OK' },
    { job: 'db', origin: 'RUN', parentRunId: 1, status: 'OK', level: 'FULL', priority: 20 },
    { job: 'web', origin: 'API' },
  ]);
});
