import fs from 'node:fs';
import { expect, test } from 'vitest';
import { writeBootstrap } from '../../src/bootstrap/write.ts';
import { makeSite } from '../agent/engines/files/harness.ts';
import { dirigent } from '../support/cli.ts';
import { startSite } from '../support/site.ts';
import { makeAwkwardTree, noise, snapshot, writeTree } from '../support/trees.ts';
import { interleave } from '../volume/sessions.ts';

async function volume(...args) {
  const { code, stdout } = await dirigent(['volume', ...args, '--json']);
  return { code, ...JSON.parse(stdout) };
}

let extracts = 0;
async function extract(root, source, ...args) {
  const where = `${root}/extract-${++extracts}`;
  const result = await volume('extract', ...args, '--where', where);
  const tree = fs.existsSync(where + source) ? snapshot(where + source) : undefined;
  return { ...result, tree, said: result.log?.map(({ text }) => text).join('\n') };
}

test('a spanning chain is found by its labels, and its deletions are applied', async () => {
  const site = makeSite({ accurate: true, maximumVolumeBytes: 60_000 });
  const out = (...args) => extract(site.root, site.source, site.location, ...args);
  makeAwkwardTree(site.source);
  const trees = [];
  for (const level of ['FULL', 'INCREMENTAL', 'DIFFERENTIAL', 'INCREMENTAL']) {
    fs.rmSync(`${site.source}/new-${trees.length - 1}`, { force: true });
    writeTree(site.source, { [`new-${trees.length}`]: level });
    await site.backUp(level);
    trees.push(snapshot(site.source));
  }
  writeTree(site.location, { README: 'no Volume', 'lost+found/': null });
  fs.renameSync(`${site.location}/Vol-2`, `${site.location}/renamed`);

  const newest = await out();
  expect([newest.code, newest.status, newest.runs, newest.tree]).toEqual([0, 'OK', [1, 3, 4], trees[3]]);
  expect((await out('--run', '2')).tree).toEqual(trees[1]);
  expect(Object.keys((await out('--path', `${site.source}/latin-\\xe4`)).tree)).toEqual([
    '.',
    'latin-\xe4',
    'latin-\xe4/latin-\xe5',
  ]);
  expect(await out('--path', '/nowhere')).toMatchObject({
    code: 1,
    said: expect.stringContaining('not in the backup'),
  });

  const { backups } = await volume('ls', site.location, '--run', '2');
  expect(backups).toMatchObject([{ runId: 2, job: 'job', level: 'INCREMENTAL', finished: true }]);
  expect(backups[0].files).toContainEqual(expect.objectContaining({ path: `${site.source}/new-0`, type: 'DELETED' }));
  expect((await dirigent(['volume', 'ls', site.location])).stdout).toMatch(
    /^Run 1 \(job on client, full.*line\\x0abreak$/ms,
  );

  const alone = [site.root, site.source, `${site.location}/${backups[0].volumes[0]}`];
  expect(await extract(...alone)).toMatchObject({ code: 1, said: expect.stringContaining('pass --single') });
  expect(await extract(...alone, '--single')).toMatchObject({ code: 0, tree: { 'new-1': trees[1]['new-1'] } });
});

test('sessions that share a Volume are told apart, with and without a bootstrap', async () => {
  const site = makeSite();
  const runs = [];
  for (const seed of [1, 2]) {
    writeTree(site.source, { large: noise(500_000, seed), small: `${seed}` });
    runs.push({ ...(await site.backUp()), tree: snapshot(site.source) });
  }
  const [first] = interleave(...runs.map(({ source }) => source));
  const out = (...args) => extract(site.root, site.source, `${site.location}/Vol-1`, ...args);
  expect((await volume('ls', site.location, '--backups')).backups).toMatchObject([
    { runId: 1, fileCount: 3 },
    { runId: 2 },
  ]);
  expect((await out()).tree).toEqual(runs[1].tree);
  const written = writeBootstrap({ ...first, title: '', spans: [{ ...first.spans[0], mediaType: 'File' }] });
  for (const text of [written, written.replace('FileIndex=1-3', 'FileIndex=1-999'), 'Volume=Vol-1\nJobId=1']) {
    fs.writeFileSync(`${site.root}/x.bsr`, text);
    const { code, tree } = await out('--bootstrap', `${site.root}/x.bsr`);
    expect([code, tree]).toEqual([0, runs[0].tree]);
  }
});

test('a missing link of the chain, and damage, are named, and the rest is restored', async () => {
  const site = await startSite();
  const out = (...args) => extract(site.root, site.source(), site.volumes, ...args);
  site.write({ large: noise(500_000) });
  for (const [place, level] of ['FULL', 'INCREMENTAL', 'INCREMENTAL'].entries()) {
    site.write({ [`new-${place}`]: level });
    await site.backUp(level);
  }
  await site.backUp('FULL', { job: 'db' });
  expect(await out()).toMatchObject({ code: 1, error: { message: expect.stringContaining('Choose one with --run') } });
  expect(await out('--run', '3')).toMatchObject({ code: 0, tree: snapshot(site.source()) });

  fs.rmSync(`${site.volumes}/Default-0002`);
  const data = fs.readFileSync(`${site.volumes}/Default-0001`);
  data[250_000] ^= 1;
  fs.writeFileSync(`${site.volumes}/Default-0001`, data);
  const { code, said, tree } = await out('--run', '3');
  expect([code, Object.keys(tree)]).toEqual([1, ['.', 'a.txt', 'new-0', 'new-2']]);
  expect(said).toMatch(/"Default-0002" is missing.*is damaged at byte.*Could not restore \S+large/s);
  const newest = await extract(site.root, site.source(), `${site.volumes}/Default-0001`);
  expect(newest.said.match(/is damaged at byte/g)).toHaveLength(1);
  expect(await volume('ls', site.volumes)).toMatchObject({
    code: 1,
    problems: ['is damaged', 'Run 2 is known only from', 'Run 3 builds on'].map((text) =>
      expect.stringContaining(text),
    ),
  });
  expect(await volume('ls', `${site.source()}/a.txt`)).toMatchObject({ code: 1, error: { code: 'BAD_INPUT' } });
  expect(await dirigent(['volume', 'extract', site.volumes])).toMatchObject({ code: 2 });
});

/** A Full on Default-0001 to -0003, and two Incrementals on -0004 and -0005. */
async function spanningSite() {
  const site = await startSite({ pool: 'Maximum Volume Bytes = 60000' });
  site.write({ large: noise(150_000) });
  for (const [place, level] of ['FULL', 'INCREMENTAL', 'INCREMENTAL'].entries()) {
    site.write({ 'a.txt': `state ${place + 1}` });
    await site.backUp(level);
  }
  expect(site.volumeFiles()).toHaveLength(5);
  const without = (...names) => {
    const copy = fs.mkdtempSync(`${site.root}/copy-`);
    fs.cpSync(site.volumes, copy, { recursive: true });
    for (const name of names) fs.rmSync(`${copy}/Default-${name}`);
    return copy;
  };
  return { without, out: (...args) => extract(site.root, site.source(), ...args) };
}

test.for([
  [['0001'], 'Volume "Default-0001" is missing'],
  [['0002'], 'Volume "Default-0002" is missing'],
  [['0001', '0003'], 'Volumes "Default-0001", "Default-0003" are missing'],
  [['0001', '0001.bsr', '0004.bsr', '0005.bsr'], 'what comes before Volume "Default-0002" is missing'],
  [
    ['0002', '0001.bsr', '0004.bsr', '0005.bsr'],
    'what comes between Volumes "Default-0001" and "Default-0003" is missing',
  ],
  [['0003', '0001.bsr', '0004.bsr', '0005.bsr'], 'it failed, or what comes after Volume "Default-0002" is missing'],
])('without %j, ls and extract say that %s', async ([names, gap]) => {
  const { without, out } = await spanningSite();
  const directory = without(...names);
  const problem = `Run 1 is not whole: ${gap}.`;
  expect(await volume('ls', directory, '--backups')).toMatchObject({ code: 1, problems: [problem] });
  const { code, said } = await out(directory, '--run', '1');
  expect(code).toBe(1);
  for (const name of gap.match(/".*?"/g)) expect(said).toContain(name);
  expect(await out(directory)).toMatchObject({ code: 1, said: expect.stringMatching(/"Default-000[123]" is missing/) });
});

test('no older state is restored in place of a backup of which only the bootstrap is left', async () => {
  const { without, out } = await spanningSite();
  const whole = without();
  expect(await volume('ls', whole, '--backups')).toMatchObject({ code: 0, problems: [] });
  expect(await volume('ls', `${whole}/Default-0005`, '--backups')).toMatchObject({ code: 0, problems: [] });
  expect((await out(whole)).said).toMatch(/^The backup chosen: Run 3 \(web on web, incremental, /);

  const directory = without('0005');
  // As Windows may have saved it.
  const text = fs.readFileSync(`${directory}/Default-0005.bsr`, 'utf8');
  fs.writeFileSync(`${directory}/Default-0005.bsr`, `\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const lost = `Run 3 is known only from ${directory}/Default-0005.bsr: Volume "Default-0005" is missing.`;
  expect(await volume('ls', directory, '--backups')).toMatchObject({ code: 1, problems: [lost] });
  expect(await out(directory, '--run', '3')).toMatchObject({ code: 1, error: { message: lost } });
  const refused = await out(directory);
  expect([refused.code, refused.tree]).toEqual([1, undefined]);
  expect(refused.error.message).toContain(`${lost} Put back what is missing, or pass --run 2`);
  expect(await out(directory, '--run', '2')).toMatchObject({ code: 0, runs: [1, 2] });
});

test('a lost link is named by whichever bootstrap is left', async () => {
  const { without, out } = await spanningSite();
  expect(await volume('ls', without('0004', '0004.bsr'), '--backups')).toMatchObject({
    code: 1,
    problems: ['Run 3 builds on a backup that is not here: Volume "Default-0004" is missing.'],
  });
  expect(await out(without('0004', '0005.bsr'))).toMatchObject({
    code: 1,
    said: expect.stringContaining('Volume "Default-0004" is missing. It may be a link of the chain.'),
  });
});
