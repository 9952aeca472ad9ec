import type { Database } from '../../db/connect.ts';
import { isAnyOf } from '../../db/expressions.ts';
import type { Run } from '../../runs/run.ts';
import type { Wait } from '../../runs/start/admission.ts';

/** Which of these runs are under way and wait for a Volume, and why. */
export async function explainVolumeWaits(db: Database, runs: readonly Run[]): Promise<Map<number, Wait>> {
  const ids = runs.filter(({ status, engine }) => status === 'RUNNING' && engine === 'DAEMONS').map(({ id }) => id);
  if (ids.length === 0) return new Map();
  const waits = await db.selectFrom('volumeWaits').select(['runId', 'reason']).where(isAnyOf('runId', ids)).execute();
  return new Map(
    waits.flatMap(({ runId, reason }) =>
      reason ? [[runId, { reason: 'VOLUME', message: `Waiting for a Volume. ${reason}` }]] : [],
    ),
  );
}
