import { expect, test } from 'vitest';
import { prune } from '../../src/retention/prune.ts';
import { removeExpiredSlotsAndSamples } from '../../src/retention/statistics.ts';
import { tick } from '../../src/tick.ts';
import { configuration, startApi } from '../support/api.ts';
import { readAll } from './history.ts';

const DAY = 86_400;

const byClient = async (api, query) =>
  (await readAll(api, 'space', { groupBy: 'CLIENT', first: 1, ...query })).map(({ client, bytes, purgedBytes }) => [
    client,
    bytes,
    purgedBytes,
  ]);
const trend = async (api, query) =>
  (await readAll(api, 'space/trend', { first: 2, ...query })).map(({ period, bytes }) => [period.date, bytes]);

test("a Volume is its writer's until it is purged, even without its run", async () => {
  const api = await startApi();
  expect(await readAll(api, 'space')).toMatchObject([{ bytes: 0, purgedBytes: 0 }]);
  for (const job of ['web', 'web', 'web', 'db']) await api.backUp(job);
  expect(await byClient(api)).toEqual([
    ['db', 1000, 0],
    ['web', 3000, 0],
  ]);

  await api.sql(`
    delete from runs where id <= 3;
    update volumes set status = 'PURGED', delete_after = now() where id = 1;
    delete from volumes where id = 2`);
  expect(await byClient(api, { client: 'web' })).toEqual([['web', 1000, 1000]]);
  const { spaceInUse } = await api.graphql(
    '{ spaceInUse(groupBy: [POOL]) { nodes { poolName clientName bytes purgedBytes measuredAt } } }',
  );
  expect(spaceInUse.nodes).toEqual([
    { poolName: 'Default', clientName: null, bytes: '2000', purgedBytes: '1000', measuredAt: api.now().toISOString() },
  ]);
});

test("shared Volumes are divided by their runs' bytes, and always add up", async () => {
  const api = await startApi(configuration({ extra: 'Pool { Name = Tape }' }));
  // Run 1 has three quarters on Volume 1, interleaved with run 2. Runs 3 and 4 claim more than Volume 3 holds.
  await api.sql(`
    insert into runs (id, name, job, type, status, client, bytes, origin, requested_by, request, priority, scheduled_at)
    select id, id, client, 'BACKUP', 'OK', client, bytes, 'IMPORT', 'test', '{}', 10, now()
    from (values (1, 'web', 400), (2, 'db', 600), (3, 'web', 200), (4, 'db', 100)) as run (id, client, bytes);
    insert into volumes (id, name, status, pool, media_type, bytes) values
      (1, 'a', 'FULL', 'Default', 'File', 1000), (2, 'b', 'APPEND', 'Default', 'File', 150), (3, 'c', 'USED', 'Tape', 'LTO', 100);
    insert into volume_spans (run_id, sequence, volume_id, first_index, last_index, start_address, end_address) values
      (1, 1, 1, 1, 1, 100, 999), (1, 2, 2, 1, 1, 0, 299), (2, 1, 1, 1, 1, 0, 999),
      (3, 1, 3, 1, 1, 1::bigint << 32, 2::bigint << 32), (4, 1, 3, 1, 1, 9, 0)`);
  expect(await byClient(api, { pool: 'Default' })).toEqual([
    [null, 150, 0],
    ['db', 600, 0],
    ['web', 400, 0],
  ]);
  expect(await byClient(api, { pool: 'Tape' })).toEqual([
    [null, 1, 0],
    ['db', 33, 0],
    ['web', 66, 0],
  ]);

  await api.sql('delete from runs where id = 2');
  expect(await byClient(api, { pool: 'Default' })).toEqual([
    [null, 750, 0],
    ['web', 400, 0],
  ]);
  expect(await readAll(api, 'space', { groupBy: 'POOL' })).toMatchObject([{ bytes: 1150 }, { bytes: 100 }]);
});

