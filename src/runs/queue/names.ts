import { localTime } from '../../schedule/time-zone.ts';

/** Leaves room for the time and the number within Bareos's 127 bytes. */
const MAX_JOB_PART = 96;

/** A run's name up to its number, as Bareos forms it: `job.2026-01-31_23.05.00_`. */
export function runNameStem(job: string, at: Date, timeZone: string): string {
  const time = localTime(at, timeZone).replace(' ', '_').replaceAll(':', '.');
  return `${job.slice(0, MAX_JOB_PART).replaceAll(' ', '_')}.${time}_`;
}
