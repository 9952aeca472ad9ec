import { expect, test } from 'vitest';
import { counter, formatMetrics } from '../../src/metrics/exposition.ts';
import { pruneDaily } from '../../src/retention/prune.ts';
import { tick } from '../../src/tick.ts';
import { configuration, startApi } from '../support/api.ts';
import { scrape } from './scrape.ts';

const web = { job_name: 'web' };

test('metrics need a token, and work before there is a configuration', async () => {
  const api = await startApi(null);
  expect((await api.app.request('/metrics')).status).toBe(401);
  const { values, type } = await scrape(api);
  expect(type).toBe('text/plain; version=0.0.4; charset=utf-8');
  expect([values('runs_queued'), values('last_tick_timestamp_seconds')]).toEqual([[0], []]);
});

test('metrics tell what the catalog holds, the same from every process', async () => {
  const api = await startApi(configuration({ web: 'Recovery Point Objective = 1 hour' }));
  const good = await api.backUp('web', { files: ['a', 'b'] });
  const bad = await api.backUp('web', { status: 'ERROR' });
  await pruneDaily(api.ctx, new Date('2100-01-01'));
  await api.run('db');
  await api.claim(['db']);
  await api.run('db');
  await api.run('db');
  await tick(api.ctx);

  const { values, samples, families, text } = await scrape(api);
  expect(values('runs_ended_total', web)).toEqual([1, 0, 1, 0]);
  expect(values('runs_ended_total', { job_name: 'db' })).toEqual([0, 0, 0, 0]);
  expect(samples('job_last_run_status')).toEqual([{ labels: { ...web, status: 'ERROR' }, value: '1' }]);
  const expected = {
    run_files_total: [0, 3],
    run_bytes_total: [0, 300],
    job_last_run_timestamp_seconds: [Date.parse(bad.endedAt) / 1000],
    job_last_good_backup_timestamp_seconds: [Date.parse(good.startedAt) / 1000],
    job_recovery_point_objective_seconds: [3600],
    job_recovery_point_met: [1],
    runs_queued: [2],
    runs_running: [1],
    agents_online: [1],
    last_tick_timestamp_seconds: [Date.parse('2027-03-01T12:02:00Z') / 1000],
    last_prune_timestamp_seconds: [api.now() / 1000],
    configuration_revision: [1],
    pool_size_bytes: [(await api.sql("select sum(bytes)::int from volumes where status <> 'PURGED'"))[0].sum],
    deliveries: [0, 0, 0, 0],
  };
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, values(name)]))).toEqual(expected);
  for (const { name, type, help } of families) {
    expect([type, help.length > 0]).toEqual([name.endsWith('_total') ? 'COUNTER' : 'GAUGE', true]);
  }
  const other = await startApi(null, { databaseUrl: api.databaseUrl, now: api.now() });
  expect((await scrape(other)).text).toBe(text);
});

test('counters do not fall when ticks merge them, history is pruned or the Job is removed', async () => {
  const config = configuration({ director: 'Statistics Retention = 1 day' });
  const api = await startApi(config);
  for (let round = 0; round < 3; round++) {
    await api.backUp('web');
    await Promise.all([api.backUp('web'), tick(api.ctx), tick(api.ctx)]);
  }
  await tick(api.ctx);
  expect((await api.sql('select from run_totals')).length).toBeLessThan(3);
  api.advance(2 * 86_400);
  expect((await api.post('/v1/prunes', { scope: 'STATS' })).removed.stats).toBe(6);
  await api.apply(config.replace(/Job \{ Name = web.*/, ''));
  expect((await scrape(api)).values('runs_ended_total', { ...web, status: 'OK' })).toEqual([6]);
});

test('label values are escaped, and large counts stay exact', () => {
  const text = formatMetrics([counter('x', 'Help.', [[{ name: 'a"b\\c\nd' }, 2n ** 60n]])]);
  expect(text.split('\n')[2]).toBe('dirigent_x_total{name="a\\"b\\\\c\\nd"} 1152921504606846976');
});
