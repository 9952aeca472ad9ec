import fs from 'node:fs';
import { expect, test } from 'vitest';
import { encodeAttributes, FileType, statFrom } from '../../src/volume/attributes.ts';
import { Stream } from '../../src/volume/streams.ts';
import { dirigent } from '../support/cli.ts';
import { DAY, startSite, twoChains } from '../support/site.ts';
import { makeAwkwardTree, noise, scratchDirectory, snapshot } from '../support/trees.ts';
import { writeSession } from '../volume/sessions.ts';
import { outcomes, scanInto } from './scan.ts';

/** A new server with the old one's configuration, and its clock. */
async function successorOf(old, directives = {}, laterSeconds = 0) {
  const site = await startSite({}, { now: new Date(old.now().getTime() + laterSeconds * 1000).toISOString() });
  await site.apply(old.configure(directives));
  site.treeOf = async (runId, request) => {
    const where = scratchDirectory();
    const { status, statusReason } = await site.restore(runId, { where, ...request });
    expect(status, statusReason).toBe('OK');
    return snapshot(where + old.source());
  };
  return site;
}

/** All that the catalog says of its backups, but for what Volumes cannot tell. */
const catalogOf = (site) =>
  Promise.all(
    [
      `select runs.id, runs.name, job, status, client, pool, storage, file_set, digest, definition, level, base_run_id,
         session_id, session_time, files, bytes, errors, file_records, chain_broken, date_trunc('second', started_at)
       from runs join file_sets on file_sets.id = file_set_id where files > 0 and type = 'BACKUP' order by 1`,
      `select name, status, pool, storage, location, media_type, bytes, blocks, writer_run_id, writer_sequence, writer_client,
         writer_session_id, writer_session_time, run_id, sequence, first_index, last_index, start_address, end_address
       from volumes left join volume_spans on volume_id = volumes.id order by name`,
      `select jobid, fileindex, path, name, lstat, md5 from bareos.file join bareos.path using (pathid) order by 1, 3, 4`,
    ].map(site.sql),
  );

function damage(path, at) {
  const bytes = fs.readFileSync(path);
  fs.writeFileSync(path, Buffer.from(bytes).fill(~bytes[at], at, at + 1));
  return () => fs.writeFileSync(path, bytes);
}

test('the catalog comes back as it was, however the scan is interrupted, and a repeat changes nothing', async () => {
  const pool = 'Maximum Volume Bytes = 200000';
  const old = await startSite({ pool });
  makeAwkwardTree(`${old.source()}/awkward`);
  old.write({ big: noise(300_000), gone: 'soon' });
  await old.backUp('FULL');
  fs.rmSync(`${old.source()}/gone`);
  await old.backUp('INCREMENTAL');
  old.write({ 'a.txt': 'changed' });
  await old.backUp('DIFFERENTIAL');
  const site = await successorOf(old, { pool });

  const planned = await scanInto(site, undefined, { dryRun: true });
  expect([outcomes(planned), await site.backups()]).toEqual([['1 ENTERED', '2 ENTERED', '3 ENTERED'], []]);

  // Each scan gets one write further than the last, and loses its reply. A write that is sent twice counts once.
  const done = new Set();
  const around = async (path, call) => {
    if (!/scanned-|files$/.test(path)) return call();
    await call();
    const reply = await call();
    const counts = await site.sql(
      'select (select count(*) from file_packs) as packs, count(*), sum(chain_broken::int) from runs',
    );
    if (done.size < done.add(JSON.stringify(counts)).size) throw new Error('cut');
    return reply;
  };
  for (let cuts = 1; cuts <= 7; cuts++) {
    expect((await site.request('GET', '/v1/runs/1/bootstrap')).status).not.toBe(200);
    await expect(scanInto(site, undefined, { around })).rejects.toThrow('cut');
  }
  await scanInto(site);
  expect(await catalogOf(site)).toEqual(await catalogOf(old));

  const again = await scanInto(site);
  expect([outcomes(again), again.problems, again.warnings]).toEqual([['1 KNOWN', '2 KNOWN', '3 KNOWN'], [], []]);
  expect(await catalogOf(site)).toEqual(await catalogOf(old));
  expect(await site.treeOf(3)).toEqual(snapshot(old.source()));
});

test('a gap in a chain is never bridged, and closes when the Volume is back', async () => {
  const pool = 'Maximum Volume Bytes = 100000';
  const old = await startSite({ pool });
  // Run 3 saves nothing and writes no Volume. Run 5 has three.
  for (const files of [{}, { two: '2' }, {}, { four: '4' }, { five: noise(250_000) }]) {
    old.write(files);
    await old.backUp('INCREMENTAL');
  }
  const site = await successorOf(old, { pool });
  const [second, middle] = [`${old.volumes}/Default-0002`, `${old.volumes}/Default-0005`];
  fs.renameSync(second, `${old.root}/away`);
  const mend = damage(middle, 70_000);
  fs.writeFileSync(`${old.volumes}/notes.txt`, 'hello');

  const first = await scanInto(site);
  expect(outcomes(first)).toEqual(['1 ENTERED', '4 ENTERED unrestorable', '- LEFT_OUT unrestorable']);
  expect(first.warnings).toEqual([`"notes.txt" in ${old.volumes} is not a Volume.`]);
  expect(first.problems).toEqual([
    expect.stringContaining('Volume "Default-0002" is missing'),
    expect.stringContaining('Volume "Default-0005" is damaged'),
    expect.stringMatching(/^Run 4 .* cannot be restored. The backup that it builds on is neither/),
    expect.stringMatching(/^Run 5 .* is left out. It is not whole/),
  ]);
  const refusal = await site.request('POST', '/v1/restores', { runId: 4, where: old.root });
  expect(refusal.body.detail).toContain('neither on these Volumes nor in the catalog');

  const files = ['Default-0001', 'Default-0003'].map((name) => `${old.root}/${name}`);
  for (const path of files) fs.copyFileSync(path.replace(old.root, old.volumes), path);
  const offline = await dirigent(['volume', 'extract', ...files, '--where', `${old.root}/out`]);
  expect(offline.stdout + offline.stderr).toContain('Run 4 builds on a backup that is not on these Volumes.');

  fs.renameSync(`${old.root}/away`, second);
  mend();
  const whole = await scanInto(site);
  expect([outcomes(whole), whole.problems]).toEqual([['1 KNOWN', '2 ENTERED', '4 ENTERED', '5 ENTERED'], []]);
  expect(await site.treeOf(5)).toEqual(snapshot(old.source()));
});

