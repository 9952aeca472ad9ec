import { sql } from 'kysely';
import { expect, test, vi } from 'vitest';
import { inTransaction } from '../../src/context.ts';
import { postgresClock } from '../../src/db/clock.ts';
import { lock } from '../../src/db/locks.ts';
import { applyConfiguration } from '../../src/resources/apply.ts';
import { sourceOf } from '../../src/resources/submission.ts';
import { placeHold } from '../../src/retention/holds.ts';
import { prune, pruneDaily } from '../../src/retention/prune.ts';
import { restoreBackup } from '../../src/runs/restore/request.ts';
import { grantVolume } from '../../src/runs/running/reports.ts';
import { configuration, startApi } from '../support/api.ts';
import { DAY, twoChains } from '../support/site.ts';

const EXPIRED = { client: 'Job Retention = 1 hour', pool: 'Volume Retention = 1 hour' };

function untilWaiting(site) {
  return vi.waitUntil(
    async () =>
      (await site.sql("select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"))
        .length > 0,
    { timeout: 20_000 },
  );
}

/** It selects from runs 1, 2 and 3, and the last of them does not build on the others. */
async function fromBootstrap(site) {
  const parts = [await site.get('/v1/runs/2/bootstrap'), await site.get('/v1/runs/3/bootstrap')];
  return { bootstrap: parts.map(({ text }) => text).join(''), where: `${site.root}/restored` };
}

test.for([
  ['a hold', (ctx) => placeHold(ctx, 2)],
  ['a restore', (ctx) => restoreBackup(ctx, { runId: 2, where: '/tmp/never' })],
  ['a restore from a bootstrap', async (ctx, site) => restoreBackup(ctx, await fromBootstrap(site))],
  ['a longer retention', (ctx, site) => applyConfiguration(ctx, sourceOf({ text: site.configure() }), {})],
  ['the loss of the newest chain', ({ db }) => sql`delete from runs where id > 2`.execute(db)],
  [
    'an import',
    ({ db }) =>
      sql`with import as (insert into imports (started_at) values (now())) update runs set origin = 'IMPORT'`.execute(
        db,
      ),
  ],
])('%s that comes after a prune has decided still counts', async ([, intervene]) => {
  const site = await twoChains(EXPIRED);
  let pruning: unknown;
  await inTransaction(site.ctx, async (ctx) => {
    await lock(ctx.db, 'admission');
    pruning = prune(site.ctx);
    await untilWaiting(site);
    await intervene(ctx, site);
  });
  expect(await pruning).toMatchObject({ complete: true, removed: { jobs: 0, files: 0 } });
  expect(await site.sql('select id, file_records from runs where id <= 2 order by id')).toEqual([
    { id: 1, fileRecords: 'KEPT' },
    { id: 2, fileRecords: 'KEPT' },
  ]);
  expect(await site.sql("select from volumes where id <= 2 and status = 'USED'")).toHaveLength(2);
});

test.for(['its request', "its Job's Bootstrap"])(
  'all that a restore selects by %s is kept until it ends',
  async (way) => {
    const extra =
      'Job { Name = back; JobDefs = base; Type = Restore; Client = web; FileSet = web; Bootstrap = /srv/web.bsr }';
    const site = await twoChains({ ...EXPIRED, extra });
    const { bootstrap, where } = await fromBootstrap(site);
    await site.post('/v1/restores', way === 'its request' ? { bootstrap, where } : { restoreJob: 'back', where });
    if (way !== 'its request') {
      // A run starts only once its Client's agent is online.
      await site.claim(['web']);
      const reading = await site.claim([], { director: true });
      await reading.send('send-bootstrap', { text: bootstrap });
      await reading.complete();
    }
    expect(await site.preview()).toMatchObject({ 1: 'KEEP NEEDED', 2: 'KEEP NEEDED' });

    const held = await site.claim(['web']);
    expect((await site.prune()).removed).toMatchObject({ jobs: 0, files: 0, volumes: 0 });
    const { body } = await site.request('POST', '/v1/purges', { runIds: [2], force: true });
    expect(body.detail).toBe('Run 2 is needed by run 5. Nothing was purged.');
    expect(await site.perform(held)).toMatchObject({ status: 'OK' });
    expect((await site.prune()).removed).toMatchObject({ jobs: 2, volumes: 2 });
  },
);

