import fs from 'node:fs';
import { expect, test } from 'vitest';
import { addSeconds } from '../../../src/db/clock.ts';
import { PART_BYTES } from '../../../src/protocol/agent/objects.ts';
import { pruneDaily } from '../../../src/retention/prune.ts';
import { volumeLabelBlock } from '../../../src/volume/labels.ts';
import { storeAt } from '../../../src/volume/stores/store-at.ts';
import { brokerOf, DAY, startSite, twoChains } from '../../support/site.ts';
import { makeAwkwardTree, noise, snapshot } from '../../support/trees.ts';

/** Has the daily prune and the agents delete all that is due. */
export async function pruneAndDelete(site) {
  await pruneDaily(site.ctx, addSeconds(site.now(), 60));
  await site.deleteVolumes();
}

export const volumeRows = (site) => site.sql('select name, status, delete_error from volumes order by id');

/** A backup that has reserved its first Volume, and the store as that run sees it. */
export async function beginBackup(site, job = 'web') {
  await site.run(job, { level: 'FULL' });
  const held = await site.claim([job]);
  const { name } = await held.send('reserve-volume', { sequence: 1 });
  return { held, name, store: storeAt(held.task.storage.location, brokerOf(held)) };
}

/**
 * What every store must do, through the real API and engine. `makePlace` gives an empty `location`, and ways round
 * Dirigent to `list`, `get`, `put` and `remove` what it holds, and to count what is `unfinished`.
 */
