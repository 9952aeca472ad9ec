import fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { directoryStore, prepareDirectory } from '../../../src/volume/stores/directory/store.ts';
import { systemError } from '../../agent/engines/files/harness.ts';
import { scratchDirectory, writeTree } from '../../support/trees.ts';

afterEach(() => vi.restoreAllMocks());

async function started() {
  const directory = scratchDirectory();
  const store = directoryStore(directory);
  const volume = await store.create('Vol');
  await volume.append([Buffer.from('one '), Buffer.from('two')]);
  return { directory, store, volume };
}

describe.each(['with', 'without'])('%s hard links', (links) => {
  const mockLinks = () => links === 'without' && vi.spyOn(fs.promises, 'link').mockRejectedValue(systemError('EPERM'));

  test('a Volume appears only on commit, and is read in ranges', async () => {
    mockLinks();
    const { directory, store, volume } = await started();
    expect([await store.open('Vol'), await store.create('Vol')]).toEqual([undefined, undefined]);
    await volume.commit();
    expect(await store.create('Vol')).toBeUndefined();
    expect(fs.readdirSync(directory)).toEqual(['Vol']);
    const stored = await store.open('Vol');
    expect([stored.size, String(await stored.read(4, 100))]).toEqual([7, 'two']);
    await stored.close();
  });

  test('a file that takes the name meanwhile is not replaced', async () => {
    mockLinks();
    const { directory, volume } = await started();
    writeTree(directory, { Vol: 'precious' });
    await expect(volume.commit()).rejects.toThrow('already exists');
    await volume.discard();
    expect([fs.readdirSync(directory), fs.readFileSync(join(directory, 'Vol'), 'utf8')]).toEqual([['Vol'], 'precious']);
  });
});

test.for([4, 20 << 20])('a disk that fills in the middle of a write of %i bytes is reported as full', async (bytes) => {
  const { directory, volume } = await started();
  const handle = await fs.promises.open(directory);
  vi.spyOn(Object.getPrototypeOf(handle), 'write')
    .mockResolvedValueOnce({ bytesWritten: 1 })
    .mockRejectedValue(systemError('ENOSPC'));
  const writing = volume.append([Buffer.alloc(bytes)]).then(() => volume.commit());
  await expect(writing).rejects.toThrow(`"Vol" to ${directory}: the disk is full`);
  await Promise.all([volume.discard(), handle.close()]);
  expect(fs.readdirSync(directory)).toEqual([]);
});

test('only temporary files that are long abandoned are swept, and their writer cannot commit', async () => {
  const { directory, store, volume } = await started();
  await prepareDirectory(directory);
  writeTree(directory, { old: '' });
  for (const name of ['old', '.Vol.dirigent-partial']) fs.utimesSync(join(directory, name), 1, 1);
  await prepareDirectory(directory);
  expect(fs.readdirSync(directory)).toEqual(['old']);
  const successor = await store.create('Vol');
  await expect(volume.commit()).rejects.toThrow('its temporary file was removed');
  await volume.discard();
  await successor.commit();
});

test.each(['', '..', '../up', 'n'.repeat(128)])('"%s" is refused as a name', async (name) => {
  await expect(directoryStore(scratchDirectory()).create(name)).rejects.toThrow('cannot be the name of a Volume');
});
