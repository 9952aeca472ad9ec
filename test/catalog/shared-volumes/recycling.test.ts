import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { expect, test, vi } from 'vitest';
import { findVolumeFor } from '../../../src/catalog/shared-volumes/find.ts';
import { updateVolume } from '../../../src/catalog/volumes/update.ts';
import { inTransaction } from '../../../src/context.ts';
import { lock } from '../../../src/db/locks.ts';
import { placeHold } from '../../../src/retention/holds.ts';
import { restoreBackup } from '../../../src/runs/restore/request.ts';
import { createBareos, importInto } from '../../import/bareos.ts';
import { startDaemonsSite } from '../../support/storage-daemon.ts';

const HOUR = 3600;
const ONE_EACH = 'Label Format = V; Maximum Volume Jobs = 1; Volume Retention = 1 hour';
const RECYCLED = { name: 'V0001', status: 'RECYCLE', jobs: 0, bytes: 1 };

/** Runs 1 and 2 are Fulls of one Job, on V0001 and V0002, and both have expired. */
async function twoExpired({ pool = '', ...directives } = {}, options = {}) {
  const site = await startDaemonsSite({ pool: `${ONE_EACH}; ${pool}`, ...directives }, options);
  await site.backUp('a');
  await site.backUp('a');
  site.advance(2 * HOUR);
  return site;
}

test('a backup prunes and recycles the oldest Volume that nothing needs, and removes no more than that takes', async () => {
  const site = await startDaemonsSite({ pool: ONE_EACH });
  for (const level of ['FULL', 'INCREMENTAL', 'FULL', 'FULL', 'INCREMENTAL']) await site.backUp('a', { level });
  site.advance(2 * HOUR);
  const run = await site.start('b');
  expect(await run.need()).toMatchObject(RECYCLED);
  expect(await site.runIds()).toEqual([3, 4, 5, 6]);
  expect((await site.get('/v1/prunes')).items).toMatchObject([{ kind: 'RECYCLING', removed: { jobs: 2, volumes: 1 } }]);
  await run.mount({ name: 'V0001' });
  await run.write();
  await run.end();
  // The newest chain stays, however old.
  expect([await site.backUp('b'), await site.backUp('b'), await site.backUp('b')]).toEqual(['V0002', 'V0003', 'V0006']);
  expect(await site.get('/v1/volumes/V0001')).toMatchObject({ status: 'USED', bytes: 1200, recycleCount: 1 });
});

test.for([
  ['a hold', (ctx) => placeHold(ctx, 1)],
  ['a restore', (ctx) => restoreBackup(ctx, { runId: 1, where: '/tmp/never' })],
  ['a longer retention of its own', (ctx) => updateVolume(ctx, 'V0001', { retentionSeconds: 100 * HOUR })],
  ['the status ARCHIVE', (ctx) => updateVolume(ctx, 'V0001', { status: 'ARCHIVE' })],
  ['the loss of the newest backup', ({ db }) => sql`delete from runs where id = 2`.execute(db)],
])('%s keeps a Volume, even if it comes after the decision to recycle', async ([, intervene]) => {
  const site = await twoExpired();
  const run = await site.start('b');
  let found: unknown;
  await inTransaction(site.ctx, async (ctx) => {
    await lock(ctx.db, 'admission');
    found = findVolumeFor(site.ctx, { runId: run.id, token: run.leaseToken }, { choice: 1, unwanted: [] });
    const waiting = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
    await vi.waitUntil(async () => (await site.sql(waiting)).length > 0, { timeout: 20_000 });
    await intervene(ctx);
  });
  expect((await found).volume.name).not.toBe('V0001');
  expect(await site.sql('select from volume_spans where run_id = 1')).toHaveLength(1);
});

test('with a clock that is wrong, or Recycle off, a new Volume is labelled instead', async () => {
  const ahead = await twoExpired({}, { databaseClock: async () => new Date('2027-03-01T12:00:00Z') });
  expect(await ahead.backUp('b')).toBe('V0003');
  expect(await ahead.runIds()).toEqual([1, 2, 3]);
  expect(await (await twoExpired({ pool: 'Recycle = no' })).backUp('b')).toBe('V0003');
});

