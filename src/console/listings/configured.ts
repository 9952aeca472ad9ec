import { type RawBuilder, sql } from 'kysely';
import type { GuardedKind } from '../../access/actor.ts';
import { isVisible } from '../../access/visibility.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { isDisabled, resourcesOf } from '../../resources/configuration.ts';
import { type Arguments, readNumber } from '../arguments.ts';
import { findNamedRun } from '../named-runs.ts';
import { equals, type ListCall, readListArguments, showListing } from './page.ts';

// The catalog keeps Clients, Pools, Storages and FileSets that have left the configuration.

export const CONFIGURED = ['current', 'enabled', 'disabled'];

/** The condition that `current`, `enabled` and `disabled` put on a column of names. */
export function isConfigured(
  { config }: ListCall,
  named: Arguments,
  kind: GuardedKind,
  column: string,
): RawBuilder<boolean> {
  if (!CONFIGURED.some((keyword) => named.has(keyword))) return sql`true`;
  const wanted = resourcesOf(config, kind).filter(
    (resource) => !named.has(isDisabled(resource) ? 'enabled' : 'disabled'),
  );
  return isAnyOf(
    column,
    wanted.map(({ name }) => name),
  );
}

export function listClients(call: ListCall): Promise<void> {
  return listKind(
    call,
    'Client',
    'clientid name fileretention jobretention',
    'clientid name uname autoprune fileretention jobretention',
  );
}

export function listPools(call: ListCall): Promise<void> {
  const long = `poolid name numvols maxvols useonce usecatalog acceptanyvolume volretention voluseduration maxvoljobs maxvolbytes
    autoprune recycle pooltype labelformat enabled scratchpoolid recyclepoolid labeltype`;
  return listKind(call, 'Pool', 'poolid name numvols maxvols pooltype labelformat', long);
}

export function listStorages(call: ListCall): Promise<void> {
  return listKind(call, 'Storage', 'storageid name autochanger');
}

export function listFileSets(call: ListCall): Promise<void> {
  return listKind(call, 'FileSet', 'filesetid fileset md5 createtime filesettext');
}

async function listKind(call: ListCall, kind: GuardedKind, short: string, long?: string): Promise<void> {
  const view = kind.toLowerCase();
  const [key = '', name = ''] = short.split(' ');
  const ofRun = kind === 'FileSet' ? ['jobid=', 'ujobid='] : [];
  const named = readListArguments(call, [view, `${view}s`, `${view}=`, `${key}=`, ...CONFIGURED, ...ofRun]);
  const run = await findNamedRun(call.ctx, named);
  const rows = sql`
    select * from ${sql.table(`bareos.${view}`)}
    where ${isVisible(call.ctx.actor, { [kind]: sql.ref(name) })} and ${isConfigured(call, named, kind, name)}
      and ${equals(name, named.get(view) || undefined)} and ${equals(key, readNumber(named, key))}
      and ${equals(key, run && (run.fileSetId ?? 0))}`;
  await showListing(call, named, { path: [`${view}s`], rows, key, short, long });
}
