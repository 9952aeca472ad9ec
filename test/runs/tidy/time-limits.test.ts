import { expect, test } from 'vitest';
import { tick } from '../../../src/tick.ts';
import { configuration, startApi } from '../../support/api.ts';
import { progress } from '../../support/reports.ts';

/** Lets time pass with a tick each minute, and with whatever else has to keep happening. */
async function pass(api, seconds, meanwhile) {
  for (let left = seconds; left > 0; left -= 60) {
    api.advance(Math.min(left, 60));
    await meanwhile?.();
    await tick(api.ctx);
  }
}

const patient = (web) => configuration({ director: 'FD Connect Timeout = 0', web });

test.for(['Max Start Delay', 'Max Wait Time', 'Max Run Sched Time'])('%s cancels a run that waits', async (limit) => {
  const api = await startApi(patient(`${limit} = 5 minutes`));
  const { id } = await api.run('web');
  await pass(api, 299);
  expect(await api.show(id)).toMatchObject({ status: 'QUEUED' });
  api.advance(1);
  expect(await api.claim(['web'])).toBeNull();
  expect(await api.show(id)).toMatchObject({
    status: 'CANCELED',
    statusReason: `It reached its ${limit}.`,
    startedAt: null,
  });
});

test.for([
  ['Max Run Time = 3 min; Max Start Delay = 2 min; Max Wait Time = 2 min', 180, 'Max Run Time'],
  ['Max Run Time = 9 min; Full Max Runtime = 2 min', 120, 'Full Max Runtime'],
  ['Max Run Time = 2 min; Incremental Max Runtime = 1 min', 120, 'Max Run Time'],
  ['Max Run Sched Time = 3 min', 120, 'Max Run Sched Time'],
])('with %s, a Full that waited a minute is canceled after %i seconds', async ([limits, seconds, name]) => {
  const api = await startApi(patient(limits));
  const { id } = await api.run('web');
  api.advance(60);
  const held = await api.claim(['web']);
  const beat = () => held.send('heartbeat', { progress: progress(1), logs: [] });
  await pass(api, seconds - 1, beat);
  expect(await api.show(id)).toMatchObject({ status: 'RUNNING' });
  api.advance(1);
  await beat();
  expect(await api.show(id)).toMatchObject({ status: 'CANCELED', statusReason: `It reached its ${name}.` });
});

test('a limit that is changed applies to the runs that wait, and one past the calendar is none', async () => {
  const api = await startApi(patient('Max Start Delay = 1 min'));
  const { id } = await api.run('web');
  await api.apply(patient('Max Start Delay = 999999 years'));
  await pass(api, 180);
  expect(await api.show(id)).toMatchObject({ status: 'QUEUED' });
  await api.apply(patient('Max Start Delay = 2 min'));
  await tick(api.ctx);
  expect(await api.show(id)).toMatchObject({ status: 'CANCELED' });
});

test('FD Connect Timeout fails a run whose agent stays away, and not one that waits for a slot', async () => {
  const api = await startApi();
  await tick(api.ctx);
  await api.run('web');
  const held = await api.claim(['web']);
  const [blocked, abandoned] = [await api.run('web'), await api.run('db')];
  const keepAlive = async () => {
    await held.send('heartbeat', { progress: progress(1), logs: [] });
    await api.claim(['web']);
  };
  await pass(api, 179, keepAlive);
  expect(await api.show(abandoned.id)).toMatchObject({ status: 'QUEUED' });
  await pass(api, 1, keepAlive);
  expect(await api.show(abandoned.id)).toMatchObject({
    status: 'ERROR',
    statusReason: expect.stringContaining('FD Connect Timeout'),
  });
  await pass(api, 300, keepAlive);
  expect(await api.show(blocked.id)).toMatchObject({ status: 'QUEUED' });
});

test("the server's own outage fails no waiting run", async () => {
  const api = await startApi();
  await tick(api.ctx);
  const { id } = await api.run('web');
  api.advance(86_400);
  await pass(api, 120);
  expect((await api.claim(['web'])).task.runId).toBe(id);
});

test('a failed backup is tried again after the interval, as often as its Job says', async () => {
  const api = await startApi(
    patient('Reschedule On Error = yes; Reschedule Interval = 10 min; Reschedule Times = 2; Max Start Delay = 1 min'),
  );
  await api.run('web', { level: 'FULL' });
  for (let attempt = 1; attempt <= 3; attempt++) {
    const held = await api.claim(['web']);
    expect(await api.show(held.task.runId)).toMatchObject({
      attempt,
      level: 'FULL',
      previousRunId: attempt - 1 || null,
    });
    await held.complete({ status: 'ERROR' });
    api.advance(599);
    expect(await api.claim(['web'])).toBeNull();
    if (attempt < 3) expect((await api.show(attempt + 1)).waitingFor.reason).toBe('START_TIME');
    api.advance(1);
  }
  expect(await api.claim(['web'])).toBeNull();
  expect((await api.get('/v1/runs/3/logs')).items.at(-1).text).toContain('Reschedule Times is 2');
});

test('a dead agent leads to another attempt, and a cancel does not', async () => {
  const api = await startApi(patient('Reschedule On Error = yes'));
  await api.run('web');
  await api.claim(['web']);
  await pass(api, 71);
  await api.post('/v1/runs/2/cancel');
  expect((await api.get('/v1/runs')).items).toMatchObject([{ status: 'CANCELED', attempt: 2 }, { status: 'ERROR' }]);
});

test('endless retries for an absent agent make way for the next slot', async () => {
  const web = 'Schedule = s; Reschedule On Error = yes; Reschedule Times = 0; Reschedule Interval = 40 min';
  const api = await startApi(configuration({ web, extra: 'Schedule { Name = s; Run = Full hourly at 0:01 }' }));
  await pass(api, 130 * 60);
  expect((await api.get('/v1/runs?status=QUEUED')).items).toHaveLength(1);
  expect((await api.get('/v1/slots')).items.map(({ outcome }) => outcome)).toEqual(['RAN', 'RAN', 'RAN']);
});

test('a rerun repeats a finished backup at its level, or a restore', async () => {
  const api = await startApi();
  const full = await api.backUp('web');
  const again = await api.post(`/v1/runs/${full.id}/rerun`, { idempotencyKey: 'k' });
  expect(again).toMatchObject({ job: 'web', level: 'FULL', previousRunId: full.id });
  expect((await api.post(`/v1/runs/${full.id}/rerun`, { idempotencyKey: 'k' })).id).toBe(again.id);
  expect(await api.request('POST', `/v1/runs/${again.id}/rerun`)).toMatchObject({ status: 409 });

  const restore = await api.post('/v1/restores', { runId: full.id, where: '/out', idempotencyKey: 'r' });
  expect((await api.post('/v1/restores', { runId: full.id, where: '/out', idempotencyKey: 'r' })).id).toBe(restore.id);
  await api.post(`/v1/runs/${restore.id}/cancel`);
  expect(await api.graphql(`mutation { rerun(id: ${restore.id}) { where baseRun { id } } }`)).toEqual({
    rerun: { where: '/out', baseRun: { id: '1' } },
  });
});