test('runs that ask at once get one recycled Volume each, and a refused ask decides on no runs again soon', async () => {
  const site = await startDaemonsSite({ pool: `${ONE_EACH}; Maximum Volumes = 3` });
  for (let count = 0; count < 3; count++) await site.backUp('a');
  site.advance(2 * HOUR);
  const runs = [await site.start('b'), await site.start('c'), await site.start('d')];
  const names = (await Promise.all(runs.map((run) => run.find()))).map(({ volume }) => volume?.name);
  expect(names.toSorted()).toEqual(['V0001', 'V0002', undefined]);
  site.statements.length = 0;
  await runs[names.indexOf(undefined)].find();
  expect(site.statements.filter((text) => text.includes('holds where'))).toEqual([]);
});

test('without Auto Prune, only Recycle Oldest Volume and Recycle Current Volume prune', async () => {
  const full = 'Auto Prune = no; Maximum Volumes = 2';
  const site = await twoExpired({ pool: full });
  const run = await site.start('b');
  expect([(await run.find()).volume, (await run.lookUp('V0001')).volume]).toEqual([null, null]);
  await site.reconfigure({ pool: `${ONE_EACH}; ${full}; Recycle Current Volume = yes` });
  expect((await run.lookUp('V0002')).refusal).toBe('Volume "V0002" is USED.');
  expect((await run.lookUp('V0001')).volume).toMatchObject(RECYCLED);

  const oldest = await twoExpired({ pool: `${full}; Recycle Oldest Volume = yes` });
  expect(await (await oldest.start('b')).need()).toMatchObject(RECYCLED);
});

test('Volumes come from the Scratch Pool, and go back to it when they are purged', async () => {
  const pool = 'Maximum Volume Jobs = 1; Volume Retention = 1 hour; Maximum Volumes = 2';
  const site = await startDaemonsSite({ pool, extra: 'Pool { Name = Scratch; Recycle Pool = Scratch }' });
  for (const name of ['s1', 's2', 's3']) await site.post('/v1/volumes', { name, pool: 'Scratch', storage: 'sd' });
  expect([await site.backUp('a'), await site.backUp('a')]).toEqual(['s1', 's2']);
  const refused = await site.start('a');
  expect((await refused.find()).refusal).toMatch(/Maximum Volumes of 2/);
  await refused.end('ERROR');
  site.advance(2 * HOUR);
  expect(await site.backUp('a')).toBe('s3');
  expect(await site.shelf()).toEqual(['s1 PURGED Scratch', 's2 USED Default', 's3 USED Default']);
});

test('a prune closes what is spent, and purges neither what a run has nor what only a hold keeps', async () => {
  const site = await startDaemonsSite({ pool: 'Label Format = V; Volume Use Duration = 30; Volume Retention = 1' });
  const [failed, given] = [await site.start('a'), await site.start('b')];
  await failed.mount(await failed.need());
  await failed.write();
  await given.lookUp('V0001');
  // Its second Volume never expires, and so neither does the run.
  await failed.mount(await failed.need(2));
  await failed.write(1000, 'ERROR');
  await failed.end('ERROR');
  site.advance(40);
  const purged = async () => {
    const foreseen = (await site.prune({ dryRun: true })).removed.volumes;
    expect((await site.prune({})).removed.volumes).toBe(foreseen);
    return foreseen;
  };
  expect(await purged()).toBe(0);
  expect((await site.shelf())[0]).toBe('V0001 USED Default');
  expect((await site.request('POST', '/v1/purges', { volume: 'V0001' })).body.detail).toMatch(/in use by run 2/);
  await given.end('ERROR');
  await site.request('PUT', '/v1/runs/1/hold', {});
  expect(await purged()).toBe(0);
  await site.request('DELETE', '/v1/runs/1/hold');
  expect(await purged()).toBe(1);
});

