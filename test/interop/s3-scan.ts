import { expect, test } from 'vitest';
import { outcomes, scanInto } from '../import/scan.ts';
import { startSite, twoChains } from '../support/site.ts';
import { snapshot } from '../support/trees.ts';
import { pruneAndDelete } from '../volume/stores/suite.ts';

export function testScan(makeBucket) {
  test('a bucket is scanned in place, and its Volumes are restored from and deleted', async () => {
    const bucket = await makeBucket();
    await bucket.setVersioning('Enabled');
    const old = await twoChains({ location: bucket.location, pool: 'Volume Retention = 1 hour' });
    await bucket.put('secret', 'not a Volume');
    const site = await startSite({}, { now: old.now().toISOString() });
    await site.apply(old.configure({ location: bucket.location, pool: 'Volume Retention = 1 hour' }));

    const result = await scanInto(site, undefined, { holdExpired: false });

    expect([outcomes(result), result.problems]).toEqual([[1, 2, 3, 4].map((id) => `${id} ENTERED`), []]);
    expect(await site.post('/v1/storages/disk/objects/open', { name: 'secret' })).toEqual({ object: null });
    const page = await site.get('/v1/storages/disk/objects?first=1');
    expect(page).toMatchObject({ items: [{ name: 'Default-0001' }], hasNextPage: true });
    const rest = await site.get(`/v1/storages/disk/objects?after=${encodeURIComponent(page.endCursor)}`);
    expect([rest.items.at(-1), rest.hasNextPage]).toEqual([{ name: 'secret' }, false]);
    expect(rest.items).not.toContainEqual(page.items[0]);
    const where = `${site.root}/restored`;
    expect(await site.restore(4, { where })).toMatchObject({ status: 'OK' });
    expect(snapshot(where + old.source())).toEqual(snapshot(old.source()));
    await pruneAndDelete(site);
    expect(await bucket.versions()).toEqual(['Default-0003', 'Default-0004', 'secret']);
  });
}
