import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { expect } from 'vitest';
import { prepareDirectory } from '../../src/volume/stores/directory/store.ts';
import { startSite } from '../support/site.ts';
import { noise, scratchDirectory, snapshot } from '../support/trees.ts';
import { createDisk } from './inject/disk.ts';
import { injectIntoFiles } from './inject/files.ts';
import { startWorld } from './world.ts';

const PATH = "rtrim(location, '/') || '/' || volumes.name";

/** Volumes in directories of a disk that can lose its power. The other store is in test/interop/s3-matrix.ts. */
export function directories(_injector, disk) {
  const paths = () =>
    fs.readdirSync(disk.root, { recursive: true }).filter((path) => fs.statSync(`${disk.root}/${path}`).isFile());
  return {
    ...disk,
    /** Of the Volumes under `name`. */
    location: (name) => `${disk.root}/${name}`,
    read: (path) => (fs.existsSync(path) ? fs.readFileSync(path) : ''),
    /** A temporary file with no label proves no owner, so it is left to a backup that finds it two days old. */
    async list() {
      for (const path of paths().filter((path) => path.endsWith('.dirigent-partial'))) {
        const isOfVolume = path.includes('/.Default-');
        const [file, directory] = [`${disk.root}/${path}`, `${disk.root}/${path.replace(/\/[^/]+$/, '')}`];
        const hasTwin = fs.existsSync(file.replace(/\/\.([^/]+)\.dirigent-partial$/, '/$1'));
        if (isOfVolume && !hasTwin && fs.statSync(file).size > 0) continue;
        fs.utimesSync(file, 1, 1);
        await prepareDirectory(directory);
      }
      return paths().map((path) => `${disk.root}/${path}`);
    },
  };
}

/** A site of the files engine. Job `web` has a small tree with each kind of file that is restored its own way. */
export async function startFilesSite(injector, makeStore, directives = {}) {
  const root = scratchDirectory();
  const disk = createDisk(`${root}/disk`);
  const store = await makeStore(injector, disk);
  const settings = { client: 'Maximum Concurrent Jobs = 10', ...directives, location: store.location('old') };
  const site = await startSite(settings);
  const world = await startWorld(injector, site, store);
  await injectIntoFiles(injector, disk);
  site.write({ 'inner/large': noise(70_000), gone: 'soon' });
  fs.linkSync(`${site.source()}/inner/large`, `${site.source()}/second-name`);
  fs.symlinkSync('a.txt', `${site.source()}/symlink`);
  const [trees, proven] = [new Map(), new Set()];

  const goodBackups = () =>
    site.sql("select id, level, status from runs where type = 'BACKUP' and status in ('OK', 'WARNING') order by id");

  return {
    ...world,
    scratch: root,
    goodBackups,
    reconfigure: (changed) => site.reconfigure({ ...settings, ...changed }),
    async backUp(level) {
      const run = await site.backUp(level);
      trees.set(run.id, snapshot(site.source()));
      return run;
    },

    /** Restores each backup that the catalog offers, and leaves no trace. Those of the attempt have today's tree. */
    async expectBackupsToRestore() {
      const keys = await keysOfBackups(site, store);
      const unproven = (await goodBackups()).filter(({ id }) => !proven.has(keys(id)));
      if (unproven.length === 0) return;
      const rows = await world.catalog.save();
      await site.sql("update runs set scheduled_at = scheduled_at + '1 day' where status = 'QUEUED'");
      for (const { id } of unproven) {
        const { status, statusReason, tree } = await site.restore(id, { where: `${root}/check` });
        expect(status, statusReason).toBe('OK');
        expect(snapshot(tree)).toEqual(trees.get(id) ?? snapshot(site.source()));
        fs.rmSync(`${root}/check`, { recursive: true });
        proven.add(keys(id));
      }
      await world.catalog.load(rows);
    },

    /** Checks that the catalog and the store hold the good backups and nothing else, and returns their levels. */
    async expectNoLitter() {
      const volumes = await site.sql(`
        select ${PATH} as path, runs.status, writer_sequence
        from volumes left join runs on runs.id = writer_run_id`);
      expect(volumes.filter(({ status }) => status !== 'OK' && status !== 'WARNING')).toEqual([]);
      const stored = await store.list();
      // A backup ends WARNING if its bootstrap may not have been stored.
      const hasBootstrap = ({ path, status, writerSequence }) =>
        writerSequence === 1 && (status === 'OK' || stored.includes(`${path}.bsr`));
      const bootstraps = volumes.filter(hasBootstrap).map(({ path }) => `${path}.bsr`);
      expect(stored.sort()).toEqual([...volumes.map(({ path }) => path), ...bootstraps].sort());
      const strays = await site.sql(`
        select 'run ' || id from runs where status in ('QUEUED', 'RUNNING') or file_records = 'PRUNING'
        union all select 'records of run ' || id from runs join file_packs on run_id = id
          where status not in ('OK', 'WARNING') or file_records <> 'KEPT'`);
      expect(strays).toEqual([]);
      return (await goodBackups()).map(({ level }) => level);
    },
  };
}

/** Gives a digest of the rows and bytes of a backup and of all before it. With the same digest, it restores the same. */
async function keysOfBackups(site, store) {
  const parts = await site.sql(`
    select runs.id, runs.status, base_run_id, chain_broken, session_id, session_time, volumes.status as volume,
      ${PATH} as path, first_index, last_index, start_address, end_address
    from runs left join volume_spans on run_id = runs.id left join volumes on volumes.id = volume_id
    where type = 'BACKUP' order by runs.id, sequence`);
  const [hash, keys] = [createHash('md5'), new Map()];
  for (const part of parts) {
    hash.update(JSON.stringify(part)).update(part.path ? await store.read(part.path) : '');
    keys.set(part.id, hash.copy().digest('hex'));
  }
  return (id) => keys.get(id);
}
