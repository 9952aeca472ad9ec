import type { Context } from '../../context.ts';
import { findResource } from '../../resources/configuration.ts';
import { appendLogs } from '../../runs/log.ts';
import type { Run } from '../../runs/run.ts';
import type { Volume } from '../volumes/list.ts';
import { createNamer, insertNamed } from '../volumes/names.ts';
import { changeVolume, POOL_SETTINGS, recycled } from './columns.ts';
import { closingOf } from './limits.ts';
import type { Need } from './need.ts';

// What is done to a Volume so that a run can have it. The caller holds the `volumes` lock, and has decided under it.

/** Moves it out of the Scratch Pool and recycles it, if it needs either. */
export async function prepareVolume(ctx: Context, given: Volume, { run, config, pool }: Need): Promise<Volume> {
  let volume = given;
  if (volume.pool !== pool.name) {
    await note(ctx, run, `Took Volume "${volume.name}" from Pool "${volume.pool}".`);
    // A Scratch Pool names itself as Recycle Pool to get its Volumes back.
    const recyclePool = volume.recyclePool ?? findResource(config, 'Pool', volume.pool)?.settings.RecyclePool;
    volume = await changeVolume(ctx.db, volume.id, { ...POOL_SETTINGS, pool: pool.name, recyclePool });
  }
  if (volume.status !== 'PURGED') return volume;
  await note(ctx, run, `Recycling Volume "${volume.name}".`);
  return changeVolume(ctx.db, volume.id, recycled(volume));
}

/** The daemon writes the label, as it finds the Volume to have no bytes. */
export async function createVolume(ctx: Context, need: Need): Promise<Volume> {
  const { run, pool, storage, mediaType } = need;
  const nameFor = await createNamer(ctx.db, { ...need, storage: storage.name });
  const volume = await insertNamed(ctx.db, nameFor, {
    status: 'APPEND',
    pool: pool.name,
    storage: storage.name,
    mediaType,
  });
  await note(ctx, run, `Added Volume "${volume.name}" to Pool "${pool.name}".`);
  return volume;
}

/** Makes it FULL or USED if it has reached a limit of the run's Pool. */
export async function closeIfSpent<Row extends Volume>(ctx: Context, volume: Row, need: Need): Promise<Row> {
  const closing = volume.pool === need.pool.name && closingOf(volume, need.pool.settings, need.now);
  if (!closing) return volume;
  await note(ctx, need.run, `Volume "${volume.name}" has reached its ${closing.limit}, and is now ${closing.status}.`);
  return { ...volume, ...(await changeVolume(ctx.db, volume.id, { status: closing.status })) };
}

function note(ctx: Context, run: Run, text: string): Promise<void> {
  return appendLogs(ctx, [{ run, lines: [{ severity: 'INFO', text }] }]);
}
