import type { Updateable } from 'kysely';
import type { Database } from '../../db/connect.ts';
import type { Volumes } from '../../db/tables.generated.ts';
import type { Volume } from '../volumes/list.ts';

export type VolumeChange = Updateable<Volumes>;

export const NO_TRUNCATION = { truncateAfter: null, truncatingUntil: null, truncationToken: null } as const;

/** As in Bareos, a Volume that is moved for reuse takes on all the settings of its new Pool. */
export const POOL_SETTINGS = {
  retentionSeconds: null,
  recycle: null,
  maxBytes: null,
  maxJobs: null,
  maxFiles: null,
  useDurationSeconds: null,
} as const;

export const EMPTY = { jobs: 0, files: 0, blocks: 0, errors: 0, extras: {} } as const;

/** What has the daemon write the label anew. One byte tells it that there is a label already. */
export function recycled({ bytes, recycleCount }: Volume): VolumeChange {
  return {
    ...EMPTY,
    ...NO_TRUNCATION,
    status: 'RECYCLE',
    bytes: Math.min(bytes, 1),
    recycleCount: recycleCount + 1,
    firstWrittenAt: null,
    lastWrittenAt: null,
    deleteError: null,
  };
}

/** The caller holds the `volumes` lock. */
export function changeVolume(tx: Database, id: number, change: VolumeChange): Promise<Volume> {
  return tx.updateTable('volumes').set(change).where('id', '=', id).returningAll().executeTakeFirstOrThrow();
}
