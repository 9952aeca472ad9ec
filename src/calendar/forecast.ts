import type { Resource } from '../config/resource.ts';
import { secondsBetween } from '../db/clock.ts';
import { remember } from '../remember.ts';
import type { Configuration } from '../resources/configuration.ts';
import { NO_TICK, ON_TIME_SECONDS } from '../runs/slots/decide.ts';
import { type Line, linesOf, scheduleOf, slotOf } from '../runs/slots/slots.ts';
import type { Period } from '../statistics/periods.ts';
import type { SlotGroup } from './records.ts';

type Firings = Omit<SlotGroup, 'level'>;

/**
 * Returns a function that gives a Job's slots that no tick has recorded. Jobs that share a Schedule share its firings,
 * so a Job costs a step for each line and day. Slots that are overdue count as missed: a dead tick must not look calm.
 */
export function forecast(
  config: Configuration,
  days: readonly Period[],
  recordedUntil: Date | null,
  now: Date,
): (job: Resource<'Job'>) => SlotGroup[] {
  // Before its own time the revision says nothing, so a new Job has missed nothing.
  const from = new Date(Math.max(Number(recordedUntil), Number(config.revision.createdAt), Number(days[0]?.startsAt)));
  const fired = new Map<Resource<'Schedule'>, { line: Line; groups: Firings[] }[]>();

  return (job) => {
    const schedule = scheduleOf(config, job);
    if (!schedule) return [];
    const lines = remember(fired, schedule, () =>
      linesOf(config, schedule).map((line) => ({ line, groups: firingsByDay(line, days, from, now) })),
    );
    return lines.flatMap(({ line, groups }) => {
      const { level, skip } = slotOf(config, job, line, from);
      return groups.map((group): SlotGroup => ({ ...group, level, ...(skip && { outcome: 'SKIPPED', reason: skip }) }));
    });
  };
}

function firingsByDay(line: Line, days: readonly Period[], from: Date, now: Date): Firings[] {
  const groups: Firings[] = [];
  for (const dueAt of line.firings(from, days.at(-1)?.endsAt ?? from)) {
    const last = groups.at(-1);
    let place = last?.place ?? 0;
    while (Number(days[place]?.endsAt) <= dueAt.getTime()) place++;
    const outcome = secondsBetween(dueAt, now) > ON_TIME_SECONDS ? 'MISSED' : 'PENDING';
    if (last?.place === place && last.outcome === outcome) Object.assign(last, { dueAt, count: last.count + 1 });
    else groups.push({ place, outcome, dueAt, count: 1, reason: outcome === 'MISSED' ? NO_TICK : null });
  }
  return groups;
}
