import type { Resource } from '../../config/resource.ts';
import type { Volume } from '../volumes/list.ts';
import { closingOf, limitsOf, mayRecycle } from './limits.ts';
import { isElsewhere, type Need } from './need.ts';
import { type Grant, grantOf, type Stocked } from './stock.ts';

// Whether a backup may write to a Volume. Nothing here reads a clock or the database.

/** Why the run may not begin on this Volume of `pool`, to follow "Volume X". */
export function obstacleTo(volume: Stocked, need: Need, pool: Resource<'Pool'> = need.pool): string | undefined {
  const misfit = misfitOf(volume, need, pool);
  if (misfit) return misfit;
  if (volume.importing) return 'belongs to an import that has not ended';
  if (volume.truncatingUntil && volume.truncatingUntil > need.now) return 'is being truncated';
  // One daemon keeps its devices off one another's Volumes. Nothing but this keeps two daemons apart.
  const rival = volume.grants.find(({ storage }) => isElsewhere(storage, need));
  if (rival) return `has been given to run ${rival.runId}, on another Storage daemon`;
  if (isBlank(volume) && volume.holdsRuns) return 'would be labelled anew, but holds backups';

  if (volume.status === 'APPEND') {
    const closing = closingOf(volume, pool.settings, need.now);
    return closing && `has reached its ${closing.limit}`;
  }
  if (volume.status !== 'RECYCLE' && volume.status !== 'PURGED') return `is ${volume.status}`;
  return volume.bytes === 0 || mayRecycle(volume, pool.settings) ? undefined : 'may not be recycled';
}

export function misfitOf(volume: Volume, need: Need, pool: Resource<'Pool'> = need.pool): string | undefined {
  if (volume.pool !== pool.name) return `is not in Pool "${pool.name}"`;
  if (volume.mediaType !== need.mediaType) return `is not of Media Type "${need.mediaType}"`;
  return volume.enabled ? undefined : 'is disabled';
}

/** A daemon that is given such a Volume may write a label at its start. */
export function isBlank({ status, bytes }: Volume): boolean {
  return status === 'RECYCLE' || status === 'PURGED' || bytes === 0;
}

export function isTakenByOther({ grants }: Stocked, { run }: Need): boolean {
  return grants.some(({ runId, state }) => runId !== run.id && state !== 'TOLD');
}

/** All the jobs that Maximum Volume Jobs leaves it are promised to other runs. */
export function isBookedUp(volume: Stocked, need: Need): boolean {
  const { maxJobs } = limitsOf(volume, need.pool.settings);
  const promised = promisesToOthers(volume, need).length;
  return maxJobs > 0 && promised > 0 && (volume.status === 'APPEND' ? volume.jobs : 0) + promised >= maxJobs;
}

export function promisesToOthers({ grants }: Stocked, { run }: Need): Grant[] {
  return grants.filter(({ state, runId }) => (state === 'PROMISED' || state === 'MOUNTED') && runId !== run.id);
}

/** A Volume that has become USED since it was promised is still the run's. */
export function isKeptFor(volume: Stocked, need: Need): boolean {
  const isOpen = volume.status === 'APPEND' || volume.status === 'USED';
  const state = grantOf(volume, need.run.id)?.state ?? 'TOLD';
  return isOpen && state !== 'TOLD' && !isBlank(volume) && !misfitOf(volume, need);
}

/**
 * For a run that is on the device already. No limit or change of status is worth a refusal then: the daemon would unload
 * the Volume under the job that is writing, and record that job's blocks in the wrong place.
 */
export function mustJoin(volume: Stocked, need: Need): boolean {
  const writers = volume.grants.filter(({ state, storage }) => state === 'WRITING' && !isElsewhere(storage, need));
  const isOthers = writers.length > 0 && writers.every(({ runId }) => runId !== need.run.id);
  return isOthers && volume.status !== 'ERROR' && !isBlank(volume);
}

/**
 * For a run that has begun elsewhere. When one job of a device fills a Volume, the others go on to the next with it,
 * whatever they are told.
 */
export function isFollowedBy(volume: Stocked, { run, pool, mediaType }: Need): boolean {
  const isInUse = volume.lastWrittenAt !== null && run.startedAt !== null && volume.lastWrittenAt >= run.startedAt;
  const isNew = grantOf(volume, run.id)?.state !== 'WRITING';
  return isInUse && isNew && !isBlank(volume) && volume.pool === pool.name && volume.mediaType === mediaType;
}
