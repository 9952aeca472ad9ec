import fs from 'node:fs';
import { expect, test } from 'vitest';
import { makeAwkwardTree, snapshot, writeTree } from '../../../../support/trees.ts';
import { makeSite } from '../harness.ts';

const list = (directory) => fs.readdirSync(directory, { recursive: true }).sort();

async function backedUp(files) {
  const site = makeSite({ accurate: true });
  writeTree(site.source, files);
  const run = await site.backUp();
  const restore = (expressions, more) =>
    site.restore(run, { renaming: { regexWhere: `!^${site.source}!!,${expressions}` }, ...more });
  return { ...site, restore };
}

test('a whole chain moves, with its bytes, modes, hard links and deletions', async () => {
  const site = makeSite({ accurate: true });
  makeAwkwardTree(site.source);
  await site.backUp();
  fs.rmSync(`${site.source}/linked/first`);
  writeTree(site.source, { 'plain.txt': 'changed' });
  const run = await site.backUp('INCREMENTAL');

  const { status, where } = await site.restore(run, { renaming: { stripPrefix: site.source, addPrefix: '/a/b' } });

  expect(status).toBe('OK');
  expect(fs.readdirSync(where)).toEqual(['a']);
  expect(fs.statSync(`${where}/a`).mode & 0o777).toBe(0o755);
  expect(snapshot(`${where}/a/b`)).toEqual(snapshot(site.source));
});

test.for([
  ['two files', { a1: '', a2: '' }, '![12]!!', 'was given to another file'],
  ['a file and a directory', { 'a1/f': '', a2: '' }, '![12]!!', /was given to a directory|needs a directory where/],
  ['a directory and a file', { 'a2/f': '', a1: '' }, '![12]!!', /was given to a directory|needs a directory where/],
  ['an empty name', { a: '' }, '!.*a$!!', 'its new name, /, has no file name'],
  ['a name that is a dot', { a: '' }, '!a$!b/.!', 'has no file name'],
  ['a way out', { a: '' }, '!a$!../escaped!', 'could lead out of Where'],
  ['a name too long', { ['a'.repeat(200)]: '' }, `!a+$!${'$0/'.repeat(21)}x!`, 'is longer than 4095 bytes'],
])('%s: the file is named, the rest is restored, and the run ends ERROR', async ([, files, expressions, cause]) => {
  const site = await backedUp({ ...files, z: 'kept' });
  const { status, reason, where } = await site.restore(expressions);
  expect(status).toBe('ERROR');
  expect(reason).toContain(`Could not restore ${site.source}/a`);
  expect(reason).toMatch(cause);
  expect(fs.readFileSync(`${where}/z`, 'utf8')).toBe('kept');
  expect(fs.readdirSync(site.root).sort()).toEqual(['restore-1', 'source', 'volumes']);
});

test('nothing is written through a symlink, restored or already there', async () => {
  const site = makeSite({ accurate: true });
  const [outside, where] = [`${site.root}/outside`, `${site.root}/where`];
  writeTree(site.root, { 'outside/': null, 'where/': null, 'source/one': '', 'source/two': '' });
  fs.symlinkSync(outside, `${where}/there`);
  await site.backUp();
  fs.symlinkSync(outside, `${site.source}/link`);
  const regexWhere = `!^${site.source}!!,!one$!link/one!,!two$!there/two!`;
  const { reason, logs } = await site.restore(await site.backUp('INCREMENTAL'), { where, renaming: { regexWhere } });
  expect(reason, logs.join()).toContain('needs a directory where the file /link went');
  expect(fs.readdirSync(outside)).toEqual([]);
});

test('directories merge, and an existing Where keeps its mode', async () => {
  const site = await backedUp({ 'a1/x': '', 'a2/y': '' });
  const where = `${site.root}/where`;
  fs.mkdirSync(where, 0o711);
  expect((await site.restore('![12]!!', { where })).status).toBe('OK');
  expect(list(where)).toEqual(['a', 'a/x', 'a/y']);
  expect(fs.statSync(where).mode & 0o777).toBe(0o711);
});

test('a file that two Includes saved does not clash with itself', async () => {
  const site = makeSite();
  writeTree(site.source, { a: '' });
  const run = await site.backUp('FULL', { fileSet: { Include: [{ File: [site.source] }, { File: [site.source] }] } });
  const { status, tree } = await site.restore(run, { renaming: { addSuffix: '.old' } });
  expect([status, list(tree)]).toEqual(['OK', ['a.old']]);
});

test('paths are chosen by their saved names, and leave no empty directories behind', async () => {
  const site = makeSite();
  writeTree(site.source, { 'a/b/c/file': '', 'a/other': '' });
  fs.chmodSync(`${site.source}/a/b/c`, 0o750);
  const request = { paths: [btoa(`${site.source}/a/b/c/file`)], renaming: { stripPrefix: `${site.source}/a/b` } };
  const { status, where } = await site.restore(await site.backUp(), request);
  expect([status, list(where)]).toEqual(['OK', ['c', 'c/file']]);
  expect(fs.statSync(`${where}/c`).mode & 0o777).toBe(0o750);
});

test('Prefix Links makes absolute symlinks point into the restored tree', async () => {
  const site = makeSite();
  writeTree(site.source, { file: '' });
  fs.symlinkSync(`${site.source}/file`, `${site.source}/absolute`);
  fs.symlinkSync('file', `${site.source}/relative`);
  const run = await site.backUp();
  const targets = (directory) => ['absolute', 'relative'].map((name) => fs.readlinkSync(`${directory}/${name}`));

  const { tree } = await site.restore(run, { prefixLinks: true });
  expect(targets(tree)).toEqual([`${tree}/file`, 'file']);
  const renaming = { stripPrefix: site.source };
  const { where } = await site.restore(run, { prefixLinks: true, renaming });
  expect(targets(where)).toEqual([`${where}/file`, 'file']);
  expect(targets((await site.restore(run, { renaming })).where)).toEqual([`${site.source}/file`, 'file']);
});
