import { sql } from 'kysely';
import type { Context } from '../../context.ts';
import { secondsBetween } from '../../db/clock.ts';
import { lock } from '../../db/locks.ts';
import type { VolumeAnswer, VolumeSearch } from '../../protocol/agent/shared-volumes.ts';
import type { Lease } from '../../runs/lease.ts';
import type { Run } from '../../runs/run.ts';
import { answerWith, refuse } from './answer.ts';
import { chooseVolume, type PruneStep } from './choose.ts';
import { closeIfSpent, createVolume, prepareVolume } from './give.ts';
import { grant, withdrawPromise } from './grants.ts';
import { type Need, needOf, scratchPoolOf, withDaemonsRun } from './need.ts';
import { pruneFor } from './prune-for.ts';
import { countShared, readStock } from './stock.ts';
import { isTakenByOther } from './usable.ts';
import { findWait, keepWaiting, pauseWait } from './waits.ts';

/** A run that waits asks every few seconds, and deciding on whole Jobs is too dear for that. */
const PRUNE_AGAIN_SECONDS = 30;
/** Other runs may take what this one has freed. */
const MAX_PRUNES = 4;
const ALL_STEPS: ReadonlySet<PruneStep> = new Set(['EXPIRED', 'OLDEST']);

/** A Storage daemon's FindMedia: the Volume that the backup should write to next. */
export async function findVolumeFor(ctx: Context, lease: Lease, search: VolumeSearch): Promise<VolumeAnswer> {
  const tried = new Set<PruneStep>();
  for (let prunes = 0; ; prunes++) {
    const result = await withDaemonsRun(ctx, lease, (ctx, run) =>
      searchOnce(ctx, run, search, prunes < MAX_PRUNES ? tried : ALL_STEPS),
    );
    if (!('step' in result)) return result;
    // Between two transactions, as a prune takes the admission lock, which comes before that of the run's row.
    if (!(await pruneFor(ctx, result.need, result.step))) tried.add(result.step);
  }
}

async function searchOnce(
  ctx: Context,
  run: Run,
  search: VolumeSearch,
  tried: ReadonlySet<PruneStep>,
): Promise<VolumeAnswer | { need: Need; step: PruneStep }> {
  const { db } = ctx;
  const need = await needOf(ctx, run);
  const wait = await findWait(db, run.id);
  const hasJustPruned = wait !== undefined && secondsBetween(wait.prunedAt, need.now) < PRUNE_AGAIN_SECONDS;

  await lock(db, 'volumes');
  await withdrawPromise(db, run.id, search.choice);
  const pools = [need.pool.name, scratchPoolOf(need)?.name ?? need.pool.name];
  const open = await readStock(db, sql`pool = any(${pools}) and status in ('APPEND', 'RECYCLE', 'PURGED')`);
  const stock = [];
  for (const volume of open) stock.push(await closeIfSpent(ctx, volume, need));
  const shelf = { stock, count: await countShared(db, need.pool.name), tried: hasJustPruned ? ALL_STEPS : tried };

  const choice = chooseVolume(shelf, need, search);
  if (choice.action === 'PRUNE') return { need, step: choice.step };
  if (choice.action === 'WAIT') {
    await keepWaiting(ctx, need, wait, { reason: choice.reason, prunedAt: hasJustPruned ? wait.prunedAt : need.now });
  }
  if ('reason' in choice) return refuse(choice.reason);

  const volume =
    choice.action === 'GIVE' ? await prepareVolume(ctx, choice.volume, need) : await createVolume(ctx, need);
  await grant(db, run.id, volume.id, 'PROMISED', search.choice);
  // One that another run has is likely to be on another device.
  if (wait && !(choice.action === 'GIVE' && isTakenByOther(choice.volume, need))) await pauseWait(db, need);
  return answerWith(db, volume, need.pool);
}