export function testStore(makePlace) {
  async function start(directives, begin = startSite) {
    const place = await makePlace();
    return { place, site: await begin({ location: place.location, ...directives }) };
  }

  test('a chain is restored as it was saved', async () => {
    const { place, site } = await start();
    makeAwkwardTree(site.source());
    const full = await site.backUp('FULL');
    site.write({ 'a.txt': 'changed', 'new/file': 'new' });
    fs.rmSync(`${site.source()}/large.bin`);
    const incremental = await site.backUp('INCREMENTAL');
    expect([full.status, incremental.status]).toEqual(['OK', 'OK']);
    expect([await place.list(), await place.unfinished()]).toEqual([['Default-0001', 'Default-0002'], 0]);
    await site.expectToRestore(full.id);
    await site.expectToRestore(incremental.id);
  });

  test('a run spans Volumes, whose sizes the catalog knows', async () => {
    const { place, site } = await start({ pool: 'Maximum Volume Bytes = 20 m' });
    site.write({ large: noise(45 << 20) });
    await site.expectToRestore((await site.backUp('FULL')).id);
    const volumes = await site.sql('select name, bytes from volumes order by id');
    expect(volumes).toHaveLength(3);
    for (const { name, bytes } of volumes) expect((await place.get(name)).length).toBe(bytes);
  });

  test.each([1, PART_BYTES, PART_BYTES + 1, 5 * PART_BYTES + 7])(
    'a Volume of %d bytes appears only on commit, and is read in ranges',
    async (size) => {
      const { place, site } = await start();
      const { held, name, store } = await beginBackup(site);
      const data = noise(size);
      const volume = await store.create(name);
      for (let at = 0; at < size; at += 1_000_003) {
        const piece = Buffer.from(data.subarray(at, at + 1_000_003));
        await volume.append([piece.subarray(0, 10), piece.subarray(10)]);
        piece.fill(0);
      }
      expect(await place.list()).toEqual([]);
      await volume.commit();
      expect((await place.get(name)).equals(data)).toBe(true);
      const span = { firstIndex: 0, lastIndex: 0, startAddress: 0, endAddress: size - 1 };
      await held.send('report-volume', { sequence: 1, bytes: size, blocks: 1, ...span });
      const backup = { scannedAt: site.now().toISOString(), volumes: 1, fileBatches: 0 };
      await held.send('finish', { status: 'OK', progress: { files: 0, bytes: 0, readBytes: 0, errors: 0 }, backup });

      await site.post('/v1/restores', { runId: held.task.runId, where: `${site.root}/restored` });
      const stored = await storeAt(place.location, brokerOf(await site.claim(['web']))).open(name);
      expect(stored.size).toBe(size);
      for (const at of [size - 1, 0, size >> 1, Math.max(0, (size >> 1) - 9), size, size + 1]) {
        for (const length of [0, 24, 9 << 20]) {
          expect((await stored.read(at, length)).equals(data.subarray(at, at + length)), `${at}+${length}`).toBe(true);
        }
      }
      await stored.close();
    },
  );

  test('a bootstrap lies beside the first Volume, and restores chosen files from few of its blocks', async () => {
    const { place, site } = await start();
    site.write(Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`file-${n}`, noise(1 << 20, n)])));
    await site.backUp('FULL');
    const { text } = await site.get('/v1/runs/1/bootstrap');
    expect(String(await place.get('Default-0001.bsr'))).toContain(text);
    const chosen = await site.post('/v1/runs/1/bootstrap', { paths: [`${site.source()}/file-23`] });
    const { status, tree, readBytes } = await site.restore(undefined, { bootstrap: chosen.text });
    expect([status, fs.readFileSync(`${tree}/file-23`).equals(noise(1 << 20, 23))]).toEqual(['OK', true]);
    expect(readBytes).toBeLessThan(7 << 20);
  });

  test("what has a bootstrap's name is neither replaced nor pruned", async () => {
    const { place, site } = await start({ pool: 'Volume Retention = 1 hour' });
    await place.put('Default-0001.bsr', 'precious');
    const reason = expect.stringContaining('already exists');
    expect(await site.backUp('FULL')).toMatchObject({ status: 'WARNING', statusReason: reason });
    await site.backUp('FULL');
    site.advance(DAY);
    await pruneAndDelete(site);
    expect(await place.list()).toEqual(['Default-0001.bsr', 'Default-0002']);
    expect(String(await place.get('Default-0001.bsr'))).toBe('precious');
  });

  test('a name that is taken is passed over, and what has it is left alone', async () => {
    const { place, site } = await start();
    await place.put('Default-0001', 'precious');
    await site.expectToRestore((await site.backUp('FULL')).id);
    expect(await volumeRows(site)).toMatchObject([{ name: 'Default-0002' }]);
    expect(String(await place.get('Default-0001'))).toBe('precious');
  });

  test('what takes the name during the write is neither replaced nor pruned', async () => {
    const { place, site } = await start();
    const { held, name, store } = await beginBackup(site);
    const volume = await store.create(name);
    await volume.append([Buffer.from('ours')]);
    await place.put(name, 'precious');
    await expect(volume.commit()).rejects.toThrow('already exists');
    await volume.discard();
    await site.post(`/v1/runs/${held.task.runId}/cancel`, {});
    await pruneAndDelete(site);
    expect([String(await place.get(name)), await place.unfinished(), await volumeRows(site)]).toEqual([
      'precious',
      0,
      [],
    ]);
  });

  test('a prune deletes expired Volumes and those of a failed backup, and no others', async () => {
    const { place, site } = await start({ pool: 'Volume Retention = 1 hour' }, twoChains);
    await site.backUp('FULL', { status: 'ERROR' });
    expect(await place.list()).toHaveLength(5);
    await pruneAndDelete(site);
    expect(await place.list()).toEqual(['Default-0003', 'Default-0004']);
    expect(await volumeRows(site)).toMatchObject([{ status: 'USED' }, { status: 'USED' }]);
    await site.expectToRestore(4);
  });

  test('a prune knows a copy by its label, spares a stranger, and minds no Volume that has gone', async () => {
    const { place, site } = await start({ pool: 'Volume Retention = 1 hour' }, twoChains);
    await site.backUp('FULL');
    site.advance(DAY);
    await place.put('Default-0001', await place.get('Default-0001'));
    await place.put('Default-0002', await place.get('Default-0003'));
    await place.remove('Default-0003');
    await site.expectToRestore(1);
    await pruneAndDelete(site);
    expect(await place.list()).toEqual(['Default-0002', 'Default-0005']);
    expect(await volumeRows(site)).toMatchObject([{ name: 'Default-0005' }]);
  });

  test('a prune clears what a killed agent left unfinished', async () => {
    const { place, site } = await start();
    const { held, name, store } = await beginBackup(site);
    await (await store.create(name)).append([labelOf(name, held.task), Buffer.alloc(5 * PART_BYTES)]);
    await pruneAndDelete(site);
    expect(await place.unfinished()).toBe(1);
    await site.post(`/v1/runs/${held.task.runId}/cancel`, {});
    await pruneAndDelete(site);
    expect([await place.unfinished(), await place.list(), await volumeRows(site)]).toEqual([0, [], []]);
  });

  test('a missing Volume is named by a backup that builds on it, and by a restore', async () => {
    const { place, site } = await start();
    await site.backUp('FULL');
    await place.remove('Default-0001');
    site.write({ 'b.txt': 'new' });
    const run = await site.backUp('INCREMENTAL');
    expect([run.status, run.statusReason]).toEqual(['WARNING', expect.stringContaining('Volume "Default-0001"')]);
    const { status, statusReason, tree } = await site.restore(run.id);
    expect([status, statusReason]).toEqual(['ERROR', expect.stringContaining(`is missing from ${place.location}`)]);
    expect(fs.readFileSync(`${tree}/b.txt`, 'utf8')).toBe('new');
  });

  test('damage is found, and the rest is restored', async () => {
    const { place, site } = await start();
    site.write({ large: noise(1 << 20) });
    await site.backUp('FULL');
    const data = await place.get('Default-0001');
    data[500_000] ^= 1;
    await place.put('Default-0001', data);
    const { status, statusReason, tree } = await site.restore(1);
    expect([status, statusReason]).toEqual(['ERROR', expect.stringContaining('is damaged at byte')]);
    expect(Object.keys(snapshot(tree)).filter((name) => /large|a\.txt/.test(name))).toHaveLength(1);
  });
}

function labelOf(name, { session, runId }) {
  const names = { runName: 'run', job: 'web', client: 'web', pool: 'Default', mediaType: 'File', fileSet: 'web' };
  return volumeLabelBlock(name, {
    session,
    runId,
    dialect: 'Bareos',
    level: 'FULL',
    fileSetDigest: 'digest',
    ...names,
  });
}
