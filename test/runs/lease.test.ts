import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { tick } from '../../src/tick.ts';
import { startApi } from '../support/api.ts';
import { fileBatch, progress } from '../support/reports.ts';

const WRITES = {
  heartbeat: { progress: progress(1), logs: [{ sequence: 1, severity: 'INFO', text: 'late' }] },
  'read-base': { after: null },
  'reserve-volume': { sequence: 2 },
  'report-volume': { sequence: 1, bytes: 1, blocks: 1, firstIndex: 1, lastIndex: 1, startAddress: 0, endAddress: 0 },
  'report-files': fileBatch(1, ['late']),
  finish: {
    status: 'OK',
    progress: progress(0),
    backup: { scannedAt: '2027-03-01T12:00:00Z', volumes: 0, fileBatches: 0 },
  },
};

async function running() {
  const api = await startApi();
  const { id } = await api.run('web');
  return { api, id, held: await api.claim(['web']) };
}

test.for([
  ['canceled', 'CANCELED', (api, id) => api.post(`/v1/runs/${id}/cancel`)],
  ['expired', 'ERROR', (api) => api.advance(71) ?? tick(api.ctx)],
])('once a run is %s, its agent can write nothing', async ([, status, end]) => {
  const { api, id, held } = await running();
  await held.send('reserve-volume', { sequence: 1 });
  await end(api, id);

  for (const [name, body] of Object.entries(WRITES)) {
    expect(await held.attempt(name, body), name).toMatchObject({ status: 409, body: { code: 'LEASE_LOST' } });
  }
  expect(await api.show(id)).toMatchObject({ status, files: 0 });
  expect(await api.sql('select run_id, status from run_history')).toEqual([{ runId: id, status }]);
  expect(await api.sql('select * from volume_spans')).toEqual([]);
});

test("another agent's token writes nothing", async () => {
  const { api, id, held } = await running();
  for (const [name, body] of Object.entries(WRITES)) {
    expect((await held.attempt(name, { ...body, leaseToken: randomUUID() })).body.code, name).toBe('LEASE_LOST');
  }
  expect(await api.show(id)).toMatchObject({ status: 'RUNNING' });
});

test('heartbeats keep a lease, and show progress', async () => {
  const { api, id, held } = await running();
  for (let beat = 1; beat <= 3; beat++) {
    api.advance(59);
    expect(await tick(api.ctx)).toMatchObject({ stopped: 0 });
    await held.send('heartbeat', { progress: progress(beat), logs: [] });
  }
  expect(await api.show(id)).toMatchObject({ status: 'RUNNING', files: 3, bytes: 300 });
});

test('a claim frees the slot of a dead agent, with no tick', async () => {
  const { api, id } = await running();
  const next = await api.run('web');
  expect(await api.claim(['web'])).toBeNull();
  api.advance(71);
  expect((await api.claim(['web'])).task.runId).toBe(next.id);
  expect(await api.show(id)).toMatchObject({ status: 'ERROR' });
});

test('every call may be repeated, as when its reply was lost', async () => {
  const { api, id, held } = await running();
  await api.run('web');
  expect((await api.claim(['web'], { leaseToken: held.leaseToken })).task).toEqual(held.task);

  const line = { sequence: 1, severity: 'WARNING', text: 'a NUL \0 in a message' };
  let written = {};
  for (let round = 0; round < 2; round++) {
    await held.send('heartbeat', { progress: progress(1), logs: [line] });
    written = await held.write(['a', 'b']);
  }
  for (let round = 0; round < 2; round++) await held.send('finish', { status: 'OK', ...written });

  const { run } = await api.graphql(
    `{ run(id: ${id}) { status files { nodes { path } } volumes { totalCount } logs { nodes { text } } } }`,
  );
  expect(run).toMatchObject({ status: 'OK', volumes: { totalCount: 1 } });
  expect(run.files.nodes).toHaveLength(2);
  expect(run.logs.nodes.slice(1)).toEqual([{ text: 'a NUL \\x00 in a message' }, { text: 'Ended OK.' }]);
  expect(await api.sql('select run_id from run_history')).toHaveLength(1);
});

test.for([
  ['a batch of files', (sent) => ({ ...sent, backup: { ...sent.backup, fileBatches: 2 } }), /2 batches/],
  ['a Volume', (sent) => ({ ...sent, backup: { ...sent.backup, volumes: 2 } }), /2 Volumes/],
  ['the last files', (sent) => ({ ...sent, progress: progress(9) }), /9 files/],
  ['any account of what was written', (sent) => ({ progress: sent.progress }), /did not say/],
])('a backup is not OK if the catalog lacks %s', async ([, distort, reason]) => {
  const { api, id, held } = await running();
  await held.send('finish', { status: 'OK', ...distort(await held.write(['a'])) });
  expect(await api.show(id)).toMatchObject({ status: 'ERROR', statusReason: expect.stringMatching(reason) });
});

test('a batch that skips a number is refused', async () => {
  const { held } = await running();
  expect(await held.attempt('report-files', fileBatch(2, ['a']))).toMatchObject({ body: { code: 'CONFLICT' } });
});

test('a Volume name that the store already has leaves the catalog', async () => {
  const { api, held } = await running();
  expect(await held.send('reserve-volume', { sequence: 1 })).toEqual({ name: 'Default-0001', maxBytes: null });
  for (let round = 0; round < 2; round++) {
    expect(await held.send('reserve-volume', { sequence: 1, taken: 'Default-0001' })).toEqual({
      name: 'Default-0002',
      maxBytes: null,
    });
  }
  expect(await api.sql('select name, status from volumes')).toEqual([{ name: 'Default-0002', status: 'WRITING' }]);
});

test('an agent of another protocol is told which side to upgrade', async () => {
  const api = await startApi();
  const claim = async (protocol) => {
    const agent = { name: 'a', version: '9.9.9', clients: ['web'], director: false };
    return (
      await api.request('POST', '/v1/agent/claim', { protocol, agent, clock: api.now(), leaseToken: randomUUID() })
    ).body.detail;
  };
  expect(await claim(0)).toContain('Upgrade the agent');
  expect(await claim(2)).toContain('Upgrade the server');
});
