import { readRestorableChain } from '../../catalog/chain.ts';
import { parseName } from '../../catalog/files/names.ts';
import { readRestoreSources, readSourcesOf, type Source } from '../../catalog/restore-sources.ts';
import type { Engine } from '../../config/engine.ts';
import type { Database } from '../../db/connect.ts';
import { DirigentError } from '../../errors.ts';
import type { RestoreTask } from '../../protocol/agent/tasks.ts';
import type { Configuration } from '../../resources/configuration.ts';
import { partsOf, type RestoreRequest, type Run } from '../run.ts';

/** All that a restore may read. Throws if any of it is gone. */
export async function sourcesOf(
  db: Database,
  config: Configuration,
  request: RestoreRequest,
  engine: Engine,
  run?: Pick<Run, 'restoreParts'>,
): Promise<Source[]> {
  const parts = partsOf(request, run);
  return parts || request.backupId === null
    ? readSourcesOf(db, config, parts ?? [], engine)
    : readRestoreSources(db, config, request.backupId, engine);
}

export function bytesIn(sources: readonly Source[]): number {
  return sources.flatMap(({ spans }) => spans).reduce((sum, span) => sum + span.endAddress - span.startAddress + 1, 0);
}

/** What either engine is told of a restore. */
export async function restoreDetails(
  db: Database,
  config: Configuration,
  run: Run,
  request: RestoreRequest,
): Promise<Pick<RestoreTask, 'where' | 'replace' | 'renaming' | 'prefixLinks' | 'paths'> & { sources: Source[] }> {
  const { where, replace, renaming, prefixLinks } = request;
  const sources = await sourcesOf(db, config, request, run.engine, run);
  if (sources.length === 0) throw new DirigentError('CONFLICT', "The director agent did not send the Job's Bootstrap.");
  const paths = request.paths?.map((path) => parseName(path).toString('base64')) ?? null;
  return { where, replace, renaming, prefixLinks, paths, sources };
}

/** The backups that a restore reads, oldest first. */
export async function restoredRuns(db: Database, run: Run, request: RestoreRequest): Promise<number[]> {
  const parts = partsOf(request, run);
  if (parts || request.backupId === null) return parts?.map(({ runId }) => runId) ?? [];
  return (await readRestorableChain(db, request.backupId)).map(({ id }) => id);
}
