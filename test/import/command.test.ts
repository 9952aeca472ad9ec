import fs from 'node:fs';
import { expect, test } from 'vitest';
import { makeSite } from '../agent/engines/files/harness.ts';
import { dirigent, siteConfiguration, startServe } from '../support/cli.ts';
import { createDatabase } from '../support/database.ts';
import { execute } from '../support/sql.ts';
import { makeAwkwardTree, snapshot, writeTree } from '../support/trees.ts';
import { createBareos, fileSetText } from './bareos.ts';

/** Enters a backup that the engine made, as Bareos would have. */
async function record(bareos, level, { source, records, backup }) {
  const spans = [];
  for (const span of source.spans) {
    const mediaid = 100 + Number(span.volume.slice('Vol-'.length));
    await bareos.volume(mediaid, { volumename: span.volume, volbytes: span.bytes });
    spans.push({
      mediaid,
      firstindex: span.firstIndex,
      lastindex: span.lastIndex,
      startblock: span.startAddress,
      endblock: span.endAddress,
    });
  }
  const files = records.map(({ path, index, lstat, digest }) => ({
    path,
    fileindex: index,
    lstat,
    md5: digest?.replaceAll('=', '') ?? '0',
  }));
  const start = Math.floor(Date.parse(backup.scannedAt) / 1000);
  await bareos.job(source.runId, level, { name: 'site', files, spans, start, seconds: 0 });
}

test('an imported chain is restored, and the agent adds an Incremental to it', { timeout: 120_000 }, async () => {
  const site = makeSite({ accurate: true, maximumVolumeBytes: 300_000 });
  const { root, source, location } = site;
  const bareos = await createBareos({ zone: 'Europe/Berlin', text: fileSetText(source, 'Signature = "MD5"') });
  await bareos.sql('delete from media');
  makeAwkwardTree(source);
  await record(bareos, 'F', await site.backUp('FULL'));
  writeTree(source, { 'plain.txt': 'edited under Bareos\n' });
  fs.rmSync(`${source}/text.log`);
  const imported = snapshot(source);
  await record(bareos, 'I', await site.backUp('INCREMENTAL'));

  fs.writeFileSync(`${root}/dir.conf`, siteConfiguration({ source, volumes: location }));
  const databaseUrl = await createDatabase();
  const args = ['--no-config', '--data-dir', `${root}/data`, '--agent', 'web'];
  const { user } = await startServe(args, { env: { DATABASE_URL: databaseUrl } });
  const command = ['import', 'catalog', bareos.url, '--time-zone', 'Europe/Berlin'];
  expect(await user.attempt('import', 'catalog', bareos.url)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Nothing was imported.*--time-zone/),
  });
  expect(await user.json(...command)).toMatchObject({ added: { jobs: 2 }, differences: [], warnings: [] });
  await user.json('config', 'apply', `${root}/dir.conf`);

  writeTree(source, { 'new.txt': 'new' });
  fs.rmSync(`${source}/empty`);
  const latest = snapshot(source);
  expect(await user.json('run', 'site', '--wait')).toMatchObject({
    id: 3,
    status: 'OK',
    level: 'INCREMENTAL',
    baseRunId: 2,
  });
  for (const [id, tree] of Object.entries({ 2: imported, 3: latest })) {
    await user.json('restore', '--run', id, '--where', `${root}/${id}`, '--wait');
    expect(snapshot(`${root}/${id}${source}`)).toEqual(tree);
  }

  expect(await user.attempt(...command)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('The counts agree.'),
  });
  await execute(databaseUrl, 'delete from file_packs where run_id = 2');
  expect(await user.attempt(...command)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/differ:\n {2}JobId 2/),
  });
});

test('no failure prints the password', async () => {
  const real = new URL(await createDatabase());
  const [head, tail] = [`postgres://${real.username}:`, `@${real.host}/none${real.search}`];
  const env = { DIRIGENT_TOKEN: 'token', DIRIGENT_URL: `http://${real.host}` };
  for (const [words, message] of [
    [['catalog', `${head}s3cret${tail}`], 'Cannot read the database "none"'],
    [['catalog', `postgres://${real.username}${tail}`], 'Put that in PGPASSWORD'],
    [['catalog', `postgres://${real.host}/s3cret${tail}`], 'percent-encoded'],
    [['catalog', `postgres://${real.host}#s3cret${tail}`], 'percent-encoded'],
    [['catalog', `mysql://user:s3cret${tail}`], 'must be given as postgres://'],
    [['catalog', `${head}s3cret${tail}`, '--time-zone', 'Mars'], 'IANA'],
    [['catalog', 'extra', `${head}s3cret${tail}`], 'too many arguments'],
    [[`${head}s3cret${tail}`], 'import catalog POSTGRES_URL'],
  ]) {
    const { code, stdout, stderr } = await dirigent(['import', ...words, '--json'], { env });
    expect(code).not.toBe(0);
    expect(stderr).toContain(message);
    expect(stdout + stderr).not.toContain('s3cret');
  }
});
