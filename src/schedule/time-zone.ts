import { DAY_MS } from './calendar.ts';

/** Intl also takes abbreviations that are not IANA names, and reads BST as Bangladesh. These are the real ones. */
const THREE_LETTER_ZONES = /^(UTC|UCT|GMT|CET|EET|MET|WET|EST|MST|HST|PRC|ROC|ROK)$/i;

/** Making a formatter costs a hundred times as much as using one. */
const formatters = new Map<string, Intl.DateTimeFormat>();

export function isTimeZone(name: string): boolean {
  if (!/^[a-z]/i.test(name) || (name.length === 3 && !THREE_LETTER_ZONES.test(name))) return false;
  try {
    formatterFor(name);
    return true;
  } catch {
    return false;
  }
}

/** How far the zone's clocks are ahead of UTC at an instant; both in milliseconds. */
export function offsetAt(timeZone: string, instant: number): number {
  if (timeZone === 'UTC') return 0;
  const text = formatterFor(timeZone).format(instant);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** When the zone's clocks show a time, which is given as if it were UTC: once, twice or never. */
export function instantsShowing(timeZone: string, wallTime: number): number[] {
  const offsets = new Set([offsetAt(timeZone, wallTime - DAY_MS), offsetAt(timeZone, wallTime + DAY_MS)]);
  return [...offsets].map((offset) => wallTime - offset).filter((at) => at + offsetAt(timeZone, at) === wallTime);
}

/** A repeated time means the first. A skipped one comes when it would have, had the clocks not moved. */
export function instantOf(timeZone: string, wallTime: number): number {
  return instantsShowing(timeZone, wallTime)[0] ?? wallTime - offsetAt(timeZone, wallTime - DAY_MS);
}

function formatterFor(timeZone: string): Intl.DateTimeFormat {
  const key = timeZone.toLowerCase();
  const formatter = formatters.get(key) ?? new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  formatters.set(key, formatter);
  return formatter;
}

/** What the zone's clocks show: `2026-01-31 23:05:00`. */
export function localTime(at: Date, timeZone: string): string {
  return new Date(at.getTime() + offsetAt(timeZone, at.getTime())).toISOString().slice(0, 19).replace('T', ' ');
}
