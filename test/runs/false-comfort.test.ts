import fs from 'node:fs';
import { expect, test } from 'vitest';
import { getRun } from '../../src/runs/run.ts';
import { explainWaits } from '../../src/runs/start/waits.ts';
import { DAY, startSite, twoChains } from '../support/site.ts';

const standing = async (site) => (await site.get('/v1/jobs')).items.find(({ name }) => name === 'web');

test('with all of its source missing, a backup records no deletions and meets no objective', async () => {
  const site = await startSite({ job: 'Recovery Point Objective = 1 hour' });
  await site.backUp('FULL');
  site.advance(7200);
  fs.renameSync(site.source(), `${site.root}/unmounted`);
  for (const level of ['INCREMENTAL', 'FULL']) {
    await site.run('web', { level });
    expect(await site.perform(await site.claim(['web']))).toMatchObject({ level, status: 'WARNING', files: 0 });
  }
  expect(await standing(site)).toMatchObject({
    lastGoodBackup: { id: 1 },
    lastRun: { id: 3 },
    recoveryPoint: { met: false },
  });
  expect(fs.readdirSync((await site.restore(2)).tree)).toEqual(['a.txt']);
});

test('a backup whose base has lost its Volumes says so', async () => {
  const site = await startSite();
  await site.backUp('FULL');
  fs.renameSync(site.volumes, `${site.root}/unmounted`);
  expect(await site.backUp('INCREMENTAL')).toMatchObject({
    status: 'WARNING',
    statusReason: `This backup builds on run 1, and cannot be restored without its Volume "Default-0001", which is not in ${site.volumes}. Put it back, or run a Full.`,
  });
  await site.backUp('FULL');
  expect(await site.backUp('INCREMENTAL')).toMatchObject({ status: 'OK' });
});

test('a chain that has lacked a Volume meets no objective, and does not push out the last whole one', async () => {
  const site = await twoChains({ pool: 'Volume Retention = 1 hour', job: 'Recovery Point Objective = 1 hour' });
  fs.rmSync(`${site.volumes}/Default-0003`);
  site.write({ 'a.txt': 'newest' });
  expect(await site.backUp('INCREMENTAL')).toMatchObject({ id: 5, status: 'WARNING', files: 1 });
  expect(await standing(site)).toMatchObject({ lastGoodBackup: { id: 4 }, recoveryPoint: { met: false } });
  site.advance(DAY);
  expect((await site.prune({})).removed).toMatchObject({ jobs: 0, volumes: 0 });

  await site.backUp('FULL');
  expect((await site.prune({})).removed).toMatchObject({ jobs: 5, volumes: 5 });
});

test("a Job's last run shows a failure that its last good backup does not", async () => {
  const site = await startSite();
  await site.backUp('FULL');
  await site.backUp('FULL', { status: 'ERROR' });
  await site.run('web');
  expect(await standing(site)).toMatchObject({ lastGoodBackup: { id: 1 }, lastRun: { id: 2, status: 'ERROR' } });
});

test('a run that was claimed a moment ago is not said to wait for itself', async () => {
  const site = await startSite();
  const queued = await getRun(site.ctx.db, (await site.run('web')).id);
  await site.claim(['web']);
  expect((await explainWaits(site.ctx, [queued])).get(queued.id)).toMatchObject({ reason: 'CLAIM' });
});

test('a backup that saved nothing is not the newest to restore or to verify', async () => {
  const site = await startSite({
    extra: 'Job { Name = check; JobDefs = base; Type = Verify; Level = Data; Client = web; FileSet = web }',
  });
  const backUpNothing = async () => {
    fs.renameSync(site.source(), `${site.root}/unmounted`);
    await site.run('web', { level: 'FULL' });
    expect(await site.perform(await site.claim(['web']))).toMatchObject({ status: 'WARNING', files: 0 });
    fs.renameSync(`${site.root}/unmounted`, site.source());
    site.advance(60);
  };
  await backUpNothing();
  expect((await site.request('POST', '/v1/restores', { client: 'web', where: '/out' })).body.detail).toBe(
    'Client "web" has no backup that can be restored. Run 1 ended WARNING and saved no file.',
  );
  await site.backUp('FULL');
  await backUpNothing();
  for (const at of [undefined, site.now().toISOString()]) {
    expect(await site.restore(undefined, { client: 'web', at })).toMatchObject({
      baseRunId: 2,
      status: 'OK',
      files: 2,
    });
  }
  await site.run('check');
  expect(await site.perform(await site.claim(['web']))).toMatchObject({ baseRunId: 2, status: 'OK' });
  expect(await site.restore(3)).toMatchObject({ status: 'ERROR', files: 0 });
});
