import { secondsBetween } from '../../db/clock.ts';
import { isVerifyLevel, LEVELS, type SlotOutcome } from '../../protocol/vocabulary.ts';
import { remember } from '../../remember.ts';
import type { Slot } from './slots.ts';

export interface SlotDecision {
  slot: Slot;
  outcome: SlotOutcome;
  reason?: string;
}

/** Ticks come each minute, and cron may be up to a minute behind. */
export const ON_TIME_SECONDS = 150;
export const NO_TICK = 'The scheduler was not running when it was due.';

/**
 * Slots that are on time run. Of those that an outage left behind and that may still start, each Job runs one, the last
 * at the highest level, unless a slot that is on time does as much.
 */
export function decideSlots(slots: readonly Slot[], now: Date): SlotDecision[] {
  const inOrder = slots.toSorted((a, b) => a.dueAt.getTime() - b.dueAt.getTime() || a.line - b.line);
  const delayOf = (slot: Slot): number => secondsBetween(slot.dueAt, now);
  const isTooLate = (slot: Slot): boolean => !!slot.maxStartDelay && delayOf(slot) >= slot.maxStartDelay;
  const best = new Map<string, Slot>();
  for (const slot of inOrder.filter((slot) => !slot.skip && !isTooLate(slot))) {
    if (rank(slot) <= rank(remember(best, workOf(slot), () => slot))) best.set(workOf(slot), slot);
  }

  return inOrder.map((slot) => {
    if (slot.skip) return { slot, outcome: 'SKIPPED', reason: slot.skip };
    if (isTooLate(slot)) return { slot, outcome: 'MISSED', reason: `${NO_TICK} Max Start Delay had passed by then.` };
    if (delayOf(slot) <= ON_TIME_SECONDS) return { slot, outcome: 'RAN' };
    const catchUp = best.get(workOf(slot));
    if (slot === catchUp) return { slot, outcome: 'LATE', reason: NO_TICK };
    return {
      slot,
      outcome: 'MISSED',
      reason: `${NO_TICK} The slot of ${catchUp?.dueAt.toISOString()} makes up for it.`,
    };
  });
}

/** Only slots that have this in common can make up for one another. */
function workOf({ job, level }: Slot): string {
  return JSON.stringify([job, isVerifyLevel(level) && level]);
}

/** A Full ranks first. */
function rank({ level }: Slot): number {
  return level ? LEVELS.indexOf(level) : LEVELS.length;
}
