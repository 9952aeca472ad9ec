import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { noise, snapshot, writeTree } from '../../../support/trees.ts';
import { makeSite, systemError } from './harness.ts';

const FILES = Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`file-${n}`, noise(30_000, n)]));

async function backedUp(settings) {
  const site = makeSite(settings);
  writeTree(site.source, FILES);
  return { site, run: await site.backUp() };
}

function edit(path, change) {
  fs.writeFileSync(path, change(fs.readFileSync(path)));
}

const flip = (position) => (bytes) => bytes.map((byte, at) => (at === position ? byte ^ 0x40 : byte));

function blocksOf(bytes) {
  return bytes.length === 0
    ? []
    : [bytes.subarray(0, bytes.readUInt32BE(4)), ...blocksOf(bytes.subarray(bytes.readUInt32BE(4)))];
}

/** Restores, expects an ERROR, and checks that every file that did come back is right. */
async function restoreDamaged(site, run) {
  const { status, logs, tree } = await site.restore(run);
  expect(status).toBe('ERROR');
  const names = fs.existsSync(tree) ? fs.readdirSync(tree) : [];
  for (const name of names) expect(fs.readFileSync(join(tree, name)).equals(FILES[name]), name).toBe(true);
  return { log: logs.join('\n'), restored: names.length };
}

test('any flipped bit ends the run ERROR, and costs no more than the files of one block', async () => {
  const { site, run } = await backedUp({ options: {} });
  const original = fs.readFileSync(run.volumes[0]);
  const inHeader = fc
    .tuple(fc.nat(5), fc.nat(35))
    .map(([block, byte]) => run.source.spans[0].startAddress + block * 64_512 + byte);
  const anywhere = fc.integer({ min: 0, max: original.length - 1 });
  const property = fc.asyncProperty(fc.oneof(inHeader, anywhere), async (position) => {
    fs.writeFileSync(run.volumes[0], flip(position)(original));
    expect((await restoreDamaged(site, run)).restored).toBeGreaterThanOrEqual(8);
  });
  await fc.assert(property, { seed: 3, numRuns: 40 });
});

test('damage is placed, and the files that it touches are named', async () => {
  const { site, run } = await backedUp();
  edit(run.volumes[0], flip(100_000));
  const { log } = await restoreDamaged(site, run);
  const path = (index) => run.records[index - 1].path;
  expect(log).toContain(`Volume "Vol-1" is damaged at byte ${run.source.spans[0].startAddress + 64_512}.`);
  expect(log).toContain(`Could not restore ${path(3)}: only 0 of its 30000 bytes`);
  expect(log).toContain(`Lost from run 1: files 4 to 5, saved after ${path(3)} and before ${path(6)}.`);
});

test.each([
  ['dropped', (blocks) => blocks.toSpliced(2, 1), 'has block 2 where block 1 should be'],
  ['swapped', (blocks) => blocks.toSpliced(2, 2, blocks[3], blocks[2]), 'has block 2 where block 1 should be'],
  ['repeated', (blocks) => blocks.toSpliced(3, 1, blocks[2]), 'has block 1 where block 2 should be'],
  ['cut off', (blocks) => blocks.slice(0, -1), 'The label that ends run 1 was not found'],
])('blocks that are %s are noticed', async (_, change, message) => {
  const { site, run } = await backedUp();
  edit(run.volumes[0], (bytes) => Buffer.concat(change(blocksOf(bytes))));
  expect((await restoreDamaged(site, run)).log).toContain(message);
});

test.each([
  ['missing', (path) => fs.rmSync(path), 'is missing from'],
  ['empty', (path) => fs.truncateSync(path), 'is cut short'],
  ['garbage', (path) => edit(path, ({ length }) => Buffer.alloc(length, 'BB02')), 'has no valid label'],
  ['mislabelled', (path) => fs.copyFileSync(path.replace(/2$/, '1'), path), 'is labelled "Vol-1"'],
])('a Volume that is %s is named, and the others are restored', async (_, spoil, message) => {
  const { site, run } = await backedUp({ maximumVolumeBytes: 100_000 });
  spoil(run.volumes[1]);
  const { log, restored } = await restoreDamaged(site, run);
  expect(log).toMatch(new RegExp(`Volume "Vol-2" .*${message}`));
  expect(restored).toBe(8);
});

test("another installation's Volume of the same name is refused, and the next Location tried", async () => {
  const { site, run } = await backedUp();
  const foreign = await backedUp({ sessionTime: 1 });
  run.source.spans[0].locations = [foreign.site.location];
  expect(await restoreDamaged(site, run)).toEqual({ log: expect.stringContaining("another backup's"), restored: 0 });
  run.source.spans[0].locations.push(join(site.root, 'nowhere'), site.location);
  expect((await site.restore(run)).status).toBe('OK');
});

