import { readRestorableChain } from '../../catalog/chain.ts';
import { hasCode } from '../../errors.ts';
import { chooseBackup } from '../../runs/restore/choice.ts';
import type { BackupChoice } from '../../runs/run.ts';
import { getRunFor } from '../../runs/visible.ts';
import { type Arguments, badInput } from '../arguments.ts';
import type { Call } from '../command.ts';
import { parseTime } from '../formats.ts';
import { parseRunIds } from '../named-runs.ts';
import { choose, chooseResource } from '../prompts.ts';

export interface Source {
  runId: number;
  /** Only what this backup saved itself, and nothing of those that it builds on. */
  single: boolean;
}

/** The backup that the arguments of `restore` select. */
export async function findSource(call: Call, named: Arguments): Promise<Source> {
  const list = named.get('jobid');
  if (list !== undefined) return sourceByIds(call, named, parseRunIds(list));
  const before = named.get('before');
  if (before !== undefined && named.has('current')) throw badInput('Give before= or current, not both.');
  const at =
    before === undefined ? undefined : new Date(parseTime(call.config, 'before', before).getTime() - 1).toISOString();
  // A Client that has left the configuration still has its backups.
  const client = named.get('client') ?? (await chooseResource(call, 'Client', undefined)).name;

  const found = await call.pin(() => newestOrFileSets(call, { client, fileSet: named.get('fileset'), at }));
  if (!Array.isArray(found)) return { runId: found, single: false };
  const menu = { what: 'FileSet', heading: 'The defined FileSet resources are:', prompt: 'Select FileSet resource' };
  const { choice: fileSet } = await choose(call, menu, () => found);
  return { runId: await call.pin(() => chooseBackup(call.ctx, { client, fileSet, at })), single: false };
}

async function newestOrFileSets({ ctx }: Call, choice: BackupChoice): Promise<number | string[]> {
  try {
    return await chooseBackup(ctx, choice);
  } catch (error) {
    if (!hasCode(error, 'BAD_INPUT') || !Array.isArray(error.details.choices)) throw error;
    return [...new Set<string>(error.details.choices.map(({ fileSet }) => fileSet))].sort();
  }
}

/** As in Bareos, JobIds mean those backups and no others. */
async function sourceByIds({ ctx }: Call, named: Arguments, ids: readonly number[]): Promise<Source> {
  if (named.has('before')) throw badInput('Give jobid= or before=, not both.');
  const runs = [];
  for (const id of ids) runs.push(await getRunFor(ctx, 'RESTORE', id));
  const newest = runs.reduce((one, other) => (Number(other.startedAt) > Number(one.startedAt) ? other : one));
  const chain = (await readRestorableChain(ctx.db, newest.id)).map(({ id }) => id);
  const fileSet = named.get('fileset');
  if (fileSet !== undefined && fileSet !== newest.fileSet)
    throw badInput(`JobId ${newest.id} is not a backup of FileSet "${fileSet}".`);
  const isChain = chain.length === ids.length && chain.every((id) => ids.includes(id));
  if (isChain || ids.length === 1) return { runId: newest.id, single: !isChain };
  throw badInput(`Give one JobId, or a whole chain. That of JobId ${newest.id} is jobid=${chain.join(',')}.`);
}
