import type { Resource } from '../../config/resource.ts';
import { addSeconds } from '../../db/clock.ts';
import type { Level } from '../../protocol/vocabulary.ts';
import { remember } from '../../remember.ts';
import type { Configuration } from '../../resources/configuration.ts';
import { type Line, linesOf, scheduleOf, slotOf } from './slots.ts';

export interface NextRun {
  at: Date;
  level: Level | null;
}

/** The calendar repeats after this long, so a line that has not fired by then hardly ever will. */
export const CALENDAR_CYCLE_SECONDS = 28 * 366 * 86_400;

/** Returns a function that says when a Job's Schedule next starts it. Jobs that share a Schedule share the search. */
export function nextRuns(config: Configuration, now: Date): (job: Resource<'Job'>) => NextRun | null {
  const upcoming = new Map<Resource<'Schedule'>, { line: Line; dueAt: Date }[]>();
  const firstFirings = (schedule: Resource<'Schedule'>): { line: Line; dueAt: Date }[] =>
    linesOf(config, schedule)
      .flatMap((line) => {
        const [dueAt] = line.firings(now, addSeconds(now, CALENDAR_CYCLE_SECONDS));
        return dueAt ? { line, dueAt } : [];
      })
      .sort((a, b) => a.dueAt.getTime() - b.dueAt.getTime());

  return (job) => {
    const schedule = scheduleOf(config, job);
    const firsts = schedule ? remember(upcoming, schedule, () => firstFirings(schedule)) : [];
    const slot = firsts.map(({ line, dueAt }) => slotOf(config, job, line, dueAt)).find(({ skip }) => !skip);
    return slot ? { at: slot.dueAt, level: slot.level } : null;
  };
}