test.each([12, 14])('a catalog that counts %i files in place of 13 is an error', async (files) => {
  const { site, run } = await backedUp();
  run.source.files = files;
  expect((await restoreDamaged(site, run)).log).toContain(`counts ${files} files for run 1, but its Volumes count 13`);
});

test('when an Incremental is lost, the log doubts the older versions, and they replace nothing newer', async () => {
  const { site } = await backedUp();
  writeTree(site.source, { 'file-0': 'newest' });
  const run = await site.backUp('INCREMENTAL');
  fs.rmSync(run.volumes[0]);
  expect(await restoreDamaged(site, run)).toEqual({ log: expect.stringContaining('out of date'), restored: 12 });
  const expected = snapshot(site.source);
  expect((await site.restore(run, { where: '/' })).logs.join()).toMatch(/Kept, being newer.*file-0/);
  expect(snapshot(site.source)).toEqual(expected);
});

test('a file whose newest version is damaged is named, and no older one takes its place', async () => {
  const { site } = await backedUp();
  writeTree(site.source, { 'file-0': noise(200_000) });
  const run = await site.backUp('INCREMENTAL');
  edit(run.volumes[0], flip(100_000));
  expect(await restoreDamaged(site, run)).toEqual({ log: expect.stringContaining('/file-0: only'), restored: 11 });
});

/** A Full, and an Accurate Incremental in another directory that has changed one file and deleted another. */
async function withDeletion() {
  const { site } = await backedUp({ accurate: true });
  writeTree(site.source, { 'file-0': noise(3 << 20) });
  fs.rmSync(join(site.source, 'file-1'));
  const location = join(site.root, 'elsewhere');
  return { site, location, run: await site.backUp('INCREMENTAL', { location }) };
}

/** Reads of the Volume fail if they reach past this byte; with none, so does opening it. Returns the cure. */
function failVolume(path, code, byte) {
  const { open } = fs.promises;
  const spy = vi.spyOn(fs.promises, 'open').mockImplementation(async (name, ...rest) => {
    if (name !== path) return open(name, ...rest);
    if (byte === undefined) throw systemError(code);
    const file = await open(name, ...rest);
    const read = file.read.bind(file);
    file.read = (into, at, length, position) =>
      position + length > byte ? Promise.reject(systemError(code)) : read(into, at, length, position);
    return file;
  });
  onTestFinished(() => spy.mockRestore());
  return () => spy.mockRestore();
}

test.each([
  ['is refused', ({ run }) => failVolume(run.volumes[0], 'EACCES')],
  ['stops answering', ({ run }) => failVolume(run.volumes[0], 'ETIMEDOUT', 2 << 20)],
  [
    'is refused, and has a copy that is cut short',
    ({ site, run }) => {
      fs.writeFileSync(join(site.location, 'Vol-2'), fs.readFileSync(run.volumes[0]).subarray(0, 1000));
      run.source.spans[0].locations.push(site.location);
      return failVolume(run.volumes[0], 'EACCES');
    },
  ],
  [
    'is on a disk that is not mounted',
    ({ location }) => {
      fs.renameSync(location, `${location}-away`);
      return () => fs.renameSync(`${location}-away`, location);
    },
  ],
])('when a Volume %s, no older backup stands in for it, and a retry gives the exact tree', async (_, cutOff) => {
  const chain = await withDeletion();
  const { site, run } = chain;
  const cure = cutOff(chain);
  const { status, logs, where, tree } = await site.restore(run);
  expect([status, logs.at(-1)]).toEqual(['ERROR', expect.stringMatching(/run 2 is out of reach.* restore run 1\./)]);
  expect(fs.existsSync(join(tree, 'file-1'))).toBe(false);
  cure();
  expect((await site.restore(run, { where, replace: 'NEVER' })).status).toBe('OK');
  expect(snapshot(tree)).toEqual(snapshot(site.source));
});

test('a chosen path is not called absent while its Volume is out of reach', async () => {
  const { site, run } = await backedUp();
  failVolume(run.volumes[0], 'EACCES');
  const { status, logs } = await site.restore(run, { paths: [btoa(join(site.source, 'file-0'))] });
  expect([status, logs.join()]).toEqual(['ERROR', expect.not.stringMatching(/not in the backup|Lost/)]);
});

test.each([
  ['the disk cannot read', ({ run }) => failVolume(run.volumes[0], 'EIO', 2 << 20)],
  [
    'is missing, though a former Location has gone too',
    ({ site, run }) => {
      fs.rmSync(run.volumes[0]);
      run.source.spans[0].locations.push(join(site.root, 'nowhere'));
    },
  ],
])('a Volume that %s is lost, and older backups are salvaged', async (_, spoil) => {
  const chain = await withDeletion();
  spoil(chain);
  const { log, restored } = await restoreDamaged(chain.site, chain.run);
  expect([log, restored >= 11]).toEqual([expect.stringContaining('restore to a fresh directory'), true]);
});
