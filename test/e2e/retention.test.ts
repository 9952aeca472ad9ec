import fs from 'node:fs';
import { expect, test, vi } from 'vitest';
import { siteConfiguration, startServe } from '../support/cli.ts';
import { createDatabase } from '../support/database.ts';
import { withoutBootstraps } from '../support/site.ts';
import { execute } from '../support/sql.ts';
import { at, scratchDirectory, snapshot, writeTree } from '../support/trees.ts';

test('browse, restore one file, hold, prune and purge, from the command line', { timeout: 180_000 }, async () => {
  const directory = scratchDirectory();
  const [source, volumes, config] = ['source', 'volumes', 'dir.conf'].map((name) => `${directory}/${name}`);
  writeTree(source, { 'K\xe4se': 'first', 'other.txt': 'other' });
  fs.writeFileSync(config, siteConfiguration({ source, volumes }));
  const databaseUrl = await createDatabase();
  const args = ['--config', config, '--data-dir', `${directory}/data`, '--agent', 'web'];
  const { user } = await startServe(args, { env: { DATABASE_URL: databaseUrl } });
  const text = async (...words) => (await user.attempt(...words)).stdout;
  const untilVolumes = (names) =>
    vi.waitFor(() => expect(withoutBootstraps(fs.readdirSync(volumes).sort())).toEqual(names), { timeout: 30_000 });

  for (const level of ['Full', 'Incremental', 'Full', 'Full']) {
    await user.json('run', 'site', '--level', level, '--wait');
    fs.appendFileSync(at(source, 'K\xe4se'), ` ${level}`);
  }
  const [{ path }] = await user.json('ls', '--run', '2', source);
  expect(path).toBe(`${source}/K\\xe4se`);
  expect((await user.json('versions', path, '--client', 'web')).map(({ runId }) => runId)).toEqual([4, 3, 2, 1]);
  expect(await text('find', 'OTHER', '--run', '2')).toMatch(/^1 +file +0644 +5 B .*other.txt$/m);
  await user.json('restore', '--run', '2', '--path', path, '--where', `${directory}/one`, '--wait');
  expect(fs.readdirSync(`${directory}/one${source}`, 'latin1')).toEqual(['K\xe4se']);
  expect(fs.readFileSync(at(`${directory}/one${source}`, 'K\xe4se'), 'utf8')).toBe('first Full');

  await execute(databaseUrl, "update volumes set last_written_at = last_written_at - interval '10 days'");
  await user.json('hold', '3', '--reason', 'audit');
  expect(await text('holds')).toMatch(/^3 .* admin +audit$/m);
  fs.writeFileSync(config, siteConfiguration({ source, volumes, pool: 'Volume Retention = 1 week' }));
  expect(await text('config', 'plan', config)).toMatch(
    /the daily prune acts on them:\n.*\n.*\n {2}1 +site +Full .*\n {2}2 +site .*\n\n/,
  );
  await user.json('config', 'apply', config);

  const dry = await text('prune', 'all', '--dry-run');
  expect(dry).toMatch(
    /^1 +site +Full +OK .* remove +Volume Retention \(.*, Pool "Default"\) ended at [\d-]{10} [\d:]{8} UTC\.$/m,
  );
  expect(dry).toMatch(/^3 .* keep +It is on hold\.$/m);
  expect(dry).toMatch(/^Default-0004 .* keep +It has expired, but run 4 is on it, and stays\.$/m);
  expect(dry).toContain('Would remove 2 runs, 4 file records, 2 Volumes and 0 history entries.');
  const { removed, pruneIds } = await user.json('prune', 'volumes');
  expect(removed).toEqual({ stats: 0, files: 4, jobs: 2, volumes: 2 });
  expect(await user.json('prunes', `${pruneIds[0]}`)).toHaveLength(4);
  await untilVolumes(['Default-0003', 'Default-0004']);

  expect(await user.attempt('purge', '3', '--force')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('on hold'),
  });
  await user.json('release', '3');
  expect(await text('purge', '3')).toContain('Removed 1 run, 3 file records, 1 Volume');
  await untilVolumes(['Default-0004']);
  expect(await text('prunes')).toMatch(/^2 .* Purge +admin +1 +3 +1 +0 +complete$/m);

  await user.json('run', 'site', '--wait');
  const [newest, ...older] = await user.json('restore-points', 'web');
  expect(older.map(({ id }) => id)).toEqual([4]);
  await user.json('restore', '--run', `${newest.id}`, '--where', `${directory}/all`, '--wait');
  expect(snapshot(`${directory}/all${source}`)).toEqual(snapshot(source));
});
