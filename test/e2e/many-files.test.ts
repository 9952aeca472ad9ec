import { hash } from 'node:crypto';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { siteConfiguration, startServe } from '../support/cli.ts';
import { createDatabase } from '../support/database.ts';
import { noise, scratchDirectory, snapshot, writeTree } from '../support/trees.ts';

// Only the built agent has its further threads, and only so many files, and such large ones, keep them busy.
test('what several threads hash and write is exact, and what they cannot write is named', async () => {
  const directory = scratchDirectory();
  const [source, volumes, config] = ['source', 'volumes', 'dir.conf'].map((name) => `${directory}/${name}`);
  const names = Array.from({ length: 8000 }, (_, n) => `${n % 20}/\xe4${String(n).padStart(60, '0')}`);
  writeTree(source, Object.fromEntries(names.map((name, n) => [name, noise(n % 900, n)])));
  const large = [noise(40_000_001), noise(9 << 20, 'other')];
  writeTree(source, { 'large/0': large[0], 'large/1': large[1] });
  fs.writeFileSync(config, siteConfiguration({ source, volumes }));
  const args = ['--config', config, '--data-dir', `${directory}/data`, '--agent', 'web'];
  const { user } = await startServe(args, { env: { DATABASE_URL: await createDatabase() } });
  await user.json('run', 'site', '--wait');
  const { rows } = await user.json('sql', "select md5 from file where name in ('0', '1') order by name");
  expect(rows.flat()).toEqual(large.map((data) => hash('md5', data, 'base64').replace(/=+$/, '')));

  const restored = await user.json('restore', '--run', '1', '--where', `${directory}/out`, '--wait');
  expect(restored).toMatchObject({ status: 'OK', files: 8024 });
  expect(snapshot(`${directory}/out${source}`)).toEqual(snapshot(source));

  const tooLong = ['--add-suffix', 'x'.repeat(200), '--json', '--wait'];
  const failed = await user.attempt('restore', '--run', '1', '--where', `${directory}/long`, ...tooLong);
  expect(JSON.parse(failed.stdout)).toMatchObject({ status: 'ERROR', files: 24, errors: 8000 });
  expect(Object.keys(snapshot(`${directory}/long${source}`))).toHaveLength(24);
}, 120_000);
