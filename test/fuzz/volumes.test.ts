import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockNumber, sealBlock, sessionOf } from '../../src/volume/block.ts';
import { listFiles } from '../../src/volume/offline/list.ts';
import { survey } from '../../src/volume/offline/survey.ts';
import { findVolumeFiles } from '../../src/volume/offline/volume-files.ts';
import { makeSite } from '../agent/engines/files/harness.ts';
import { isRoot, noise, removeTree, writeSparse, writeTree } from '../support/trees.ts';
import { runs, unlessRefused } from './mutate.ts';

const PIECES = [
  '\0',
  ' ',
  '/',
  '-',
  '/../../../',
  '\xff\xff\xff\xff',
  '\x7f\xff\xff\xff',
  '\0\0\0\0',
  '\0\0\0\x01',
  '////////////',
  'BB02',
];

/** Each block gets its right checksum again, as if a faulty program had written it, so that the damage reaches the records. */
function spoil(volume, edits) {
  const bytes = Buffer.from(volume);
  for (const [at, piece] of edits) {
    const place = at % bytes.length;
    if (typeof piece === 'string') bytes.write(piece, place, 'latin1');
    else bytes[place] ^= 1 << piece;
  }
  for (let at = 0; at < volume.length; at += volume.readUInt32BE(at + 4)) {
    const block = bytes.subarray(at, at + volume.readUInt32BE(at + 4));
    sealBlock(block, blockNumber(block), sessionOf(block));
  }
  return bytes;
}

test.each([[{}], [{ Compression: 'GZIP1' }]])(
  'spoiled records of %j are reported, write nothing outside, and pass no wrong data',
  async (options) => {
    const site = makeSite({ options: { Signature: 'MD5', ...options } });
    const files = { a: noise(40, 'a'), 'deep/b': Buffer.alloc(90, 'b'), 'deep/empty': '' };
    writeTree(site.source, files);
    writeSparse(`${site.source}/holes`, 300_000, { 0: '' });
    fs.linkSync(`${site.source}/a`, `${site.source}/link`);
    fs.symlinkSync('deep', `${site.source}/symlink`);
    const run = await site.backUp();
    const [path] = run.volumes;
    const volume = fs.readFileSync(path);
    const cage = `${site.root}/cage/1/2/3/4/5/6/7/8`;
    const { signal } = new AbortController();

    const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(7), fc.constantFrom(...PIECES))), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.asyncProperty(edits, async (changes) => {
      fs.writeFileSync(path, spoil(volume, changes));
      const problems = [];
      const note = (text) => problems.push(text);
      // With its only block's header spoiled, it is no Volume.
      const volumes = (await unlessRefused(() => findVolumeFiles([path], note))) ?? [];
      for (const found of await survey(volumes, note, signal)) await listFiles(found, () => true, note, signal);

      fs.mkdirSync(cage, { recursive: true });
      const {
        status,
        logs = [],
        tree,
      } = (await unlessRefused(() => site.restore(run, { where: `${cage}/where` }))) ?? {};
      expect([...problems, ...logs].join('\n')).not.toMatch(
        /undefined|NaN|out of range|outside buffer|Cannot (read|convert)|Invalid/,
      );
      for (let directory = cage; directory !== site.root; directory = directory.replace(/\/[^/]*$/, '')) {
        expect(fs.readdirSync(directory).length).toBeLessThanOrEqual(1);
      }
      // A name or a time that was spoiled cannot be told from a true one, but content has its signature.
      for (const [name, content] of Object.entries(status === 'OK' ? files : {})) {
        if (fs.lstatSync(`${tree}/${name}`, { throwIfNoEntry: false })?.isFile())
          expect(fs.readFileSync(`${tree}/${name}`)).toEqual(Buffer.from(content));
      }
      // Only root can remove what a spoiled mode has locked without the help of chmod.
      if (isRoot) fs.rmSync(`${site.root}/cage`, { recursive: true });
      else removeTree(`${site.root}/cage`);
    });
    await fc.assert(property, runs(100));
  },
  3_600_000,
);
