import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeAttributes, FileType, statFrom } from '../../../../src/volume/attributes.ts';
import { Stream } from '../../../../src/volume/streams.ts';
import { scratchDirectory, snapshot, writeTree } from '../../../support/trees.ts';
import { writeSession } from '../../../volume/sessions.ts';
import { restoreFrom } from './harness.ts';

const md5 = (text) => [3, createHash('md5').update(text).digest()];
const data = (text) => [Stream.data, Buffer.from(text)];
const sparse = (offset, text) => [Stream.sparse, Buffer.from([0, 0, 0, 0, 0, 0, 0, offset, ...Buffer.from(text)])];
const file = (path, size = 4, records = [data('data')]) => ({ path, size, records });

/** Restores files that our own backup would never write. */
async function restoreRecords(files, root = scratchDirectory()) {
  const records = files.flatMap(
    ({ path, type = FileType.regular, size = 0, nlink = 2n, records = [], ...link }, position) => {
      const index = position + 1;
      const owner = { uid: BigInt(process.getuid()), gid: BigInt(process.getgid()) };
      const stat = { ...statFrom([]), ...owner, mode: 0o100770n, nlink, size: BigInt(size) };
      const attributes = { index, type, path, stat, linkTarget: '', linkIndex: 0, dataStream: 2, ...link };
      return [[Stream.attributes, encodeAttributes(attributes)], ...records].map((record) => [index, ...record]);
    },
  );
  const where = join(root, 'where');
  const outcome = await restoreFrom([await writeSession(join(root, 'volumes'), records)], { where });
  return { ...outcome, where, names: fs.readdirSync(where).sort() };
}

const FAULTS = [
  ['a wrong signature', [data('data'), md5('other')], 'it does not match its MD5 signature'],
  ['too little data', [data('da')], 'only 2 of its 4 bytes could be read from the Volumes'],
  ['encrypted data', [[20, Buffer.from('data')]], 'Dirigent cannot read stream 20 (encrypted data)'],
  ['LZFAST data', [[Stream.compressed, Buffer.from('FZFZ and more')]], 'Dirigent cannot read LZFAST compression'],
  ['plugin data', [[27, Buffer.from('data')]], 'Dirigent cannot read stream 27 (plugin data)'],
  ['a wrong XXH128 signature', [data('data'), [40, Buffer.alloc(16)]], 'it does not match its XXH128 signature'],
  ['bad GZIP data', [[Stream.gzip, Buffer.from('data')]], 'its compressed data is malformed'],
  ['overlapping data', [sparse(0, 'data'), sparse(0, 'data')], 'its records are out of order'],
];

test.each(FAULTS)('a file with %s is named and left out', async (_, records, cause) => {
  // A small file with one name is checked in memory, and any other as it is written.
  for (const nlink of [1n, 2n]) {
    const { status, logs, names } = await restoreRecords([{ ...file('/bad', 4, records), nlink }, file('/good')]);
    expect([status, logs, names]).toEqual(['ERROR', [`ERROR Could not restore /bad: ${cause}.`], ['good']]);
  }
});

test('sparse data is placed by its offsets, and its signature leaves out the holes', async () => {
  const sha1 = [10, createHash('sha1').update('abcd').digest()];
  const { status, where } = await restoreRecords([file('/holes', 7, [sparse(1, 'ab'), sparse(5, 'cd'), sha1])]);
  expect([status, fs.readFileSync(join(where, 'holes'), 'latin1')]).toEqual(['OK', '\0ab\0\0cd']);
});

test('files are restored without the ACLs of another system, with one warning', async () => {
  const records = [data('data'), [1003, Buffer.from('user::rw-')]];
  const { logs, names } = await restoreRecords([file('/a', 4, records), file('/b', 4, records)]);
  expect(logs).toEqual(['WARNING Restored without stream 1003 (ACL), which Dirigent cannot read: /a and 1 more.']);
  expect(names).toEqual(['a', 'b']);
});

test('no name, symlink or hard link on a Volume reaches outside Where', async () => {
  const root = scratchDirectory();
  const outside = join(root, 'outside');
  writeTree(outside, { file: 'untouched' });
  const expected = snapshot(outside);
  const symlink = (path, linkTarget) => ({ path, type: FileType.symlink, linkTarget });
  const { logs, names, where } = await restoreRecords(
    [
      file('/../outside/file'),
      ...[symlink('/before', outside), file('/before/file')],
      ...[{ path: '/after/', type: FileType.directory }, symlink('/after', outside), file('/after/file')],
      ...[symlink('/same', `${outside}/file`), file('/same')],
      symlink('/with-a-mode', `${outside}/file`),
      { path: '/link', type: FileType.hardLink, linkTarget: `${outside}/file`, linkIndex: 99 },
    ],
    root,
  );
  expect(snapshot(outside)).toEqual(expected);
  expect(names).toEqual(['after', 'before', 'same', 'with-a-mode']);
  expect(fs.lstatSync(join(where, 'before')).isDirectory()).toBe(true);
  expect(logs.map((line) => line.match(/^ERROR Could not restore (.*?):/)?.[1])).toEqual([
    '/../outside/file',
    '/after',
    '/link',
  ]);
});

test('a file whose ACL cannot be set gives its group nothing, since those bits were the mask', async () => {
  const acl = Buffer.from('user::rwx\nuser:nobody-of-that-name:rwx\ngroup::---\nmask::rwx\nother::---\n\0');
  const { logs, where } = await restoreRecords([file('/a', 4, [data('data'), [Stream.accessAcl, acl]])]);
  expect(logs).toEqual([expect.stringMatching(/^WARNING Could not restore ACLs \(.*\): \/a\.$/)]);
  expect(snapshot(where).a.mode).toBe('700');
});

test.each([-1n, 0xffff_ffffn, 1n << 40n])('a set-id file whose owner is %s loses that bit', async (uid) => {
  const stat = { ...statFrom([]), uid, gid: BigInt(process.getgid()), mode: 0o104755n, nlink: 1n, size: 4n };
  const { status, logs, where } = await restoreRecords([{ ...file('/program'), stat }]);
  expect([status, ...logs]).toEqual(['WARNING', expect.stringContaining('the saved ids are impossible')]);
  expect(snapshot(where).program.mode).toBe('755');
});
