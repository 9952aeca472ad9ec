import type { Context } from '../../context.ts';
import { lock } from '../../db/locks.ts';
import type { VolumeAnswer, VolumeLookup } from '../../protocol/agent/shared-volumes.ts';
import type { Lease } from '../../runs/lease.ts';
import type { Run } from '../../runs/run.ts';
import type { Volume } from '../volumes/list.ts';
import { answerWith, refuse } from './answer.ts';
import { closeIfSpent, prepareVolume } from './give.ts';
import { grant, hasBegun, withdrawPromise } from './grants.ts';
import { type Need, needOf, withDaemonsRun } from './need.ts';
import { tryToFree } from './prune-for.ts';
import { answerReader, unknownTo } from './reading.ts';
import { findStocked } from './stock.ts';
import {
  isBookedUp,
  isFollowedBy,
  isKeptFor,
  isTakenByOther,
  misfitOf,
  mustJoin,
  obstacleTo,
  promisesToOthers,
} from './usable.ts';
import { pauseWait } from './waits.ts';

/**
 * How a Volume that is booked up is described, so that the daemon keeps the job off the device that has it. Refused
 * outright, it would put the job there all the same, unless another is writing. It checks no limit on a Volume that is
 * to be recycled.
 */
const NO_ROOM = { status: 'APPEND', jobs: 0, maxJobs: 1 } as const;

/** A Storage daemon's GetVolInfo: whether the run may use a Volume that the daemon has in mind. */
export async function lookUpVolume(ctx: Context, lease: Lease, lookup: VolumeLookup): Promise<VolumeAnswer> {
  if (!lookup.forWriting) return withDaemonsRun(ctx, lease, (ctx, run) => answerReader(ctx, run, lookup.name));
  const ask = (): Promise<Result> => withDaemonsRun(ctx, lease, (ctx, run) => answerWriter(ctx, run, lookup));
  const { answer, current } = await ask();
  return current && (await tryToFree(ctx, current.need, [current.volume], true)) ? (await ask()).answer : answer;
}

interface Result {
  answer: VolumeAnswer;
  /** The Volume, if Recycle Current Volume might free it. */
  current?: { need: Need; volume: Volume };
}

async function answerWriter(ctx: Context, run: Run, { name, onDevice }: VolumeLookup): Promise<Result> {
  const { db } = ctx;
  const need = await needOf(ctx, run);
  await lock(db, 'volumes');
  const found = await findStocked(db, name);
  if (found?.pool !== need.pool.name) return { answer: unknownTo(run, name) };
  const volume = await closeIfSpent(ctx, found, need);

  if (isKeptFor(volume, need)) return { answer: await answerWith(db, volume, need.pool) };
  if (isFollowedBy(volume, need) && (await hasBegun(db, run.id))) {
    await grant(db, run.id, volume.id, 'WRITING');
    return { answer: await answerWith(db, volume, need.pool) };
  }
  if (onDevice && mustJoin(volume, need)) {
    await grant(db, run.id, volume.id, 'PROMISED');
    return { answer: await answerWith(db, volume, need.pool) };
  }
  const obstacle = obstacleTo(volume, need);
  if (obstacle) {
    const mayFree = need.pool.settings.RecycleCurrentVolume && !misfitOf(volume, need);
    return { answer: refuse(`Volume "${name}" ${obstacle}.`), current: mayFree ? { need, volume } : undefined };
  }
  if (!onDevice && isBookedUp(volume, need)) {
    // Those jobs will be writing by the time that the daemon looks, and Bareos's counts only the ones that are not yet.
    if (promisesToOthers(volume, need).every(({ state }) => state === 'MOUNTED')) {
      return { answer: refuse(`Volume "${name}" has reached its Maximum Volume Jobs.`) };
    }
    await grant(db, run.id, volume.id, 'TOLD');
    return { answer: await answerWith(db, volume, need.pool, NO_ROOM) };
  }
  await withdrawPromise(db, run.id);
  await grant(db, run.id, volume.id, 'PROMISED');
  if (!isTakenByOther(volume, need)) await pauseWait(db, need);
  return { answer: await answerWith(db, await prepareVolume(ctx, volume, need), need.pool) };
}
