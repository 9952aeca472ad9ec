import fs from 'node:fs';
import { expect, test } from 'vitest';
import { deleteVolume } from '../../src/volume/stores/directory/delete.ts';
import { configuration } from '../support/api.ts';
import { twoChains } from '../support/site.ts';

async function withPurgedVolumes() {
  const site = await twoChains({ pool: 'Volume Retention = 1 hour' });
  expect(await site.claimDeletions()).toEqual([]);
  await site.prune();
  return site;
}

test("a purged Volume is offered to its Client's agent, and again until its file is gone", async () => {
  const site = await withPurgedVolumes();
  expect(await site.claimDeletions(['db'], true)).toEqual([]);
  expect((await site.claimDeletions(['web'])).map(({ name }) => name).sort()).toEqual(['Default-0001', 'Default-0002']);
  expect(await site.claimDeletions(['web'])).toEqual([]);

  // Volume 3 is in use, whatever an agent says.
  await site.post('/v1/agent/report-deletions', { volumes: [{ id: 1 }, { id: 2, error: 'read-only' }, { id: 3 }] });
  expect((await site.graphql('{ volumes(first: 2) { nodes { name status deleteError } } }')).volumes.nodes).toEqual([
    { name: 'Default-0002', status: 'PURGED', deleteError: 'read-only' },
    { name: 'Default-0003', status: 'USED', deleteError: null },
  ]);
  site.advance(600);
  expect(await site.claimDeletions(['web'])).toMatchObject([{ id: 2, locations: [site.volumes] }]);
});

test('a director agent stands in for a Client that has left the configuration', async () => {
  const site = await withPurgedVolumes();
  await site.apply(configuration().replaceAll('web', 'other').replaceAll('Default', 'Other'));
  expect(await site.claimDeletions([], true)).toHaveLength(2);
});

test('a file is deleted only if its label has the name and the session', async () => {
  const site = await withPurgedVolumes();
  const [first, second] = (await site.claimDeletions()).sort((a, b) => a.id - b.id);
  const { volumes } = site;
  expect(await deleteVolume(volumes, 'Default-0003', first.session)).toBe(false);
  expect(await deleteVolume(volumes, first.name, { ...first.session, time: 1 })).toBe(false);
  fs.renameSync(`${volumes}/${second.name}`, `${volumes}/.${second.name}.dirigent-partial`);
  fs.writeFileSync(`${volumes}/${second.name}`, "somebody else's");
  fs.copyFileSync(`${volumes}/${first.name}`, `${volumes}/copy`);
  expect(await deleteVolume(volumes, 'copy', first.session)).toBe(false);

  for (const { name, session } of [first, second]) expect(await deleteVolume(volumes, name, session)).toBe(true);
  expect(site.volumeFiles()).toEqual(['Default-0002', 'Default-0003', 'Default-0004', 'copy']);
  expect(await deleteVolume(volumes, first.name, first.session)).toBe(false);
  await expect(deleteVolume(`${volumes}/unmounted`, first.name, first.session)).rejects.toThrow('ENOENT');
  await expect(deleteVolume(volumes, '../copy', first.session)).rejects.toThrow('cannot be the name of a Volume');
});
