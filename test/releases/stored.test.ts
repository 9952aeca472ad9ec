import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { migrate } from '../../src/db/migrate.ts';
import { dirigent } from '../support/cli.ts';
import { createDatabase } from '../support/database.ts';
import { startSite } from '../support/site.ts';
import { isRoot, scratchDirectory, snapshot } from '../support/trees.ts';
import { loadDatabase } from './dump.ts';
import { portable } from './story.ts';
import { pathIn, RELEASES } from './surface.ts';

describe.each(RELEASES)('what %s stored', (release) => {
  const read = (name) => JSON.parse(fs.readFileSync(pathIn(release, name), 'utf8'));
  const { now, token, trees, answers, lookUp } = read('expected.json');

  test('opens whole, restores, and is built on', async () => {
    const databaseUrl = await createDatabase();
    await loadDatabase(databaseUrl, read('database.json'));
    await migrate(databaseUrl);
    const site = await startSite({ configured: true }, { databaseUrl, now });
    const asBefore = (path) => site.request('GET', path, undefined, { authorization: `Bearer ${token}` });
    for (const [path, answer] of Object.entries(answers))
      expect((await asBefore(path)).body, path).toMatchObject(answer);
    expect((await site.request('POST', '/v1/logins', { password: 'of the director' }, {})).status).toBe(201);
    // A backup through a Storage daemon was under way.
    expect(await site.post(lookUp.path, lookUp.body)).toMatchObject(lookUp.answer);

    fs.cpSync(pathIn(release, 'volumes'), site.volumes, { recursive: true });
    await site.request('PATCH', '/v1/resources/Storage/disk', { declared: { Location: site.volumes } });
    for (const [runId, { source, tree }] of Object.entries(trees)) {
      const where = `${site.root}/restored-${runId}`;
      const { status, statusReason } = await site.restore(Number(runId), { where });
      // The files were saved as root's.
      if (isRoot) expect(status).toBe('OK');
      else expect([status, statusReason]).toEqual(['WARNING', expect.stringMatching(/^Could not restore owners/)]);
      expect(portable(snapshot(where + source))).toEqual(tree);
    }

    await site.run('web');
    expect((await site.claim(['web'])).task).toMatchObject({ level: 'INCREMENTAL' });
    expect((await site.prune()).removed).toEqual({ stats: 0, files: 0, jobs: 0, volumes: 0 });
  });

  test('is restored from its Volumes alone', async () => {
    const where = scratchDirectory();
    const { code, stderr } = await dirigent([
      'volume',
      'extract',
      pathIn(release, 'volumes'),
      '--run',
      '2',
      '--where',
      where,
    ]);
    expect(code, stderr).toBe(0);
    expect(portable(snapshot(where + trees[2].source))).toEqual(trees[2].tree);
  });
});
