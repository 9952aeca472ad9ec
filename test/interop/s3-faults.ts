import { expect, test, vi } from 'vitest';
import { PART_BYTES } from '../../src/protocol/agent/objects.ts';
import { URL_SECONDS } from '../../src/storage/objects.ts';
import { startSite } from '../support/site.ts';
import { noise } from '../support/trees.ts';
import { beginBackup } from '../volume/stores/suite.ts';
import { failWith, startProxy } from './s3-proxy.ts';

/** The first call of this name is answered with a URL that has just expired. */
function withExpiredUrl(held, name) {
  let calls = 0;
  async function attempt(called, body) {
    if (called !== name || calls++ > 0) return held.attempt(called, body);
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() - (URL_SECONDS + 60) * 1000 });
    return held.attempt(called, body).finally(() => vi.useRealTimers());
  }
  return { ...held, attempt };
}

export function testFaults(makeBucket, endpoint) {
  async function start() {
    const bucket = await makeBucket();
    return { bucket, proxy: await startProxy(endpoint()), site: await startSite({ location: bucket.location }) };
  }
  const loseReply = (_, forward) => forward().then(() => undefined);

  test('a backup and a restore ride out errors and broken connections', async () => {
    const { proxy, site } = await start();
    site.write({ large: noise(2 * PART_BYTES) });
    // More than the SDK's own three tries.
    for (const kind of ['look', 'start', 'part', 'complete', 'read']) proxy.inject(kind, failWith(503, 'SlowDown'), 4);
    proxy.inject('part', () => undefined);
    proxy.inject('part', loseReply);
    proxy.inject('read', async (_, forward) => ({ ...(await forward()), cutAt: 1000 }));
    proxy.inject('read', () => ({ status: 206, body: 'short' }));
    proxy.inject('read', () => ({ status: 200, body: Buffer.alloc(5 << 20) }));
    await site.expectToRestore((await site.backUp('FULL')).id);
  });

  test('a restore of one file fetches a small part of the object, and a whole one no byte twice over', async () => {
    const { proxy, site } = await start();
    site.write(Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`file-${n}`, noise(300_000, n)])));
    const { id, bytes } = await site.backUp('FULL');
    expect(await site.restore(id, { paths: [`${site.source()}/file-123`] })).toMatchObject({ status: 'OK', files: 1 });
    const chosen = proxy.bytesRead();
    expect(chosen).toBeLessThan(bytes / 8);
    await site.expectToRestore(id);
    expect(proxy.bytesRead() - chosen).toBeLessThan(bytes * 1.15);
  });

  test('S3 refuses a part that was damaged on its way, and it is sent again', async () => {
    const { proxy, site } = await start();
    proxy.inject('part', (request, forward) => {
      request.body[300] ^= 1;
      return forward();
    });
    await site.expectToRestore((await site.backUp('FULL')).id);
    expect(proxy.statuses('part')).toEqual([400, 200]);
  });

  test('URLs that have expired are renewed', async () => {
    const { proxy, site } = await start();
    await site.run('web');
    expect((await site.perform(withExpiredUrl(await site.claim(['web']), 'sign-part'))).status).toBe('OK');
    await site.post('/v1/restores', { runId: 1, where: `${site.root}/restored` });
    const held = withExpiredUrl(await site.claim(['web']), 'open-object');
    expect((await site.perform(held)).status).toBe('OK');
    expect([proxy.statuses('part'), proxy.statuses('read')]).toEqual([
      [403, 200],
      [403, 206],
    ]);
  });

  test("a completion is safe to repeat, whether S3's reply was lost or the server's", async () => {
    const { proxy, site } = await start();
    proxy.inject('complete', loseReply);
    await site.expectToRestore((await site.backUp('FULL')).id);

    await site.run('db');
    const held = await site.claim(['db']);
    const twice = async (name, body) => {
      await held.attempt(name, body);
      return held.attempt(name, body);
    };
    expect((await site.perform({ ...held, attempt: twice })).status).toBe('OK');
    expect(proxy.statuses('start')).toEqual([200, 200]);
    expect((await site.restore(held.task.runId)).status).toBe('OK');
  });

  test('the completion is conditional, for an object that appears after the last look', async () => {
    const { bucket, proxy, site } = await start();
    const { name, store } = await beginBackup(site);
    const volume = await store.create(name);
    await volume.append([Buffer.from('ours')]);
    proxy.inject('complete', async ({ headers }, forward) => {
      await bucket.put(name, 'precious');
      // radosgw 16 ignores this header on a completion, so the proxy answers as AWS documents.
      return headers['if-none-match'] === '*' ? failWith(412, 'PreconditionFailed')() : forward();
    });
    await expect(volume.commit()).rejects.toThrow('already exists');
    expect([proxy.statuses('complete'), String(await bucket.get(name))]).toEqual([[412], 'precious']);
  });

  test('a refusal that lasts ends the run, with its cause and without the URL', async () => {
    const { bucket, proxy, site } = await start();
    proxy.inject('part', failWith(403, 'AccessDenied'), 5);
    const { message } = await site.backUp('FULL').catch((error) => error);
    expect(message.replace(/127\S+/, 'HOST')).toBe(
      `Could not write part 1 of Volume "Default-0001" to ${bucket.location}: HOST answered 403 AccessDenied (Injected).`,
    );
  });

  test('a restore that is refused the newest backup takes nothing from older ones', async () => {
    const { proxy, site } = await start();
    await site.backUp('FULL');
    site.write({ 'b.txt': 'new' });
    const { id } = await site.backUp('INCREMENTAL');
    proxy.inject('read', failWith(403, 'AccessDenied'), 5);
    const statusReason = expect.stringContaining('403 AccessDenied');
    expect(await site.restore(id)).toMatchObject({ status: 'ERROR', files: 0, statusReason });
  });

  test('a bucket that does not exist is named', async () => {
    const site = await startSite({ location: 's3://no-such-bucket' });
    await expect(site.backUp('FULL')).rejects.toThrow(
      /"Default-0001" in s3:\/\/no-such-bucket: S3 answered 404 NoSuchBucket/,
    );
  });

  test('no transaction is open while the server waits for S3', async () => {
    const { proxy, site } = await start();
    const open = [];
    const query = "select from pg_stat_activity where datname = current_database() and state like 'idle in%'";
    for (const kind of ['look', 'start', 'complete']) {
      proxy.inject(kind, async (_, forward) => {
        open.push(...(await site.sql(query)));
        return forward();
      });
    }
    await site.backUp('FULL');
    expect(open).toEqual([]);
  });
}
