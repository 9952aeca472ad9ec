import { expect } from 'vitest';
import { startApi } from './api.ts';
import { fileBatch, progress } from './reports.ts';

const LABEL_BYTES = 200;
export const JOBS = ['a', 'b', 'c', 'd'];

/** Storages `sd` and `sd-too` are one daemon, and `far` another. Extra directives go into the resource of that name. */
function daemonsConfiguration({ pool = 'Label Format = V', storage = '', job = '', extra = '' } = {}) {
  const storageOf = (name, address) => `
    Storage {
      Name = ${name}; Address = ${address}; Password = x; Device = disk; Media Type = File
      Maximum Concurrent Jobs = 10; ${storage}
    }`;
  return `
    Director { Name = dir; Time Zone = UTC; Maximum Concurrent Jobs = 10 }
    Client { Name = fd; Address = fd.invalid; Password = x; Maximum Concurrent Jobs = 10 }
    ${storageOf('sd', 'sd.invalid')} ${storageOf('sd-too', 'sd.invalid')} ${storageOf('far', 'far.invalid')}
    Pool { Name = Default; ${pool} }
    FileSet { Name = site; Include { File = /srv/site } }
    JobDefs { Name = base; Type = Backup; Level = Full; Client = fd; FileSet = site; Storage = sd; Pool = Default; ${job} }
    ${JOBS.map((name) => `Job { Name = ${name}; JobDefs = base }`).join('\n')}
    Job { Name = near; JobDefs = base; Storage = sd-too }
    Job { Name = far; JobDefs = base; Storage = far }
    ${extra}`;
}

/**
 * The real API, with a Storage daemon's catalog requests played by hand. `contents` is what the daemon's disk would
 * hold: the runs on each Volume since it was last labelled.
 */
export async function startDaemonsSite(directives, options) {
  const api = await startApi(daemonsConfiguration(directives), options);
  const contents = new Map();
  const site = {
    ...api,
    contents,
    reconfigure: (changed) => api.apply(daemonsConfiguration(changed)),
    take: async () => playDaemon(api, await api.claim([], { director: true }), contents),
    async start(job = 'a', level) {
      await api.run(job, { level });
      return site.take();
    },
    /** Writes to one Volume, and returns its name. */
    async backUp(job, { level, status } = {}) {
      const run = await site.start(job, level);
      const { name } = await run.mount(await run.need());
      await run.write();
      await run.end(status);
      api.advance(60);
      return name;
    },
    prune: (body) => api.post('/v1/prunes', body),
    /** As `V0001 USED Default`. */
    shelf: async () =>
      (await api.sql('select name, status, pool from volumes order by id')).map((row) => Object.values(row).join(' ')),
    runIds: async () => (await api.sql("select id from runs where type = 'BACKUP' order by id")).map(({ id }) => id),
    log: async (id) => (await api.get(`/v1/runs/${id}/logs`)).items.map(({ text }) => text),
  };
  return site;
}

export function playDaemon(api, held, contents) {
  const id = held.task.runId;
  let mounted = null;
  let spans = 0;
  const run = {
    ...held,
    id,
    find: (choice = 1, unwanted = []) => held.send('find-volume', { choice, unwanted }),
    async need(...search) {
      const { volume, refusal } = await run.find(...search);
      expect(refusal).toBeNull();
      return volume;
    },
    lookUp: (name, forWriting = true, onDevice = false) => held.send('look-up-volume', { name, forWriting, onDevice }),
    report: (volume, change) => held.send('report-volume-state', { ...volume, labelled: false, ...change }),
    /** As a daemon does: it asks once more, labels what is blank, and counts the job. */
    async mount({ name }) {
      const { volume, refusal } = await run.lookUp(name, true, true);
      expect(refusal).toBeNull();
      mounted = volume;
      if (volume.status === 'RECYCLE' || volume.bytes === 0) {
        contents.set(name, []);
        await run.update({ labelled: true, status: 'APPEND', jobs: 0, blocks: 0, bytes: LABEL_BYTES });
      }
      return run.update({ jobs: mounted.jobs + 1, mounts: mounted.mounts + 1 });
    },
    async update(change) {
      const { volume, refusal } = await run.report(mounted, change);
      expect(refusal).toBeNull();
      mounted = volume;
      return volume;
    },
    async write(bytes = 1000, status = mounted.status) {
      const span = { firstIndex: 1, lastIndex: 1, startAddress: mounted.bytes, endAddress: mounted.bytes + bytes - 1 };
      contents.get(mounted.name)?.push(id);
      await held.send('report-spans', { spans: [{ ...span, sequence: ++spans, volumeId: mounted.id }] });
      return run.update({ bytes: mounted.bytes + bytes, blocks: mounted.blocks + 1, status });
    },
    async outcome(status = 'OK') {
      await held.send('report-files', fileBatch(1, ['a.txt']));
      const session = { id, time: 1_800_000_000 };
      const backup = { scannedAt: api.now().toISOString(), volumes: spans, fileBatches: 1, session };
      return { status, progress: progress(1), backup };
    },
    async end(status = 'OK') {
      await held.send('finish', await run.outcome(status));
      const { status: ended, statusReason } = await api.show(id);
      expect(ended, statusReason).toBe(status);
    },
  };
  return run;
}
