import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { expect } from 'vitest';
import { keepBootstrap, narrowRestore } from '../../src/agent/bootstraps/work.ts';
import { backUp } from '../../src/agent/engines/files/backup.ts';
import { restore } from '../../src/agent/engines/files/restore.ts';
import { verify } from '../../src/agent/engines/files/verify/verify.ts';
import { DirigentError } from '../../src/errors.ts';
import { persist } from '../../src/protocol/client.ts';
import { deleteVolume } from '../../src/volume/stores/directory/delete.ts';
import { startApi } from './api.ts';
import { scratchDirectory, snapshot, writeTree } from './trees.ts';

export const DAY = 86_400;

/** Leaves out the bootstraps that lie beside their Volume. One that has outlived it stays in the list. */
export const withoutBootstraps = (names) =>
  names.filter((name) => !(name.endsWith('.bsr') && names.includes(name.slice(0, -4))));

/** The calls about S3 of a run that a test holds. They fail as an agent's do. */
export function brokerOf(held, patienceSeconds = 20) {
  const caller = (name) => (request) =>
    persist(patienceSeconds, async () => {
      const { status, body } = await held.attempt(name, request);
      if (status >= 300) throw new DirigentError(body.code, body.detail);
      return body;
    });
  return {
    startUpload: caller('start-upload'),
    signPart: caller('sign-part'),
    completeUpload: caller('complete-upload'),
    openObject: caller('open-object'),
    patienceSeconds,
    giveUp() {},
  };
}

/**
 * The real API and files engine in one process, with real Volumes and a clock that moves when told. Jobs `web` and
 * `db` each save a directory of their own. Extra directives go into the resource of the same name. With `configured`, the
 * database has its configuration already.
 */
export async function startSite(directives = {}, options = {}) {
  const { root = scratchDirectory(), configured = false } = directives;
  const volumes = `${root}/volumes`;
  const configure = ({ location = volumes, director = '', client = '', pool = '', job = '', extra = '' } = {}) => `
    Director { Name = dir; Time Zone = UTC; Maximum Concurrent Jobs = 10; ${director} }
    Storage { Name = disk; Location = "${location}"; Maximum Concurrent Jobs = 10 }
    Pool { Name = Default; ${pool} }
    JobDefs { Name = base; Type = Backup; Accurate = yes; Storage = disk; Pool = Default; ${job} }
    ${['web', 'db']
      .map(
        (name) => `
      Client { Name = ${name}; ${client} }
      FileSet { Name = ${name}; Include { Options { Signature = MD5 }; File = "${root}/${name}" } }
      Job { Name = ${name}; JobDefs = base; Client = ${name}; FileSet = ${name} }`,
      )
      .join('')}
    ${extra}`;
  for (const name of ['web', 'db']) writeTree(`${root}/${name}`, { 'a.txt': name });
  const api = await startApi(configured ? null : configure(directives), options);
  const trees = new Map();
  let restores = 0;

  async function perform(held, overrides) {
    const reporter = {
      readBase: (request) => held.send('read-base', request),
      reserveVolume: (request) => held.send('reserve-volume', request),
      reportVolume: (report) => held.send('report-volume', report),
      reportFiles: (batch) => held.send('report-files', batch),
      reportDifferences: (batch) => held.send('report-differences', batch),
      objects: brokerOf(held),
      log() {},
      progress() {},
    };
    const call = (name, body) => held.send(name.replace(/[A-Z]/g, '-$&').toLowerCase(), body);
    const log = { add: reporter.log };
    const task = held.task.type === 'RESTORE' ? await narrowRestore(held.task, call, log) : held.task;
    const worked = await { BACKUP: backUp, RESTORE: restore, VERIFY: verify }[task.type](task, reporter);
    const outcome = await keepBootstrap(worked, call, log);
    await held.send('finish', { ...outcome, ...overrides });
    return api.show(held.task.runId);
  }

  const site = {
    ...api,
    root,
    volumes,
    configure,
    source: (job = 'web') => `${root}/${job}`,
    reconfigure: (changed) => api.apply(configure({ location: directives.location, ...changed })),
    write: (files, job = 'web') => writeTree(`${root}/${job}`, files),
    perform,
    /** `status` replaces the engine's own, as an After script's failure would. */
    async backUp(level, { job = 'web', status } = {}) {
      const { id } = await api.run(job, { level });
      trees.set(id, snapshot(`${root}/${job}`));
      const run = await perform(await api.claim([job]), status && { status });
      api.advance(60);
      return run;
    },
    /** `tree` is where the Job's directory was restored to. */
    async restore(runId, { where = `${root}/restore-${++restores}`, ...request } = {}) {
      const { client } = await api.post('/v1/restores', { runId, where, ...request });
      return { ...(await perform(await api.claim([client]))), tree: `${where}${root}/${client}` };
    },
    async expectToRestore(runId) {
      const { status, statusReason, tree } = await site.restore(runId);
      expect(status, statusReason).toBe('OK');
      expect(snapshot(tree)).toEqual(trees.get(runId));
    },
    prune: (body) => api.post('/v1/prunes', body),
    hold: (id, body = {}) => api.request('PUT', `/v1/runs/${id}/hold`, body),
    release: (id) => api.request('DELETE', `/v1/runs/${id}/hold`),
    /** Each run's action and reason, by id. */
    async preview(query = '') {
      const { items } = await api.get(`/v1/retention/runs?first=1000&${query}`);
      return Object.fromEntries(items.map(({ id, action, reason }) => [id, `${action} ${reason}`]));
    },
    backups: async () => (await api.sql("select id from runs where type = 'BACKUP' order by id")).map(({ id }) => id),
    volumeFiles: () => withoutBootstraps(fs.existsSync(volumes) ? fs.readdirSync(volumes).sort() : []),
    /** What a claim gives to delete. There must be no run for it to start. */
    async claimDeletions(clients = ['web', 'db'], director = false) {
      const agent = { name: 'deleter', version: 'test', clients, director };
      const claim = { protocol: 1, agent, clock: api.now().toISOString(), leaseToken: randomUUID() };
      const { tasks, deletions } = await api.post('/v1/agent/claim', claim);
      expect(tasks).toEqual([]);
      return deletions;
    },
    async deleteVolumes() {
      // The claims of backups and restores may have been given some, which are offered again after this long.
      api.advance(600);
      const deletions = await site.claimDeletions();
      for (const { name, locations, session } of deletions) await deleteVolume(locations[0], name, session);
      await api.post('/v1/agent/report-deletions', { volumes: deletions.map(({ id }) => ({ id })) });
    },
  };
  return site;
}

/** Runs 1 and 2 are one chain, 3 and 4 the next, a day apart. Each changes a file. */
export async function twoChains(directives) {
  const site = await startSite(directives);
  for (const level of ['FULL', 'INCREMENTAL', 'FULL', 'INCREMENTAL']) {
    site.write({ 'a.txt': `${site.now()}` });
    await site.backUp(level);
    site.advance(DAY);
  }
  return site;
}