test('an imported Volume is appended to and recycled, and a repeat of the import undoes neither', async () => {
  const site = await startDaemonsSite({ pool: 'Label Format = V; Volume Retention = 1 hour; Maximum Volumes = 1' });
  const bareos = await createBareos();
  await bareos.job(1, 'F');
  await bareos.sql(`update media set volstatus = 'Append', voljobs = 1, volfiles = 2, slot = 4, maxvoljobs = 2`);
  await importInto(site, bareos);
  await site.sql('insert into imports (started_at) values (now())');
  const run = await site.start('a');
  expect((await run.lookUp('Vol-1')).refusal).toMatch(/import that has not ended/);
  await site.sql('update imports set ended_at = now()');
  expect(await run.need()).toMatchObject({ name: 'Vol-1', bytes: 1000, jobs: 1, files: 2, slot: 4, maxJobs: 2 });
  await run.mount({ name: 'Vol-1' });
  await run.write();
  await run.end();
  await bareos.sql('update media set volmounts = 7');
  await importInto(site, bareos);
  expect(await site.sql('select volstatus, volbytes from bareos.media')).toEqual([
    { volstatus: 'Used', volbytes: 2000 },
  ]);

  await site.post('/v1/purges', { volume: 'Vol-1', force: true });
  expect(await site.backUp('a')).toBe('Vol-1');
  await bareos.job(50, 'F');
  await bareos.sql('update media set volbytes = 5000');
  await importInto(site, bareos);
  expect(await site.get('/v1/volumes/Vol-1')).toMatchObject({ bytes: 1200, recycleCount: 1 });
  expect((await site.request('POST', '/v1/restores', { runId: 50, client: 'fd', where: '/tmp/x' })).status).toBe(409);
});

test("a Pool of both kinds gives no daemon the files engine's Volumes, and deletes none of a daemon's", async () => {
  const site = await twoExpired({
    pool: 'Maximum Volumes = 3; Maximum Volume Bytes = 5000',
    extra: `Storage { Name = disk; Location = "/srv/volumes" }
      Client { Name = web } Job { Name = web; JobDefs = base; Client = web; Storage = disk }`,
  });
  for (let count = 0; count < 2; count++) {
    await site.run('web');
    await (await site.claim(['web'])).complete();
  }
  site.advance(2 * HOUR);
  await site.prune({});
  expect(await site.sql('select name from volumes where delete_after is not null')).toEqual([{ name: 'V0003' }]);
  expect([await site.backUp('b'), await site.backUp('b')]).toEqual(['V0001', 'V0005']);
  expect((await (await site.start('b')).lookUp('V0003')).volume).toBeNull();
});

test('a Volume that an agent may be truncating is not recycled, and a late report changes nothing', async () => {
  const site = await twoExpired({ pool: 'Action On Purge = Truncate; Maximum Volumes = 2' });
  const claim = async (director = true) => {
    const agent = { name: 'truncator', version: 'test', clients: [], director };
    const body = { protocol: 1, agent, clock: site.now().toISOString(), leaseToken: randomUUID() };
    return (await site.post('/v1/agent/claim', body)).truncations;
  };
  const report = ({ token }, result) => site.post('/v1/agent/report-truncations', { volumes: [{ token, ...result }] });
  await site.prune({});
  expect(await claim(false)).toEqual([]);
  const [first] = await claim();
  expect([first.name, await claim()]).toEqual(['V0001', []]);
  expect((await site.request('PATCH', '/v1/volumes/V0001', { status: 'USED' })).body.detail).toMatch(/being truncated/);
  await report(first, { error: 'Busy.' });
  expect(await site.get('/v1/volumes/V0001')).toMatchObject({ bytes: 1200, deleteError: 'Busy.' });

  site.advance(600);
  const [second] = await claim();
  await report(second, { error: 'No answer.', mayYetHappen: true });
  await report(first, { bytes: 200 });
  const run = await site.start('b');
  expect([(await run.find()).volume, (await run.lookUp('V0001')).volume]).toEqual([null, null]);
  site.advance(301);
  await run.mount(await run.need());
  await run.write(4000);
  await report(second, { bytes: 200 });
  await run.end();
  expect(await site.get('/v1/volumes/V0001')).toMatchObject({ status: 'USED', bytes: 4200, deleteError: null });
  site.advance(600);
  expect(await claim()).toEqual([]);
});

test('an imported Volume is truncated only once a backup of ours has used its Pool', async () => {
  const site = await startDaemonsSite({ pool: `${ONE_EACH}; Action On Purge = Truncate; Auto Prune = no` });
  const bareos = await createBareos();
  await bareos.volume(2);
  await importInto(site, bareos);
  await site.post('/v1/purges', { volume: 'Vol-1' });
  await (await site.start('a')).end('ERROR');
  await site.post('/v1/purges', { volume: 'Vol-2' });
  expect(await site.sql('select name from volumes where truncate_after is not null')).toEqual([{ name: 'Vol-2' }]);
});