test("racing ticks take one sample for each of the Director's days", async () => {
  const api = await startApi(configuration().replace('UTC', 'Asia/Kathmandu'), { now: '2027-03-01T18:00:00Z' });
  const race = () => Promise.all(Array.from({ length: 6 }, () => tick(api.ctx)));
  for (let round = 0; round < 3; round++) {
    await api.backUp('web');
    await race();
    api.advance(15 * 60);
  }
  expect(await api.sql('select day, bytes from space_shares order by 1')).toEqual([
    { day: '2027-03-01', bytes: 1000 },
    { day: '2027-03-02', bytes: 2000 },
  ]);
  expect(await trend(api, { timeZone: 'UTC' })).toEqual([['2027-03-01', 2000]]);
});

test('a trend has the last sample of each period, and outlives the Volumes', async () => {
  const api = await startApi(configuration(), { now: '2027-02-27T12:00:00Z' });
  for (const job of ['web', 'db', 'web']) {
    await api.backUp(job);
    await tick(api.ctx);
    api.advance(DAY);
  }
  await api.sql('delete from runs; delete from volumes');
  api.advance(DAY);
  await tick(api.ctx);

  expect(Object.fromEntries(await trend(api))).toEqual({
    '2027-02-27': 1000,
    '2027-02-28': 2000,
    '2027-03-01': 3000,
    '2027-03-03': 0,
  });
  expect(Object.fromEntries(await trend(api, { per: 'WEEK', client: 'db' }))).toEqual({
    '2027-02-22': 1000,
    '2027-03-01': 0,
  });
  const { spaceTrend } = await api.graphql(
    '{ spaceTrend(per: MONTH, groupBy: [CLIENT], before: "2027-03-02") { nodes { period { date } clientName bytes } } }',
  );
  expect(spaceTrend.nodes.map(({ period, clientName, bytes }) => `${period.date} ${clientName} ${bytes}`)).toEqual([
    '2027-02-01 db 1000',
    '2027-02-01 web 1000',
    '2027-03-01 db 1000',
    '2027-03-01 web 2000',
  ]);
});

test('samples expire whole, with Statistics Retention, and are not counted as history', async () => {
  const api = await startApi(configuration({ director: 'Statistics Retention = 2 days' }));
  await api.backUp('web');
  await api.backUp('db');
  for (let day = 0; day < 5; day++) {
    await tick(api.ctx);
    api.advance(DAY);
  }
  expect(await removeExpiredSlotsAndSamples(api.ctx.db, new Date('2027-03-04Z'), 2)).toBe(2);
  expect(await trend(api)).toEqual(['02', '03', '04', '05'].map((day) => [`2027-03-${day}`, 2000]));

  expect(await prune(api.ctx)).toMatchObject({ complete: true, removed: { stats: 2 } });
  expect(await trend(api)).toEqual(['04', '05'].map((day) => [`2027-03-${day}`, 2000]));
  expect(await readAll(api, 'runs')).toEqual([]);
});

test('the sums follow every change to Volumes, and ticks merge them', async () => {
  const api = await startApi(configuration({ extra: 'Pool { Name = Tape }' }));
  for (const change of [
    `insert into volumes (name, status, pool, media_type, bytes, writer_client)
     select n, 'USED', 'Default', 'File', n * 100, (array['web', 'db', null])[n % 3 + 1] from generate_series(1, 9) as n`,
    'update volumes set bytes = bytes + 1 where id < 5',
    "update volumes set status = 'RECYCLE' where id in (2, 3)",
    "update volumes set pool = 'Tape', writer_client = 'db' where id in (3, 8)",
    'update volumes set enabled = false',
    "delete from volumes where pool = 'Tape' or id = 1",
    'truncate volumes cascade',
  ]) {
    await api.sql(change);
    const counted = await api.sql(`
      select pool, coalesce(sum(bytes) filter (where status = 'USED'), 0)::int as bytes,
        coalesce(sum(bytes) filter (where status = 'RECYCLE'), 0)::int as purged_bytes
      from volumes group by pool order by pool`);
    expect(await readAll(api, 'space', { groupBy: 'POOL' }), change).toMatchObject(counted);
    await tick(api.ctx);
    const inOrder = 'group by 1, 2, 3 order by 1, 2, 3';
    expect(await api.sql('select client, pool, purged, bytes from volume_sums order by 1, 2, 3'), change).toEqual(
      await api.sql(
        `select writer_client as client, pool, status = 'RECYCLE' as purged, sum(bytes) as bytes from volumes ${inOrder}`,
      ),
    );
  }
});
