import { expect, test } from 'vitest';
import { configuration, startApi } from '../../support/api.ts';

async function taskFor(api, request, client = 'web') {
  await api.post('/v1/restores', request);
  const held = await api.claim([client]);
  await held.complete();
  return held.task;
}

test('a restore reads the chain of its backup, and no other run', async () => {
  const api = await startApi();
  const ids = [];
  for (const options of [{}, {}, { level: 'DIFFERENTIAL' }, { status: 'ERROR' }, {}, { level: 'FULL' }]) {
    ids.push((await api.backUp('web', options)).id);
  }
  const chainOf = async (runId) =>
    (await taskFor(api, { runId, where: '/tmp/out' })).sources.map((source) => source.runId);
  expect(await chainOf(ids[1])).toEqual([ids[0], ids[1]]);
  expect(await chainOf(ids[4])).toEqual([ids[0], ids[2], ids[4]]);
  expect(await chainOf(ids[5])).toEqual([ids[5]]);
});

test("Volumes are looked for at the Storage's Location, and then where they were written", async () => {
  const api = await startApi();
  const { id } = await api.backUp('web');
  await api.apply(configuration({ storage: 'Location = "/mnt/new"' }));
  const { sources } = await taskFor(api, { runId: id, where: '/tmp/out' });
  expect(sources[0].spans).toMatchObject([{ volume: 'Default-0001', locations: ['/mnt/new', '/srv/volumes'] }]);
});

test('a backup can be restored when its Job, Client, Pool and Storage have all been removed', async () => {
  const api = await startApi();
  const { id } = await api.backUp('web');
  await api.apply(configuration().replaceAll('web', 'new').replaceAll('disk', 'other').replaceAll('Default', 'Other'));
  expect((await api.request('POST', '/v1/restores', { runId: id, where: '/' })).body.detail).toContain('Name a Client');
  expect((await taskFor(api, { runId: id, where: '/', client: 'db' }, 'db')).sources).toHaveLength(1);
});

test("a Restore Job gives the defaults, and of several the Client's own is taken", async () => {
  const job = (name, client) =>
    `Job { Name = ${name}; JobDefs = base; Type = Restore; Client = ${client}; Where = /r/${name}; Replace = never }\n`;
  const api = await startApi(configuration({ extra: job('one', 'db') + job('two', 'web') }));
  const { id } = await api.backUp('web');
  expect(await taskFor(api, { runId: id })).toMatchObject({ job: 'two', where: '/r/two', replace: 'NEVER' });
  expect(await taskFor(api, { runId: id, job: 'one', replace: 'IF_NEWER' })).toMatchObject({
    where: '/r/one',
    replace: 'IF_NEWER',
  });
  await api.apply(configuration({ extra: job('one', 'web') + job('two', 'web') }));
  expect((await api.request('POST', '/v1/restores', { runId: id })).body.detail).toContain('one, two');
});

test('a restore that could not be whole, or has no target, is refused', async () => {
  const api = await startApi();
  const full = await api.backUp('web');
  const next = await api.backUp('web');
  const failed = await api.backUp('web', { status: 'ERROR' });
  const refusal = async (request) =>
    (await api.request('POST', '/v1/restores', { where: '/tmp/out', ...request })).body.detail;

  expect(await refusal({ runId: 99 })).toContain('no run 99');
  expect(await refusal({ runId: failed.id })).toContain('is ERROR');
  for (const where of [undefined, '']) expect(await refusal({ runId: full.id, where })).toContain('Say where');
  for (const where of ['/a\0', '/a\ud800']) expect(await refusal({ runId: full.id, where })).toContain('no path can');
  expect(await refusal({ runId: full.id, where: 'out' })).toContain('absolute');
  await api.sql(`delete from volume_spans where run_id = ${full.id}`);
  expect(await refusal({ runId: next.id })).toContain(`needs run ${full.id}`);
  await api.sql(`update runs set base_run_id = null where id = ${next.id}`);
  expect(await refusal({ runId: next.id })).toContain('does not lead back');
  expect((await api.get('/v1/runs?type=RESTORE')).items).toEqual([]);
});

test('the restore of a backup that missed files says so', async () => {
  const api = await startApi();
  const { runId } = await taskFor(api, {
    runId: (await api.backUp('web', { status: 'WARNING' })).id,
    where: '/tmp/out',
  });
  expect((await api.get(`/v1/runs/${runId}/logs`)).items[1]).toMatchObject({
    severity: 'WARNING',
    text: expect.stringContaining('Run 1 ended WARNING'),
  });
});
