import type { Resource } from '../../config/resource.ts';
import type { VolumeSearch } from '../../protocol/agent/shared-volumes.ts';
import type { Volume } from '../volumes/list.ts';
import { isElsewhere, type Need, scratchPoolOf } from './need.ts';
import { grantOf, type Stocked } from './stock.ts';
import { isBlank, isBookedUp, isTakenByOther, obstacleTo } from './usable.ts';

/** By Auto Prune, any Volume that has expired; by Recycle Oldest Volume, that one alone. */
export type PruneStep = 'EXPIRED' | 'OLDEST';

export type Choice =
  | { action: 'GIVE'; volume: Stocked }
  | { action: 'LABEL' }
  | { action: 'PRUNE'; step: PruneStep }
  /** The daemon waits for a device, and no Volume would help. */
  | { action: 'DECLINE'; reason: string }
  | { action: 'WAIT'; reason: string };

export interface Shelf {
  /** The APPEND, RECYCLE and PURGED Volumes of the Pool and its Scratch Pool. */
  stock: readonly Stocked[];
  /** How many the Pool has in all. */
  count: number;
  /** The prunes that have found nothing to free. */
  tried: ReadonlySet<PruneStep>;
}

/** The next step towards a Volume, in Bareos's order. */
export function chooseVolume({ stock, count, tried }: Shelf, need: Need, search: VolumeSearch): Choice {
  const { name, settings } = need.pool;
  const passedOver = stock.filter((volume) => isPassedOver(volume, need, search));
  // Asked on and on, we would label as many Volumes as the daemon has patience.
  const spare = passedOver.find((volume) => isBlank(volume) && !isTakenByOther(volume, need));
  if (spare) return { action: 'DECLINE', reason: `The daemon has passed over Volume "${spare.name}", which is free.` };

  const wanted = stock.filter((volume) => !passedOver.includes(volume) && !isElsewhere(volume.storage, need));
  const hasRoom = !settings.MaximumVolumes || count < settings.MaximumVolumes;
  const scratch = hasRoom ? scratchPoolOf(need) : undefined;
  const loaded = wanted.filter((volume) => volume.inChanger && volume.storage === need.storage.name);
  for (const volumes of need.storage.settings.AutoChanger ? [loaded, wanted] : [wanted]) {
    const own = firstOf(volumes, need, need.pool);
    if (own) return { action: 'GIVE', volume: own };
    if (!tried.has('EXPIRED')) return { action: 'PRUNE', step: 'EXPIRED' };
    // Its runs would come under this Pool's retention.
    const empty = volumes.filter(({ holdsRuns, grants }) => !holdsRuns && grants.length === 0);
    const borrowed = scratch && firstOf(empty, need, scratch);
    if (borrowed) return { action: 'GIVE', volume: borrowed };
  }
  if (hasRoom && settings.LabelFormat) return { action: 'LABEL' };
  if (settings.RecycleOldestVolume && !tried.has('OLDEST')) return { action: 'PRUNE', step: 'OLDEST' };

  const lack = `Pool "${name}" has no free Volume of Media Type "${need.mediaType}"`;
  const reason = hasRoom
    ? `${lack}, and no Label Format. Give it one, or add a Volume with "dirigent volume add".`
    : `${lack}, and has reached its Maximum Volumes of ${settings.MaximumVolumes}. Raise that, or purge a Volume.`;
  return { action: 'WAIT', reason };
}

/** Bareos's daemon names them. Bacula's only counts. */
function isPassedOver(volume: Stocked, { run }: Need, { choice, unwanted }: VolumeSearch): boolean {
  return unwanted.includes(volume.name) || (grantOf(volume, run.id)?.choice ?? choice) < choice;
}

/** The one last written to that has room, then an unwritten one, then whichever has been empty the longest. */
function firstOf(volumes: readonly Stocked[], need: Need, pool: Resource<'Pool'>): Stocked | undefined {
  const usable = volumes.filter((volume) => !obstacleTo(volume, need, pool) && !isBookedUp(volume, need));
  const having = (wanted: Volume['status']): Stocked[] => usable.filter(({ status }) => status === wanted);
  return (
    having('APPEND').toSorted((a, b) => writtenAt(b) - writtenAt(a) || a.id - b.id)[0] ??
    having('RECYCLE').toSorted(oldestFirst)[0] ??
    having('PURGED').toSorted(oldestFirst)[0]
  );
}

export function oldestFirst(one: Volume, other: Volume): number {
  return writtenAt(one) - writtenAt(other) || one.id - other.id;
}

function writtenAt({ lastWrittenAt }: Volume): number {
  return lastWrittenAt?.getTime() ?? 0;
}
