// npm run release:record. It writes what later releases are held to, into a directory that is never changed afterwards.

import fs from 'node:fs';
import { parse, print, visit } from 'graphql';
import { expect, onTestFinished, test, vi } from 'vitest';
import { VERSION } from '../../src/version.ts';
import { PROJECT } from '../support/cli.ts';
import { startSite } from '../support/site.ts';
import { playDaemon } from '../support/storage-daemon.ts';
import { noise, removeTree, snapshot, writeSparse } from '../support/trees.ts';
import { dumpDatabase } from './dump.ts';
import { DIRECTIVES, portable, QUESTIONS } from './story.ts';
import { currentNames, currentOpenApi, pathIn } from './surface.ts';

/** It is in every saved path, and the host's name is in every label. */
const ROOT = '/tmp/dirigent-release';
vi.mock('node:os', async (original) => ({ ...(await original()), hostname: () => 'release' }));

/**
 * Plays a Storage daemon with one Volume: run 4 is on it, run 5 is left writing to it, and run 6 waiting for another.
 * Returns a question of run 5's daemon, and its answer.
 */
async function useDaemon(site) {
  const start = async () => {
    await site.run('daemons', { level: 'FULL' });
    return playDaemon(site, await site.claim([], { director: true }), new Map());
  };
  const done = await start();
  const { name } = await done.mount(await done.need());
  await done.write();
  await done.end();
  await site.request('PATCH', `/v1/volumes/${name}`, { retentionSeconds: 86_400, recycle: false, slot: 3 });
  site.advance(3600);

  const writing = await start();
  await writing.mount(await writing.need());
  await writing.write();
  expect((await (await start()).find()).refusal).toContain('no free Volume');

  const path = `/v1/agent/runs/${writing.id}/look-up-volume`;
  const body = { leaseToken: writing.leaseToken, name, forWriting: true, onDevice: false };
  const answer = await site.post(path, body);
  // Only its grant lets a run go on with a Volume that is USED.
  expect(answer.volume).toMatchObject({ status: 'USED', jobs: 2, slot: 3, recycle: false });
  return { path, body, answer };
}

test(`record ${VERSION}`, async () => {
  expect(fs.existsSync(pathIn(VERSION, '')), `${VERSION} is recorded already`).toBe(false);
  fs.mkdirSync(ROOT);
  onTestFinished(() => removeTree(ROOT));
  const site = await startSite({ ...DIRECTIVES, root: ROOT, extra: DIRECTIVES.extra.replace('ROOT', ROOT) });
  const trees = {};
  const backUp = async (job, client = job) => {
    await site.run(job);
    const { id, status } = await site.perform(await site.claim([client]));
    expect(status).toBe('OK');
    trees[id] = { source: site.source(client), tree: portable(snapshot(site.source(client))) };
    site.advance(3600);
  };

  site.write({
    'spans-volumes': noise(110_000),
    'caf\xe4/not UTF-8': 'bytes',
    'to delete': 'soon gone',
    'empty/': null,
  });
  fs.linkSync(`${ROOT}/web/a.txt`, `${ROOT}/web/hard link`);
  fs.symlinkSync('a.txt', `${ROOT}/web/symlink`);
  writeSparse(`${ROOT}/web/holes`, 2_000_000, { 1000000: 'middle' });
  await backUp('web');
  fs.rmSync(`${ROOT}/web/to delete`);
  site.write({ added: 'by the Incremental' });
  await backUp('web');
  site.write({ 'dump.sql': 'insert into log values (1);\n'.repeat(2000) }, 'db');
  await backUp('packed', 'db');
  const lookUp = await useDaemon(site);
  await site.hold(1, { reason: 'for an audit' });
  const { secret: token } = await site.post('/v1/tokens', { name: 'kept', kind: 'ADMIN' });

  const answers = {};
  for (const path of QUESTIONS.map((each) => each.replace('ROOT', ROOT))) answers[path] = await site.get(path);
  const json = (value) => `${JSON.stringify(value, null, 1)}\n`;
  const { paths, ...head } = currentOpenApi();
  const routes = Object.entries(paths).map((entry) => entry.map((part) => JSON.stringify(part)).join(':'));
  fs.cpSync(site.volumes, pathIn(VERSION, 'volumes'), { recursive: true });
  for (const [name, content] of Object.entries({
    'schema.graphql': `${print(visit(parse(fs.readFileSync(`${PROJECT}/schema.graphql`, 'utf8')), { StringValue: (_, key) => (key === 'description' ? null : undefined) }))}\n`,
    'openapi.json': `${JSON.stringify(head).slice(0, -1)},"paths":{\n${routes.join(',\n')}\n}}\n`,
    'names.txt': `${(await currentNames()).join('\n')}\n`,
    'database.json': json(await dumpDatabase(site.databaseUrl)),
    'expected.json': json({ now: site.now(), token, trees, answers, lookUp }),
  })) {
    fs.writeFileSync(pathIn(VERSION, name), content);
  }
});
