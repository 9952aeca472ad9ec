import { type Context, inTransaction } from '../../context.ts';
import type { Database } from '../../db/connect.ts';
import { lock } from '../../db/locks.ts';
import type { Policy } from '../../retention/policy.ts';
import type { Volume } from '../volumes/list.ts';
import { changeVolume, POOL_SETTINGS } from './columns.ts';
import { closingOf, mayRecycle } from './limits.ts';
import { countShared } from './stock.ts';

// What prunes and purges do to shared Volumes, besides purging them.

/** A Volume that no backup has asked for since it reached a limit is still APPEND. */
export function closeSpentVolumes(ctx: Context, { pools, pool, now }: Policy): Promise<void> {
  return inTransaction(ctx, async ({ db }) => {
    await lock(db, 'volumes');
    const open = await db
      .selectFrom('volumes')
      .selectAll()
      .where('location', 'is', null)
      .where('status', '=', 'APPEND')
      .execute();
    for (const volume of open.filter((each) => each.pool === (pool ?? each.pool))) {
      const closing = closingOf(volume, pools.get(volume.pool), now);
      if (closing) await changeVolume(db, volume.id, { status: closing.status });
    }
  });
}

/** For a Volume that has just been purged: Action On Purge, and the move to its Recycle Pool, if that has room. */
export async function shelveVolume(tx: Database, volume: Volume, { pools, now }: Policy): Promise<void> {
  const settings = pools.get(volume.pool);
  // In another Pool it would lose this, and with it the data that it is meant to keep.
  if (!mayRecycle(volume, settings)) return;
  if (settings?.ActionOnPurge === 'Truncate' && volume.bytes > 0 && (await isTakenOver(tx, volume)))
    await changeVolume(tx, volume.id, { truncateAfter: now });
  const home = volume.recyclePool ?? settings?.RecyclePool ?? volume.pool;
  if (home === volume.pool) return;
  const limit = pools.get(home)?.MaximumVolumes;
  if (limit && (await countShared(tx, home)) >= limit) return;
  await changeVolume(tx, volume.id, { ...POOL_SETTINGS, pool: home, recyclePool: null });
}

/** Until a backup of ours has used an imported Volume's Pool, Bareos may still be at work in it, and have reused the Volume. */
async function isTakenOver(tx: Database, { importedAt, pool }: Volume): Promise<boolean> {
  if (importedAt === null) return true;
  const ours = tx.selectFrom('runs').select('id').where('pool', '=', pool).where('engine', '=', 'DAEMONS');
  const since = ours.where('type', '=', 'BACKUP').where('startedAt', '>=', importedAt);
  return (await since.limit(1).executeTakeFirst()) !== undefined;
}
