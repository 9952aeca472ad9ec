import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { readMetrics } from '../../src/metrics/metrics.ts';
import { makeAwkwardTree, noise } from '../support/trees.ts';
import { startVerifySite } from './site.ts';

/** Replaces some text on a Volume. With `reseal`, its block's checksum is made to fit, as bad memory would have it. */
function alter(site, name, text, replacement, reseal = false) {
  const path = `${site.volumes}/${name}`;
  const volume = fs.readFileSync(path);
  const place = volume.indexOf(text);
  expect(place).toBeGreaterThan(0);
  volume.write(replacement, place);
  for (let start = 0, end = 0; reseal && start <= place; start = end) {
    end = start + volume.readUInt32BE(start + 4);
    volume.writeUInt32BE(crc32(volume.subarray(start + 4, end)), start);
  }
  fs.writeFileSync(path, volume);
}

test.for(['Signature = MD5', 'Signature = SHA256; Compression = GZIP'])(
  'a sound chain that spans Volumes passes, with %s',
  async (options) => {
    const site = await startVerifySite({ options, pool: 'Maximum Volume Bytes = 200 k' });
    makeAwkwardTree(`${site.source()}/awkward`);
    const full = await site.backUp('FULL');
    fs.rmSync(`${site.source()}/a.txt`);
    const last = await site.backUp('INCREMENTAL');
    const before = site.volumeFiles();

    for (const { id, files } of [full, last]) {
      expect(await site.verify('VOLUME_TO_CATALOG', { verifyRunId: id })).toMatchObject({ status: 'OK', files });
    }
    expect((await site.job()).lastProof).toBeNull();
    const run = await site.verify('DATA');
    expect(run).toMatchObject({ status: 'OK', files: full.files + last.files, storage: 'disk', unsignedFiles: 0 });
    expect(run.signedFiles).toBeGreaterThan(5);
    expect(await site.job()).toMatchObject({
      lastProof: { provenAt: run.endedAt, runId: run.id, backupId: last.id, signedFiles: run.signedFiles },
      damageRunId: null,
    });
    expect((await site.job('db')).lastProof).toBeNull();
    expect(site.volumeFiles()).toEqual(before);
  },
);

test('Data finds content that only its signature gives away, even if the FileSet now names another', async () => {
  const site = await startVerifySite({ options: 'Signature = SHA1' });
  site.write({ 'a.txt': 'precious data' });
  await site.backUp('FULL');
  await site.setOptions('Signature = MD5');
  expect(await site.verify('DATA')).toMatchObject({ status: 'OK', signedFiles: 1, files: 2 });
  alter(site, 'Default-0001', 'precious', 'previous', true);
  expect((await site.verify('VOLUME_TO_CATALOG')).status).toBe('OK');
  expect(await site.verify('DATA')).toMatchObject({ status: 'DIFFERENCES', lines: ['DAMAGED ./a.txt SIGNATURE'] });
});

test('a proof says how many files had no signature, and still checks their blocks', async () => {
  const site = await startVerifySite({ options: 'Recurse = yes' });
  site.write({ big: Buffer.concat([noise(100_000), Buffer.from('the middle'), noise(100_000)]) });
  await site.backUp('FULL');
  const { id, endedAt } = await site.verify('DATA');
  const { job } = await site.graphql(
    '{ job(name: "web") { lastProof { run { id } backup { id } signedFileCount unsignedFileCount } damageFoundBy { id } } }',
  );
  expect(JSON.stringify(job).replaceAll('"', '')).toBe(
    `{lastProof:{run:{id:${id}},backup:{id:1},signedFileCount:0,unsignedFileCount:2},damageFoundBy:null}`,
  );
  const metrics = await readMetrics(site.ctx);
  expect(metrics).toContain(`proven_restorable_timestamp_seconds{job_name="web"} ${Date.parse(endedAt) / 1000}\n`);
  expect(metrics).toContain('last_proof_unsigned_files{job_name="web"} 2\n');

  alter(site, 'Default-0001', 'the middle', 'the muddle');
  expect((await site.verify('DATA')).lines).toEqual(['DAMAGED', 'DAMAGED ./big SIZE']);
  expect((await site.verify('VOLUME_TO_CATALOG')).lines).toEqual(['DAMAGED', 'DAMAGED ./big']);
});

