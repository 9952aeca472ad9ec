import fs from 'node:fs';
import { expect, test } from 'vitest';
import { addSeconds } from '../../src/db/clock.ts';
import { pruneDaily } from '../../src/retention/prune.ts';
import { DAY, startSite, twoChains } from '../support/site.ts';
import { noise } from '../support/trees.ts';
import { beginBackup, pruneAndDelete, volumeRows } from '../volume/stores/suite.ts';
import { failWith, startProxy } from './s3-proxy.ts';

const KEPT = ['Default-0003', 'Default-0004'];
const pool = 'Volume Retention = 1 hour';

export function testDeletion(makeBucket, endpoint) {
  async function start(options) {
    const bucket = await makeBucket(options);
    return { bucket, site: await twoChains({ location: bucket.location, pool }) };
  }
  const errorsOf = async (site) =>
    (await volumeRows(site)).filter(({ status }) => status === 'PURGED').map(({ deleteError }) => deleteError);

  test('the API deletes nothing, and leaves it to the prune function', async () => {
    const proxy = await startProxy(endpoint());
    const { bucket, site } = await start({ prefix: '' });
    expect((await site.prune({ automatic: true })).removed.volumes).toBe(2);
    expect(proxy.statuses('delete')).toEqual([]);
    await pruneAndDelete(site);
    // Two Volumes, and the bootstrap of each.
    expect([proxy.statuses('delete'), await bucket.list()]).toEqual([Array(4).fill(204), KEPT]);
  });

  test('a failure is recorded and tried again, and so is a delete that did nothing', async () => {
    const proxy = await startProxy(endpoint());
    const { bucket, site } = await start();
    proxy.inject('delete', failWith(403, 'AccessDenied'));
    proxy.inject('delete', () => ({ status: 204 }));
    await pruneAndDelete(site);
    expect((await errorsOf(site)).sort()).toEqual([
      `Could not delete it from ${bucket.location}: S3 accepted the delete, but still has the object.`,
      `Could not delete it from ${bucket.location}: S3 answered 403 AccessDenied: Injected.`,
    ]);
    expect(site.logged.filter(({ message }) => message.includes('was not deleted'))).toHaveLength(2);
    await pruneAndDelete(site);
    expect([await errorsOf(site), await bucket.list()]).toEqual([[], KEPT]);
  });

  test('a missing bucket is not taken for a deletion', async () => {
    const { site } = await start();
    await site.sql("update volumes set location = 's3://no-such-bucket'");
    await site.reconfigure({ location: 's3://no-such-bucket', pool });
    await pruneAndDelete(site);
    expect(await errorsOf(site)).toEqual(Array(2).fill(expect.stringContaining('there is no bucket "no-such-bucket"')));
  });

  test('a prune stops deleting at its deadline, and the next carries on', async () => {
    const [proxy, bucket] = [await startProxy(endpoint()), await makeBucket()];
    const site = await startSite({ location: bucket.location, pool: 'Maximum Volume Bytes = 4 k' });
    site.write({ large: noise(60_000) });
    await site.backUp('FULL', { status: 'ERROR' });
    const { length } = await bucket.list();
    proxy.inject('delete', (_, forward) => {
      site.advance(60);
      return forward();
    });
    expect((await pruneDaily(site.ctx, addSeconds(site.now(), 60))).complete).toBe(false);
    expect(await bucket.list()).toHaveLength(length - 16);
    await pruneAndDelete(site);
    expect([await bucket.list(), await volumeRows(site)]).toEqual([[], []]);
  });

  test('the upload of a failed run is aborted even on hold, and again after a failure', async () => {
    const [proxy, bucket] = [await startProxy(endpoint()), await makeBucket()];
    const site = await startSite({ location: bucket.location });
    const { name, store } = await beginBackup(site);
    await store.create(name);
    await site.post('/v1/runs/1/cancel', {});
    await site.hold(1);
    proxy.inject('delete', failWith(403, 'AccessDenied'));
    await pruneAndDelete(site);
    expect(await volumeRows(site)).toEqual([{ name, status: 'ERROR', deleteError: expect.stringContaining('403') }]);
    await pruneAndDelete(site);
    expect([await bucket.unfinished(), await volumeRows(site)]).toEqual([
      0,
      [{ name, status: 'ERROR', deleteError: null }],
    ]);
  });

  test('an object whose completion the catalog never heard of is deleted', async () => {
    const [proxy, bucket] = [await startProxy(endpoint()), await makeBucket({ versioned: true })];
    const site = await startSite({ location: bucket.location });
    proxy.inject('complete', async (_, forward) => {
      await site.post('/v1/runs/1/cancel', {});
      return forward();
    });
    await expect(site.backUp('FULL')).rejects.toThrow('LEASE_LOST');
    expect(await bucket.versions()).toEqual(['Default-0001']);
    for (const _ of [1, 2]) await pruneAndDelete(site);
    expect([await bucket.versions(), await volumeRows(site)]).toEqual([[], []]);
  });

  test('in a versioned bucket our version is read and deleted, though hidden or overwritten', async () => {
    const { bucket, site } = await start({ versioned: true });
    await bucket.remove('Default-0001');
    await bucket.put('Default-0002', 'a stranger');
    await site.expectToRestore(2);
    await pruneAndDelete(site);
    expect(await bucket.versions()).toEqual(['Default-0002', ...KEPT]);
    expect([String(await bucket.get('Default-0002')), await errorsOf(site)]).toEqual(['a stranger', []]);
  });

  test('what was written before versioning was switched on is deleted, not hidden', async () => {
    const { bucket, site } = await start();
    await bucket.setVersioning('Enabled');
    await pruneAndDelete(site);
    expect([await bucket.versions(), await errorsOf(site)]).toEqual([KEPT, []]);
  });

  test('Object Lock is reported, and not tried again before it ends', async () => {
    const proxy = await startProxy(endpoint());
    const bucket = await makeBucket({ locked: true });
    const site = await twoChains({ location: bucket.location, pool });
    const until = new Date(Math.ceil(Math.max(Date.now(), site.now()) / 1000 + 9 * DAY) * 1000);
    await bucket.on('Default-0001', 'putObjectRetention', {
      Retention: { Mode: 'COMPLIANCE', RetainUntilDate: until },
    });
    await bucket.on('Default-0002', 'putObjectLegalHold', { LegalHold: { Status: 'ON' } });
    await pruneAndDelete(site);
    const locked = expect.stringContaining(`Default-0001 has Object Lock until ${until.toISOString()}`);
    expect(await errorsOf(site)).toEqual([locked, expect.stringContaining('Default-0002 has a legal hold')]);
    expect(await bucket.list()).toHaveLength(4);

    await bucket.on('Default-0002', 'putObjectLegalHold', { LegalHold: { Status: 'OFF' } });
    await pruneAndDelete(site);
    expect([await errorsOf(site), await bucket.versions()]).toEqual([[locked], ['Default-0001', ...KEPT]]);
    expect(proxy.statuses('delete')).toEqual([403, 403, 204, 204]);
    site.advance((until - site.now()) / 1000);
    await pruneAndDelete(site);
    expect(proxy.statuses('delete')).toHaveLength(5);
  });

  test("a bucket's default lock holds against the prune", async () => {
    const bucket = await makeBucket({ lockDays: 1 });
    const site = await startSite({ location: bucket.location }, { now: Date.now() });
    await site.expectToRestore((await site.backUp('FULL')).id);
    await site.backUp('FULL', { status: 'ERROR' });
    await pruneAndDelete(site);
    expect(await errorsOf(site)).toEqual([expect.stringContaining('has Object Lock until')]);
    expect(await bucket.versions()).toHaveLength(2);
  });

  test('Volumes that were moved from a directory to S3 are read there, and deleted from both', async () => {
    const [bucket, site] = [await makeBucket(), await twoChains({ pool })];
    for (const name of site.volumeFiles()) await bucket.put(name, fs.readFileSync(`${site.volumes}/${name}`));
    fs.rmSync(`${site.volumes}/Default-0001`);
    await site.reconfigure({ location: bucket.location, pool });
    await site.expectToRestore(2);
    for (const _ of [1, 2]) await pruneAndDelete(site);
    expect([await bucket.list(), site.volumeFiles(), await errorsOf(site)]).toEqual([KEPT, KEPT, []]);
  });

  test('downloaded objects are Volumes of a directory, and are deleted from both', async () => {
    const { bucket, site } = await start();
    fs.mkdirSync(site.volumes);
    for (const name of await bucket.list()) fs.writeFileSync(`${site.volumes}/${name}`, await bucket.get(name));
    await bucket.remove('Default-0001');
    await site.reconfigure({ location: site.volumes, pool });
    await site.expectToRestore(2);
    await pruneAndDelete(site);
    expect([await bucket.list(), site.volumeFiles(), await errorsOf(site)]).toEqual([KEPT, KEPT, []]);
  });
}
