import type { Database } from '../db/connect.ts';
import { partsOf, type Run, requestOf } from '../runs/run.ts';
import { readsVolumes } from '../verify/plan.ts';
import { readChain } from './chain.ts';

/** The backups whose Volumes a run reads, or builds on, in its present stage. */
export async function backupsNeededBy(db: Database, run: Run): Promise<number[]> {
  const request = requestOf(run);
  const isRestore = request.kind === 'restore';
  if (run.stage !== 'MAIN' || !(isRestore || run.type === 'BACKUP' || readsVolumes(run.level))) return [];
  const parts = isRestore ? partsOf(request, run) : undefined;
  if (parts) return parts.map(({ runId }) => runId);
  const backupId = isRestore ? request.backupId : run.baseRunId;
  const chain = backupId === null ? [] : await readChain(db, backupId);
  return (run.level === 'VOLUME_TO_CATALOG' ? chain.slice(-1) : chain).map(({ id }) => id);
}
