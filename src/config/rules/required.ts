import { tableOf } from '../directives/table.ts';
import { RESOURCE_KINDS } from '../kinds.ts';
import { type Entries, type Entry, titleOf } from '../read/entry.ts';
import type { Report } from '../report.ts';
import { spaced } from '../spelling.ts';

const REQUIRED = new Map(
  RESOURCE_KINDS.map((kind) => [kind, Object.keys(tableOf(kind)).filter((name) => tableOf(kind)[name]?.required)]),
);

export function checkRequired(all: Entry[], named: Entries, report: Report): void {
  function demand(entry: Entry, names: string[], advice?: string): void {
    for (const name of names) {
      if (name in entry.settings || (entry.orphaned && name !== 'Name')) continue;
      const subject = entry.name === '' ? `This ${entry.kind}` : titleOf(entry);
      report.error(entry.at, `${subject} needs the directive "${spaced(name)}".`, advice);
    }
  }

  for (const entry of all) demand(entry, REQUIRED.get(entry.kind) ?? []);

  const daemons = new Set([...named.Storage.values()].filter(({ settings }) => !('Location' in settings)));
  for (const storage of daemons) {
    demand(
      storage,
      ['Address', 'Password', 'Device', 'MediaType'],
      'Or give it a Location, and agents write the Volumes.',
    );
  }

  // A Client needs a login only where a Storage daemon, and so a File daemon, takes part.
  const withDaemon = new Set(daemons.size > 0 && daemons.size === named.Storage.size ? named.Client.keys() : []);
  for (const job of named.Job.values()) {
    const { Type, Client, Pool = '', Storage } = job.settings;
    if (Type === undefined || Type === 'Copy' || Type === 'Migrate') continue;
    demand(job, ['Client', 'FileSet']);
    const pool = named.Pool.get(Pool);
    if (pool && !('Storage' in pool.settings)) demand(job, ['Storage'], 'Set it on the Job or on its Pool.');
    const storage = named.Storage.get((pool?.settings.Storage ?? Storage)?.[0] ?? '');
    if (Client !== undefined && storage && daemons.has(storage)) withDaemon.add(Client);
  }
  for (const client of named.Client.values()) {
    if (withDaemon.has(client.name))
      demand(client, ['Address', 'Password'], 'It is optional with a Storage that has a Location.');
  }
}