test('damage in the Full counts against the Job, until a backup as new is proven', async () => {
  const site = await startVerifySite();
  for (const level of ['FULL', 'FULL', 'INCREMENTAL']) {
    site.write({ 'a.txt': `${site.now()}` });
    await site.backUp(level);
  }
  const proof = await site.verify('DATA');
  fs.rmSync(`${site.volumes}/Default-0002`);
  expect((await site.verify('VOLUME_TO_CATALOG')).status).toBe('OK');
  const damage = await site.verify('DATA');
  expect(damage.items[0]).toMatchObject({
    kind: 'DAMAGED',
    path: null,
    found: expect.stringContaining('"Default-0002" is missing'),
  });
  expect((await site.verify('DATA', { verifyRunId: 1 })).status).toBe('OK');
  expect(await site.job()).toMatchObject({ lastProof: { runId: proof.id }, damageRunId: damage.id });
  expect(await site.graphql('{ job(name: "web") { damageFound damageFoundBy { id } } }')).toEqual({
    job: { damageFound: true, damageFoundBy: { id: `${damage.id}` } },
  });
  const damaged = async () =>
    (await site.graphql('{ protection { damaged { nodes { name } } } }')).protection.damaged.nodes;
  expect(await damaged()).toEqual([{ name: 'web' }]);
  expect(await readMetrics(site.ctx)).toContain('damage_found{job_name="web"} 1\n');
  expect((await site.verify('VOLUME_TO_CATALOG', { verifyRunId: 2 })).lines).toEqual(
    expect.arrayContaining(['MISSING ./', 'MISSING ./a.txt']),
  );

  const { id } = await site.backUp('FULL');
  await site.verify('DATA');
  expect(await site.job()).toMatchObject({ lastProof: { backupId: id }, damageRunId: null });
  expect(await damaged()).toEqual([]);
  await site.post('/v1/purges', { runIds: [1, 2, 3, id], force: true });
  expect((await site.job()).lastProof).toBeNull();
});

test('damage and proofs go by when runs started, which need not be the order of their ids', async () => {
  const site = await startVerifySite();
  const finishNext = async () => site.finish(await site.claim(['web']));
  const damageRunId = async () => (await site.job()).damageRunId;
  const newer = await site.run('web', { level: 'FULL', priority: 20 });
  const older = await site.backUp('FULL');
  await site.perform(await site.claim(['web']));
  site.advance(60);

  const late = await site.run('check', { level: 'DATA', priority: 20 });
  expect(await site.verify('DATA')).toMatchObject({ status: 'OK', baseRunId: newer.id });
  fs.renameSync(`${site.volumes}/Default-0002`, `${site.volumes}/away`);
  expect(await finishNext()).toMatchObject({ id: late.id, status: 'DIFFERENCES' });
  expect.soft(await damageRunId(), 'after an earlier proof').toBe(late.id);

  expect((await site.verify('DATA', { verifyRunId: older.id })).status).toBe('OK');
  expect.soft(await damageRunId(), 'after a proof of an older backup').toBe(late.id);

  fs.renameSync(`${site.volumes}/away`, `${site.volumes}/Default-0002`);
  await site.verify('DATA');
  expect(await damageRunId()).toBeNull();
});

test('VolumeToCatalog finds names, signatures and deletions that the catalog has otherwise', async () => {
  const site = await startVerifySite();
  site.write({ 'deleted.txt': '' });
  await site.backUp('FULL');
  fs.rmSync(`${site.source()}/deleted.txt`);
  site.write({ 'a.txt': 'signed', 'renamed.txt': '' });
  await site.backUp('INCREMENTAL');
  alter(site, 'Default-0002', 'renamed.txt', 'RENAMED.txt', true);
  alter(site, 'Default-0002', 'deleted.txt', 'DELETED.txt', true);
  alter(site, 'Default-0002', createHash('md5').update('signed').digest(), 'else', true);
  expect((await site.verify('VOLUME_TO_CATALOG')).lines).toEqual([
    'CHANGED ./a.txt SIGNATURE',
    'MISSING ./deleted.txt',
    'MISSING ./renamed.txt',
    'NEW ./DELETED.txt',
    'NEW ./RENAMED.txt',
  ]);
});

test('a Verify may open only the Volumes that its level reads', async () => {
  const site = await startVerifySite();
  await site.backUp('FULL', { job: 'db' });
  await site.backUp('FULL');
  site.write({ b: 'b' });
  await site.backUp('INCREMENTAL');
  await site.verify('INIT_CATALOG');
  for (const [level, names] of [
    ['DATA', ['Default-0001']],
    ['VOLUME_TO_CATALOG', ['Default-0001', 'Default-0002']],
    ['DISK_TO_CATALOG', ['Default-0002', 'Default-0003']],
    ['CATALOG', ['Default-0003']],
  ]) {
    await site.run('check', { level });
    const held = await site.claim(['web']);
    for (const name of names) {
      expect((await held.attempt('open-object', { name, location: site.volumes })).body.code).toBe('FORBIDDEN');
    }
    await site.finish(held);
  }
});
