import { remember } from '../../remember.ts';
import { offsetAt } from '../../schedule/time-zone.ts';

// A catalog's times are local. All are in seconds here, and a local one is what it would be in UTC.

export const DEFAULT_ZONE = 'UTC';
const HOUR = 3600;
const DAY = 24 * HOUR;
/** No zone is further ahead of UTC, and none sets its clocks back by more. */
const GREATEST_OFFSET = 14 * HOUR;
const GREATEST_SETBACK = 2 * HOUR;
/** Bareos reads its clock anew for each column. */
const TOLERANCE = 60;

/** The instants at which the zone's clocks show a time: two in the hour that is repeated, and otherwise one. */
export type Zone = (local: number) => [number, ...number[]];

export function zoneNamed(name: string): Zone {
  const offset = (instant: number): number => offsetAt(name, instant * 1000) / 1000;
  const days = new Map<number, [number, number]>();
  return (local) => {
    const day = Math.floor(local / DAY);
    const [before, after] = remember(days, day, (): [number, number] => [
      offset((day - 1) * DAY),
      offset((day + 2) * DAY),
    ]);
    if (before === after) return [local - before];
    const [first, ...more] = [local - before, local - after].filter((instant) => instant + offset(instant) === local);
    // The clocks skipped this time.
    return first === undefined ? [local - Math.max(before, after)] : [first, ...more];
  };
}

export function isoOf(instant: number): string {
  return new Date(instant * 1000).toISOString();
}

export function timeOf(zone: Zone, local: number | null): string | null {
  return local === null ? null : isoOf(zone(local)[0]);
}

export interface JobTimes {
  schedtime: number | null;
  starttime: number | null;
  endtime: number | null;
  realendtime: number | null;
  /** The one time that is an instant: that of the job's end or, for some, of its start. */
  jobtdate: number | null;
}

/** By how much the catalog's clock was ahead of the zone's, as far as a job tells. */
export function zoneError(zone: Zone, job: JobTimes): number {
  const { jobtdate } = job;
  if (!jobtdate || job.endtime === null) return 0;
  const errors = [job.endtime, job.realendtime, job.starttime]
    .flatMap((local) => (local === null ? [] : zone(local)))
    .map((instant) => instant - jobtdate);
  return errors.some((error) => Math.abs(error) < TOLERANCE) ? 0 : (errors[0] ?? 0);
}

/** In the repeated hour, the reading is the last that is not after JobTDate. */
export function instantOf(zone: Zone, job: JobTimes, local: number): number {
  const readings = zone(local);
  return readings.findLast((instant) => instant <= (job.jobtdate ?? 0)) ?? readings[0];
}

/** An instant that is not after the job's true start. The next Incremental saves what has changed since then. */
export function safeStart(zone: Zone, isZoneRight: boolean, job: JobTimes): number | null {
  const { starttime, endtime, realendtime, jobtdate } = job;
  if (starttime === null) return null;
  if (!jobtdate || endtime === null) return starttime - GREATEST_OFFSET;
  const lastEnd = Math.max(endtime, realendtime ?? endtime, starttime);
  const fitsEnd = [...zone(endtime), ...zone(lastEnd)].some((end) => Math.abs(end - jobtdate) < TOLERANCE);
  if (!isZoneRight || !fitsEnd) return jobtdate - (lastEnd - starttime) - GREATEST_SETBACK;
  // A wrong zone may fit a job's end and not its start, if it or the right one changed its clocks in between.
  const [start] = zone(starttime);
  return anyClockChange(start - GREATEST_SETBACK, jobtdate) ? start - GREATEST_SETBACK : start;
}

const worldOffsets = new Map<number, Int16Array>();

/** Whether any zone's clocks changed on the days from one instant to the other. */
function anyClockChange(from: number, to: number): boolean {
  const after = offsetsOn(Math.floor(to / DAY) + 1);
  return offsetsOn(Math.floor(from / DAY)).some((offset, place) => offset !== after[place]);
}

/** Of every zone at the start of a day, in minutes. */
function offsetsOn(day: number): Int16Array {
  return remember(worldOffsets, day, () =>
    Int16Array.from(Intl.supportedValuesOf('timeZone'), (name) => offsetAt(name, day * DAY * 1000) / 60_000),
  );
}