test('a backup goes on while a prune is deleting file records', async () => {
  const site = await twoChains(EXPIRED);
  let pruning: unknown;
  await inTransaction(site.ctx, async ({ db }) => {
    // Holds the prune up in its sweep, between two of its transactions.
    await sql`lock table subdirectory_packs in share mode`.execute(db);
    pruning = prune(site.ctx);
    await untilWaiting(site);
    await site.run('db');
    await (await site.claim(['db'])).send('reserve-volume', { sequence: 1 });
  });
  expect(await pruning).toMatchObject({ removed: { jobs: 2, volumes: 2 } });
});

test('a Volume that is reserved just as its run is canceled is cleared too', async () => {
  const site = await twoChains();
  const { id } = await site.run('web');
  const { leaseToken } = await site.claim(['web']);
  let canceling: unknown;
  await inTransaction(site.ctx, async (ctx) => {
    await grantVolume(ctx, { runId: id, token: leaseToken }, { sequence: 1 });
    canceling = site.post(`/v1/runs/${id}/cancel`);
    await untilWaiting(site);
  });
  await canceling;
  expect((await site.prune()).removed).toMatchObject({ volumes: 1 });
});

/** Each Job has this many Admin runs, all long expired. */
async function manyRuns(jobs, each) {
  const extra = jobs
    .map((name) => `Job { Name = ${name}; JobDefs = base; Type = Admin; Client = db; Prune Jobs = yes }`)
    .join('\n');
  const api = await startApi(configuration({ extra }));
  await api.sql(`
    insert into runs (name, job, type, status, origin, requested_by, request, priority, scheduled_at, ended_at)
    select job || n, job, 'ADMIN', 'OK', 'API', 'test', '{}', 10, '2020-01-01', '2020-01-01'
    from unnest('{${jobs}}'::text[]) as job, generate_series(1, ${each}) as n`);
  return api;
}

test('prunes at once remove each run once, and count it once', async () => {
  const api = await manyRuns(['a', 'b'], 700);
  const results = await Promise.all([prune(api.ctx), prune(api.ctx), prune(api.ctx)]);
  expect(results.reduce((sum, { removed }) => sum + removed.jobs, 0)).toBe(1400);
  expect(await api.sql('select count(*) as all, count(distinct run_id) as distinct from removals')).toEqual([
    { all: 1400, distinct: 1400 },
  ]);
});

test('the daily prune stops at its deadline, and carries on from there', async () => {
  const api = await manyRuns(['a', 'b'], 5000);
  await api.sql("update runs set ended_at = '2027-03-01' where job = 'a' or id % 10 > 0");
  const calls = [];
  do calls.push(await pruneDaily(api.ctx, api.now()));
  while (!calls.at(-1).complete);
  // The first call gets through the runs of a, none of which has expired, and no later one starts there again.
  expect(calls.map(({ removed }) => removed.jobs).filter(Boolean)).toEqual([200, 200, 100]);
  expect(calls[0]).toMatchObject({ complete: false, removed: { jobs: 0 } });
  expect((await api.get('/v1/prunes?first=1')).items).toMatchObject([{ kind: 'AUTOMATIC', complete: true }]);

  api.advance(400 * DAY);
  let counted = 0;
  for (let after: string | null | undefined; after !== null; ) {
    const { removed, next } = await prune(api.ctx, { dryRun: true, deadline: api.now(), after });
    [counted, after] = [counted + removed.jobs, next];
  }
  expect(counted).toBe(9500);
});

test.for([
  [-310, false],
  [-200, true],
  [200, true],
  [310, false],
])("with a clock %i seconds from the database's, pruning is allowed: %s", async ([seconds, allowed]) => {
  const api = await startApi(configuration(), { now: Date.now() + seconds * 1000, databaseClock: postgresClock });
  const { status, body } = await api.request('POST', '/v1/prunes', {});
  expect(status).toBe(allowed ? 200 : 409);
  const [record] = (await api.get('/v1/prunes')).items;
  expect(record).toMatchObject(allowed ? { complete: true, error: null } : { complete: false, error: body.detail });
  if (!allowed) expect(body.detail).toMatch(/^Nothing was pruned: this server's clock says .* within 300 seconds/);
});
