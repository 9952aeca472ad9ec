import { sql } from 'kysely';
import type { Context } from '../../context.ts';
import { hasCode } from '../../errors.ts';
import { findResource, resourcesOf } from '../../resources/configuration.ts';
import { freeVolume } from '../../retention/free-volume.ts';
import type { Volume } from '../volumes/list.ts';
import { oldestFirst, type PruneStep } from './choose.ts';
import { isElsewhere, type Need, scratchPoolOf } from './need.ts';

/** Has retention free a Volume that the run could then be given. Says whether it is worth searching again. */
export async function pruneFor(ctx: Context, need: Need, step: PruneStep): Promise<boolean> {
  const finished = await findFinished(ctx, need);
  if (step === 'EXPIRED') return tryToFree(ctx, need, finished, false);
  return tryToFree(ctx, need, finished.filter(({ pool }) => pool === need.pool.name).slice(0, 1), true);
}

/** With `evenUnasked`, the Pool's Volume Retention applies even if its Auto Prune is off. */
export async function tryToFree(
  ctx: Context,
  { run, pool }: Need,
  volumes: readonly Volume[],
  evenUnasked: boolean,
): Promise<boolean> {
  try {
    return await freeVolume(ctx, volumes, evenUnasked ? pool.name : undefined);
  } catch (error) {
    // A clock that is wrong stops recycling. It need not stop the backup.
    if (!hasCode(error, 'CONFLICT')) throw error;
    ctx.log.warn(`No Volume was freed for run ${run.id}. ${error.message}`);
    return false;
  }
}

/** Those that would be in the Pool or its Scratch Pool once purged: the changer's first, then the oldest. */
async function findFinished({ db }: Context, need: Need): Promise<Volume[]> {
  const { config, pool, storage, mediaType } = need;
  const targets = [pool.name, scratchPoolOf(need)?.name ?? pool.name];
  const feeders = resourcesOf(config, 'Pool').filter(({ settings }) => targets.includes(settings.RecyclePool ?? ''));
  const volumes = await db
    .selectFrom('volumes')
    .selectAll()
    .where('location', 'is', null)
    .where('status', 'in', ['FULL', 'USED'])
    .where('enabled', '=', true)
    .where('mediaType', '=', mediaType)
    .where(
      sql<boolean>`(pool = any(${[...targets, ...feeders.map(({ name }) => name)]}) or recycle_pool = any(${targets}))`,
    )
    .execute();
  const homeOf = (volume: Volume): string =>
    volume.recyclePool ?? findResource(config, 'Pool', volume.pool)?.settings.RecyclePool ?? volume.pool;
  const isLoaded = (volume: Volume): number => Number(storage.settings.AutoChanger === true && volume.inChanger);
  return (
    volumes
      // One that leaves the Pool makes room in it for a new one.
      .filter((volume) => volume.pool === pool.name || targets.includes(homeOf(volume)))
      .filter((volume) => !isElsewhere(volume.storage, need))
      .sort((a, b) => isLoaded(b) - isLoaded(a) || oldestFirst(a, b))
  );
}
