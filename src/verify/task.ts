import { readChain } from '../catalog/chain.ts';
import type { Source } from '../catalog/restore-sources.ts';
import type { Resource } from '../config/resource.ts';
import type { Database } from '../db/connect.ts';
import { DEFAULT_LETTERS } from '../protocol/agent/rules.ts';
import type { VerifyTask } from '../protocol/agent/tasks.ts';
import { type Configuration, findResource } from '../resources/configuration.ts';
import { getRun, type Run } from '../runs/run.ts';
import type { VerifyPlan } from './plan.ts';
import { verifiedSources } from './target.ts';

export async function verifyDetails(
  db: Database,
  config: Configuration,
  run: Run,
  { level, fileSet }: VerifyPlan,
): Promise<
  Pick<VerifyTask, 'type' | 'level' | 'fileSet' | 'letters' | 'signatures' | 'mayBeImported' | 'location'> & {
    sources: Source[];
  }
> {
  const target = run.baseRunId === null ? undefined : await getRun(db, run.baseRunId);
  const blocks = findResource(config, 'FileSet', target?.fileSet)?.settings.Include?.flatMap(optionsOf) ?? [];
  const location = findResource(config, 'Storage', target?.storage)?.settings.Location;
  const chain = target && level === 'DISK_TO_CATALOG' ? await readChain(db, target.id) : [];
  return {
    type: 'VERIFY',
    level,
    fileSet: { settings: fileSet?.settings ?? {} },
    letters: fileSet?.settings.Include?.map(lettersOf) ?? [],
    signatures: [...new Set(blocks.flatMap(({ Signature }) => Signature ?? []))],
    mayBeImported: chain.some(({ origin }) => origin === 'IMPORT'),
    location: location?.startsWith('/') ? location : null,
    sources: await verifiedSources(db, config, run),
  };
}

type Include = NonNullable<Resource<'FileSet'>['settings']['Include']>[number];

function optionsOf({ Options = [] }: Include): NonNullable<Include['Options']> {
  return Options;
}

/** As in Bareos, the letters of all its Options blocks apply to all of an Include. */
function lettersOf(include: Include): string {
  return [...new Set(optionsOf(include).flatMap(({ Verify = '' }) => [...Verify]))].join('') || DEFAULT_LETTERS;
}
