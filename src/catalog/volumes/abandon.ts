import type { Database } from '../../db/connect.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { releaseGrants } from '../shared-volumes/grants.ts';

/**
 * Lets go of the shared Volumes of ended runs, and marks for the next prune what they leave behind of their own: a good
 * one's unused Volumes, and all of a failed one's.
 */
export async function abandonVolumes(
  tx: Database,
  runs: readonly { id: number; type: string; engine: string }[],
  areGood: boolean,
): Promise<void> {
  const sharing = runs.filter(({ engine }) => engine === 'DAEMONS').map(({ id }) => id);
  await releaseGrants(tx, sharing);
  const ids = runs.filter(({ type }) => type === 'BACKUP').map(({ id }) => id);
  if (ids.length === 0) return;
  await tx
    .updateTable('volumes')
    .set({ status: 'ERROR' })
    .where(isAnyOf('writerRunId', ids))
    .$if(areGood, (query) => query.where('status', '=', 'WRITING'))
    .execute();
}