test('a backup whose id is taken gets another, and its chain and its WARNING follow it', async () => {
  const old = await startSite();
  const configure = (text) => text.replace(`File = "${old.source()}"`, `$&; File = "${old.root}/absent"`);
  await old.apply(configure(old.configure()));
  await old.backUp('FULL');
  old.write({ later: 'later' });
  await old.backUp('INCREMENTAL');
  const site = await successorOf(old);
  await site.apply(configure(old.configure()));
  await site.backUp('FULL', { job: 'db' });

  expect(outcomes(await scanInto(site, undefined, { dryRun: true }))).toEqual(['- ENTERED', '2 ENTERED', '1 KNOWN']);
  const { backups } = await scanInto(site);

  expect(backups.filter(({ job }) => job === 'web')).toMatchObject([{ id: 3, labelledId: 1 }, { id: 2 }]);
  expect(await site.show(2)).toMatchObject({ status: 'WARNING', levelReason: 'Builds on run 3.' });
  expect(await site.treeOf(2)).toEqual(snapshot(old.source()));
  expect(await site.treeOf(2, { paths: [old.source()] })).toEqual(snapshot(old.source()));
  expect((await scanInto(site)).backups.map(({ outcome }) => outcome)).toEqual(['KNOWN', 'KNOWN', 'KNOWN']);
});

test('what had expired is held, and once released is deleted and not entered again', async () => {
  const pool = 'Volume Retention = 10 days';
  const old = await twoChains({ pool });
  const site = await successorOf(old, { pool }, 20 * DAY);

  const { backups } = await scanInto(site);
  expect(backups.map(({ held }) => held)).toEqual([true, true, false, false]);
  expect((await site.prune({ automatic: true })).removed).toMatchObject({ jobs: 0, volumes: 0 });

  for (const id of [1, 2]) await site.release(id);
  expect((await site.prune({ automatic: true })).removed).toMatchObject({ jobs: 2, volumes: 2 });
  expect((await scanInto(site)).backups.map(({ outcome }) => outcome)).toEqual(['PRUNED', 'PRUNED', 'KNOWN', 'KNOWN']);
  await site.deleteVolumes();
  expect(old.volumeFiles()).toEqual(['Default-0003', 'Default-0004']);
});

test('a catalog that is out of date learns what is gone, and holds what its newer backups let expire', async () => {
  const pool = 'Volume Retention = 10 days';
  const old = await twoChains({ pool });
  const site = await successorOf(old, { pool }, 20 * DAY);
  await scanInto(site);
  for (const id of [1, 2]) await site.release(id);
  await old.backUp('FULL');
  for (const name of fs.readdirSync(old.volumes).filter((name) => /^Default-000[12]/.test(name))) {
    fs.rmSync(`${old.volumes}/${name}`);
  }

  const { backups, warnings } = await scanInto(site);
  expect(backups.map(({ id, outcome, held }) => [id, outcome, held])).toEqual([
    [3, 'KNOWN', true],
    [4, 'KNOWN', true],
    [5, 'ENTERED', false],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/lists 2 Volumes .* "Default-0001", "Default-0002"\./)]);
});

test('restore objects, many records and a file that stops short are entered, and a delta is not', async () => {
  const site = await startSite();
  const stat = statFrom([1, 2, 0o100644, 1, 0, 0, 0, 500].map(BigInt));
  const file = (index) => {
    const attributes = {
      index,
      type: FileType.regular,
      path: index > 2 ? `/many/${index}` : '/d/short',
      stat,
      linkTarget: '',
      linkIndex: 0,
    };
    return [index, Stream.attributes, encodeAttributes({ ...attributes, dataStream: Stream.data })];
  };
  await writeSession(site.volumes, [
    [1, Stream.restoreObject, Buffer.from('1 25 7 4 4 0 plugin\0state\0data')],
    file(2),
    [2, Stream.data, Buffer.from('short')],
    [2, Stream.shortRead, Buffer.of(2)],
    ...Array.from({ length: 6000 }, (_, n) => file(n + 3)),
  ]);
  const delta = Buffer.from(file(1)[2].toString('latin1').replace(/0\0$/, '1\0'), 'latin1');
  await writeSession(site.volumes, [[1, Stream.attributes, delta]], { id: 2, name: 'delta' });

  const { backups } = await scanInto(site);

  expect(backups.map(({ reason }) => reason)).toEqual([null, expect.stringContaining('as a delta')]);
  expect(await site.sql(`select object_index, encode(data, 'escape') as data from restore_objects`)).toEqual([
    { objectIndex: 7, data: 'data' },
  ]);
  const { items } = await site.get('/v1/runs/1/directory?path=/d/');
  expect(items).toMatchObject([{ name: 'short', size: 5 }]);
  expect(await site.sql('select count(*) from bareos.file')).toEqual([{ count: 6001 }]);
});
