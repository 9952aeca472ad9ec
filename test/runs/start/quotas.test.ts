import { expect, test } from 'vitest';
import { decideQuota } from '../../../src/runs/start/quotas.ts';
import { configuration, startApi } from '../../support/api.ts';

// The hand-played agent writes 100 bytes for each file.
const withQuota = (quota) => startApi(configuration().replace('Client { Name = web', `$&; ${quota}`));

async function refusal(api) {
  const { id } = await api.run('web');
  expect(await api.claim(['web'])).toBeNull();
  const { status, statusReason } = await api.show(id);
  expect(status).toBe('ERROR');
  return statusReason;
}

test('a Hard Quota bounds each backup, refuses the next, and frees up with Job Retention', async () => {
  const api = await withQuota('Hard Quota = 250; Job Retention = 1 day');
  const first = await api.backUp('web');
  expect(first.task.quotaBytes).toBe(250);
  expect(await api.backUp('web', { files: ['a', 'b'] })).toMatchObject({
    status: 'ERROR',
    statusReason: expect.stringContaining('150 bytes'),
  });
  expect(await refusal(api)).toContain('Hard Quota of 250');
  expect(await api.backUp('db')).toMatchObject({ status: 'OK', task: { quotaBytes: null } });

  await api.post('/v1/restores', { runId: first.id, where: '/out' });
  await (await api.claim(['web'])).complete();
  api.advance(86_400);
  expect(await api.backUp('web')).toMatchObject({ status: 'OK' });
});

test('failed backups can be left out of the count', async () => {
  const api = await withQuota('Hard Quota = 250; Quota Include Failed Jobs = no');
  await api.backUp('web', { status: 'ERROR', files: ['a', 'b'] });
  expect((await api.backUp('web')).task.quotaBytes).toBe(250);
});

test('a Soft Quota warns through its grace period, then refuses, and starts afresh once usage falls', async () => {
  const api = await withQuota('Soft Quota = 150; Soft Quota Grace Period = 1 day; Job Retention = 3 days');
  expect(await api.backUp('web', { files: ['a', 'b'] })).toMatchObject({ status: 'OK' });
  expect(await api.backUp('web')).toMatchObject({
    status: 'WARNING',
    statusReason: expect.stringContaining('Backups stop after 2027-03-02'),
  });
  api.advance(86_400);
  expect(await refusal(api)).toContain('grace period has ended');
  api.advance(3 * 86_400);
  expect(await api.backUp('web', { files: ['a', 'b'] })).toMatchObject({ status: 'OK' });
  expect(await api.backUp('web')).toMatchObject({ status: 'WARNING' });
});

test('after the grace period, the burst quota applies unless quotas are strict', () => {
  const quotas = { Name: 'web', HardQuota: 0, SoftQuota: 100, SoftQuotaGracePeriod: 60, StrictQuotas: false };
  const [overrun, later] = [{ since: new Date(0), burstBytes: 300 }, new Date(61_000)];
  expect(decideQuota(quotas, 200, overrun, later)).toMatchObject({ limitBytes: 100 });
  expect(decideQuota(quotas, 300, overrun, later).refusal).toBeDefined();
  expect(decideQuota({ ...quotas, StrictQuotas: true }, 200, overrun, later).refusal).toBeDefined();
  expect(decideQuota({ ...quotas, SoftQuotaGracePeriod: 0 }, 900, overrun, later)).toEqual({
    overrun,
    warning: expect.any(String),
  });
});
