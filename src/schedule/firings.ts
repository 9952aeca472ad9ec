import { DAY_MS, matchesAnyDay, matchesDay } from './calendar.ts';
import type { RunLine } from './run-line.ts';
import { instantOf, instantsShowing, offsetAt } from './time-zone.ts';

const LONG_SEARCH_DAYS = 10_000;

/** The instants at which the line fires, in order, from `from` up to but not including `to`. */
export function* firings(line: RunLine, timeZone: string, from: Date, to: Date): Generator<Date, void> {
  // No zone is a whole day from UTC, so a date's firings lie within a day of that date in UTC.
  const firstDay = Math.floor(from.getTime() / DAY_MS) - 1;
  const lastDay = Math.floor(to.getTime() / DAY_MS) + 1;
  if (lastDay - firstDay > LONG_SEARCH_DAYS && !matchesAnyDay(line.days)) return;

  // Around a change of the clocks, one date's firings can overtake the next date's or fall on them.
  let pending: number[] = [];
  for (let day = firstDay; day <= lastDay; day++) {
    if (matchesDay(line.days, day)) {
      const wanted = instantsOn(day, line, timeZone).filter((at) => at >= from.getTime() && at < to.getTime());
      pending = [...new Set([...pending, ...wanted])].sort((a, b) => a - b);
    }
    while (pending[0] !== undefined && pending[0] < day * DAY_MS) {
      yield new Date(pending[0]);
      pending.shift();
    }
  }
}

function instantsOn(day: number, { hours, minute }: RunLine, timeZone: string): number[] {
  const midnight = day * DAY_MS;
  const before = offsetAt(timeZone, midnight - DAY_MS);
  const after = offsetAt(timeZone, midnight + 2 * DAY_MS);

  return hours.flatMap((hour) => {
    const wallTime = midnight + (hour * 60 + minute) * 60_000;
    if (before === after) return [wallTime - before];
    return hours.length === 24 ? instantsShowing(timeZone, wallTime) : [instantOf(timeZone, wallTime)];
  });
}
