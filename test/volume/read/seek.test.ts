import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rangesOf } from '../../../src/bootstrap/ranges.ts';
import { encodeAttributes, statFrom } from '../../../src/volume/attributes.ts';
import { readFiles } from '../../../src/volume/read/files.ts';
import { directoryStore } from '../../../src/volume/stores/directory/store.ts';
import { BlockPacker } from '../../../src/volume/write/block-packer.ts';
import { noise, scratchDirectory } from '../../support/trees.ts';
import { interleave, writeSession } from '../sessions.ts';

const attributes = (index, path = `/${index}`) =>
  encodeAttributes({ index, type: 3, path, stat: statFrom([]), linkTarget: '', linkIndex: 0, dataStream: 2 });
const recordsOf = (contents) =>
  contents.flatMap((data, place) => [
    [place + 1, 1, attributes(place + 1)],
    [place + 1, 2, data],
  ]);

/** `fetched` is what the store was really asked for. */
async function read(source, indexes) {
  const result = { files: [], problems: [], fetched: 0, opened: new Set() };
  const storeAt = (location) => ({
    async open(name) {
      const volume = await directoryStore(location).open(name);
      result.opened.add(name);
      const counted = async (position, length) => {
        result.fetched += length;
        return volume.read(position, length);
      };
      return volume && { ...volume, read: counted };
    },
  });
  const file = ({ path }) => {
    const pieces = [];
    const end = (cut) => result.files.push([path, Buffer.concat(pieces).length, cut]);
    return { record: (_, data) => pieces.push(data), end, abandon() {} };
  };
  const visitor = { file, problem: (text) => result.problems.push(text), advance() {} };
  return Object.assign(result, {
    reading: await readFiles({ ...source, wanted: rangesOf(indexes) }, storeAt, visitor),
  });
}

const SIZES = Array.from(
  { length: 400 },
  (_, n) => [10, 3000, 64_400, 10, 10, 20_000, 10, 400_000][(n * n + (n >> 3)) % 8],
);
const sized = () => recordsOf(SIZES.map((size) => Buffer.alloc(size)));

test.each(['one Volume', 'spanning', 'interleaved'])('any choice of files is read whole, from %s', async (layout) => {
  const location = scratchDirectory();
  let source = await writeSession(location, sized(), { maximumVolumeBytes: layout === 'spanning' ? 1_500_000 : null });
  if (layout === 'interleaved') [source] = interleave(source, await writeSession(location, sized(), { id: 2 }));
  const choice = fc.uniqueArray(fc.integer({ min: 1, max: SIZES.length }), { maxLength: 12 });
  const property = fc.asyncProperty(choice, async (indexes) => {
    const files = indexes.toSorted((a, b) => a - b).map((index) => [`/${index}`, SIZES[index - 1], false]);
    expect(await read(source, indexes)).toMatchObject({ files, problems: [], reading: 'complete' });
  });
  await fc.assert(property, { seed: 1, numRuns: 60, examples: [[[1]], [[400]], [[]]] });
});

test('one file of 100 MB costs a few, and Volumes without it are not opened', async () => {
  const location = scratchDirectory();
  const records = recordsOf(Array(2000).fill(Buffer.alloc(50_000)));
  const whole = await writeSession(location, records);
  for (const index of [1, 777, 2000]) expect((await read(whole, [index])).fetched).toBeLessThan(4_000_000);
  const spanning = await writeSession(location, records, { id: 2, maximumVolumeBytes: 10_000_000 });
  expect([...(await read(spanning, [900])).opened]).toEqual(['Vol-2-5']);
});

test('blocks inside a saved file are not taken for those of the Volume', async () => {
  const packer = new BlockPacker({ id: 1, time: 1_700_000_000 }, 1000);
  packer.add(1, 2, noise(10));
  packer.add(3, 1, attributes(3, '/forged'));
  packer.endBlock();
  const forged = Buffer.alloc(3_000_000, packer.blocks[0].bytes);
  const source = await writeSession(scratchDirectory(), recordsOf([noise(10), forged, noise(7), forged]));
  expect(await read(source, [3])).toMatchObject({ files: [['/3', 7, false]], problems: [] });
});

test('damage to a wanted file is reported, and that far from any is never met', async () => {
  const source = await writeSession(scratchDirectory(), recordsOf(Array(200).fill(Buffer.alloc(20_000))));
  const path = `${source.spans[0].locations[0]}/Vol-1-1`;
  const volume = fs.readFileSync(path);
  volume[volume.indexOf('100 3 /100\0')] ^= 1;
  fs.writeFileSync(path, volume);
  expect(await read(source, [5, 190])).toMatchObject({ files: { length: 2 }, problems: [] });
  expect(await read(source, [100, 190])).toMatchObject({
    files: [['/190', 20_000, false]],
    problems: [expect.stringContaining('is damaged at byte'), 'Lost from run 1: file 100.'],
    reading: 'lost',
  });
});
