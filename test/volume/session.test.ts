import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBlocks } from '../../src/volume/read/blocks.ts';
import { RecordAssembler } from '../../src/volume/read/record-assembler.ts';
import { directoryStore } from '../../src/volume/stores/directory/store.ts';
import { noise, scratchDirectory } from '../support/trees.ts';
import { writeSession } from './sessions.ts';

/** The records between the two labels. */
async function readSession(source) {
  const assembler = new RecordAssembler();
  const records = [];
  for await (const event of readBlocks(source, directoryStore)) {
    expect(event.text).toBeUndefined();
    if (event.block) records.push(...assembler.read(event.block, event.afterGap));
  }
  expect([records.shift().index, records.pop().index]).toEqual([-4, -5]);
  return records.map(({ index, stream, data }) => [index, stream, data]);
}

const comparable = (records) => records.map(([index, stream, data]) => [index, stream, data.toString('base64')]);

test('records come back whole wherever blocks and Volumes split them, and no Volume is too large', async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 3000 }), { minLength: 1, maxLength: 8 });
  const property = fc.asyncProperty(
    sizes,
    fc.integer({ min: 2048, max: 4000 }),
    async (lengths, maximumVolumeBytes) => {
      const location = scratchDirectory();
      const records = lengths.map((length, n) => [n + 1, 2, noise(length, n)]);
      const source = await writeSession(location, records, { maximumVolumeBytes, name: 'ä'.repeat(127) });
      expect(comparable(await readSession(source))).toEqual(comparable(records));
      for (const { volume, bytes, endAddress } of source.spans) {
        expect([bytes, endAddress + 1]).toEqual(Array(2).fill(fs.statSync(join(location, volume)).size));
        expect(bytes).toBeLessThanOrEqual(maximumVolumeBytes);
      }
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 40 });
});

test('a file that spans Volumes is in the index range of each', async () => {
  const records = [1, 2, 3].map((index) => [index, 2, noise(70_000)]);
  const { spans } = await writeSession(scratchDirectory(), records, { maximumVolumeBytes: 100_000 });
  expect(spans.map(({ firstIndex, lastIndex }) => `${firstIndex}-${lastIndex}`)).toEqual(['1-2', '2-3', '3-3']);
});

test("another session's blocks between ours are passed over", async () => {
  const location = scratchDirectory();
  const records = [[1, 2, noise(100_000)]];
  const source = await writeSession(location, records);
  await writeSession(location, [[1, 2, noise(10)]], { id: 2 });
  const [ours, other] = ['Vol-1-1', 'Vol-2-1'].map((name) => fs.readFileSync(join(location, name)));
  const cut = source.spans[0].startAddress + 64_512;
  fs.writeFileSync(join(location, 'Vol-1-1'), Buffer.concat([ours.subarray(0, cut), other, ours.subarray(cut)]));
  source.spans[0].endAddress += other.length;
  expect(comparable(await readSession(source))).toEqual(comparable(records));
});

test('a Maximum Volume Bytes too small for the labels is refused', async () => {
  await expect(writeSession(scratchDirectory(), [], { maximumVolumeBytes: 2047 })).rejects.toThrow('at least 2048');
});
