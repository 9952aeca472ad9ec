import type { Candidate } from '../../bootstrap/select.ts';
import type { BootstrapBackup } from '../../bootstrap/write.ts';
import type { Database } from '../../db/connect.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { DirigentError } from '../../errors.ts';
import type { Level } from '../../protocol/vocabulary.ts';
import { remember } from '../../remember.ts';
import type { Volume } from '../volumes/list.ts';

export interface CatalogBackup extends Candidate {
  level: Level | null;
  storage: string | null;
  spans: (BootstrapBackup['spans'][number] & Pick<Volume, 'storage' | 'location'>)[];
}

/** Where these backups lie, in the order given. Throws if that is not known of any. */
export async function readBackups(db: Database, ids: readonly number[]): Promise<CatalogBackup[]> {
  const runs = await db
    .selectFrom('runs')
    .select(['id', 'name', 'client', 'level', 'storage', 'files', 'sessionId', 'sessionTime'])
    .where(isAnyOf('id', ids))
    .execute();
  const rows = await db
    .selectFrom('volumeSpans as span')
    .innerJoin('volumes as volume', 'volume.id', 'span.volumeId')
    .select(['runId', 'firstIndex', 'lastIndex', 'startAddress', 'endAddress'])
    .select(['name as volume', 'mediaType', 'storage', 'location'])
    .where(isAnyOf('runId', ids))
    .orderBy('span.sequence')
    .execute();
  const spansByRun = new Map<number, CatalogBackup['spans']>();
  for (const { runId, ...span } of rows) remember(spansByRun, runId, () => []).push(span);
  const runsById = new Map(runs.map((run) => [run.id, run]));
  return ids.map((runId) => {
    const run = runsById.get(runId);
    const spans = spansByRun.get(runId) ?? [];
    if (!run || run.sessionId === null || run.sessionTime === null || (run.files > 0 && spans.length === 0)) {
      throw new DirigentError(
        'CONFLICT',
        `Run ${ids.at(-1)} needs run ${runId}, whose Volumes are not in the catalog.`,
      );
    }
    const { name: runName, client, level, storage, files } = run;
    const session = { id: run.sessionId, time: run.sessionTime };
    return { runId, runName, client, level, storage, files, session, spans };
  });
}
