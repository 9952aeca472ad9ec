import { createHash, randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { startSite } from '../support/site.ts';
import { beginBackup } from '../volume/stores/suite.ts';

const md5Of = (body) => createHash('md5').update(body).digest('base64');
const put = (url, body) => fetch(url, { method: 'PUT', body, headers: { 'content-md5': md5Of(body) } });
const statusOf = async (reply) => (await reply).status;

export function testAccess(makeBucket) {
  /** Volume 1 is db's and Volume 2 is web's. */
  async function start() {
    const bucket = await makeBucket();
    const site = await startSite({ location: bucket.location });
    for (const job of ['db', 'web']) await site.backUp('FULL', { job });
    return { bucket, site, location: bucket.location };
  }

  async function beginUpload(site, body) {
    const { held, name } = await beginBackup(site);
    await held.send('start-upload', { name });
    const part = { name, number: 1, bytes: body.length, md5: md5Of(body) };
    return { held, name, part, ...(await held.send('sign-part', part)) };
  }

  test("a part's URL writes those bytes to that upload, and does nothing once the Volume is finished", async () => {
    const { bucket, site } = await start();
    const other = await bucket.get('Default-0001');
    const { held, name, part, url } = await beginUpload(site, 'ours');
    const spare = await held.send('sign-part', { ...part, md5: md5Of('else') });
    expect(await statusOf(put(url, 'else'))).toBe(403);
    expect(await statusOf(put(url.replace(name, 'Default-0001'), 'ours'))).toBe(403);
    const etag = (await put(url, 'ours')).headers.get('etag');
    await held.send('complete-upload', { name, bytes: 4, etags: [etag] });

    expect(await statusOf(put(spare.url, 'else'))).toBe(404);
    expect(await statusOf(put(spare.url.replace(/&(partNumber|uploadId)=[^&]*/g, ''), 'else'))).toBe(403);
    for (const method of ['DELETE', 'GET']) expect(await statusOf(fetch(url, { method }))).toBe(403);
    await held.send('start-upload', { name });
    expect((await held.attempt('sign-part', part)).body.code).toBe('CONFLICT');
    expect([String(await bucket.get(name)), await bucket.get('Default-0001'), await bucket.unfinished()]).toEqual([
      'ours',
      other,
      0,
    ]);
  });

  test('a Verify reads the Volumes of its backup, and is given no others', async () => {
    const { site, location } = await start();
    await site.reconfigure({
      extra: 'Job { Name = check; JobDefs = base; Type = Verify; Client = web; FileSet = web }',
    });
    for (const level of ['DATA', 'VOLUME_TO_CATALOG']) {
      await site.run('check', { level });
      const held = await site.claim(['web']);
      expect((await held.attempt('open-object', { name: 'Default-0001', location })).body.code).toBe('FORBIDDEN');
      expect(await site.perform(held)).toMatchObject({ status: 'OK', files: 2, differences: 0 });
    }
  });

  test("a restore's URL reads its own Volume, and nothing else", async () => {
    const { site, location } = await start();
    await site.post('/v1/restores', { runId: 2, where: `${site.root}/restored` });
    const held = await site.claim(['web']);
    const { url } = (await held.send('open-object', { name: 'Default-0002', location })).object;
    expect(await statusOf(fetch(url))).toBe(200);
    expect(await statusOf(fetch(url.replace('Default-0002', 'Default-0001')))).toBe(403);
    expect([await statusOf(put(url, 'else')), await statusOf(fetch(url, { method: 'DELETE' }))]).toEqual([403, 403]);
    expect((await held.attempt('open-object', { name: 'Default-0001', location })).body.code).toBe('FORBIDDEN');
    const lapsed = { name: 'Default-0002', location, leaseToken: randomUUID() };
    expect((await held.attempt('open-object', lapsed)).body.code).toBe('LEASE_LOST');
    expect((await site.perform(held)).status).toBe('OK');
  });

  test('a backup learns that its base is there, and cannot read it', async () => {
    const { site, location } = await start();
    await site.run('web', { level: 'INCREMENTAL' });
    const { object } = await (await site.claim(['web'])).send('open-object', { name: 'Default-0002', location });
    expect(object).toEqual({ size: expect.any(Number), url: null });
  });

  test("another catalog's object of the same name is not read", async () => {
    const { bucket, site, location } = await start();
    await bucket.remove('Default-0001');
    await (await startSite({ location })).backUp('FULL');
    expect(await bucket.list()).toEqual(['Default-0001', 'Default-0002']);
    expect((await site.restore(1)).statusReason).toContain('is missing from');
  });

  test('the catalog does not refer to an object of another size than was written', async () => {
    const { site } = await start();
    const { held, name, url } = await beginUpload(site, 'ours');
    const etags = [(await put(url, 'ours')).headers.get('etag')];
    const { body } = await held.attempt('complete-upload', { name, bytes: 5, etags });
    expect(body.detail).toContain('has 4 bytes, but 5 were written');
    const report = { sequence: 1, bytes: 5, blocks: 1, firstIndex: 1, lastIndex: 1, startAddress: 0, endAddress: 4 };
    expect((await held.attempt('report-volume', report)).body.code).toBe('CONFLICT');
  });
}
