import fs from 'node:fs';
import { expect } from 'vitest';
import { noise, snapshot, writeTree } from '../../support/trees.ts';
import { startFilesSite } from '../files-site.ts';
import { requestedRun } from './runs.ts';

/** A chain of two, to a tree in which some of its files exist and others do not. */
export async function restore(injector, makeStore) {
  const world = await startFilesSite(injector, makeStore);
  await world.backUp('FULL');
  world.write({ 'inner/new': noise(100) });
  fs.rmSync(`${world.source()}/gone`);
  const { id } = await world.backUp('INCREMENTAL');
  const where = `${world.scratch}/where`;
  const [tree, saved] = [where + world.source(), snapshot(world.source())];
  const { attempt, retry } = requestedRun(world, ['restore', '--run', `${id}`, '--where', where], ['OK']);
  let before = {};

  return {
    world,
    attempt,
    retry,
    reset() {
      fs.rmSync(where, { recursive: true, force: true });
      writeTree(tree, { 'a.txt': 'to be replaced' });
      before = snapshot(tree);
    },
    traces: () =>
      Object.entries(snapshot(tree)).map(([name, { mtime, links, ...rest }]) => [
        name.replace(/dirigent-.*/, ''),
        mtime === saved[name]?.mtime,
        rest,
      ]),
    check(run) {
      const found = snapshot(tree);
      if (run?.status === 'OK') expect(found).toEqual(saved);
      // Under its real name, a file is as it was or as it was saved.
      for (const name of Object.keys(saved)) {
        expect([before[name]?.sha256, saved[name].sha256], name).toContain(found[name]?.sha256);
      }
    },
    async state() {
      await world.expectBackupsToRestore();
      return [snapshot(tree), await world.expectNoLitter()];
    },
  };
}
