import { isDay } from '../iso-dates.ts';
import type { FinalStatus, Level, RunType } from '../protocol/vocabulary.ts';
import { type Configuration, timeZoneOf } from '../resources/configuration.ts';
import { instantOf, localTime } from '../schedule/time-zone.ts';
import { badInput } from './arguments.ts';

// Bareos's letters and ways of writing. Times are in the Director's zone.

/** As in the view bareos.job. */
export const TYPE_LETTERS: Record<RunType, string> = {
  BACKUP: 'B',
  RESTORE: 'R',
  VERIFY: 'V',
  ADMIN: 'D',
  ARCHIVE: 'A',
  COPY: 'c',
  MIGRATE: 'g',
  CONSOLIDATE: 'O',
};

export const LEVEL_LETTERS: Record<Level, string> = {
  FULL: 'F',
  DIFFERENTIAL: 'D',
  INCREMENTAL: 'I',
  VIRTUAL_FULL: 'f',
  BASE: 'B',
  INIT_CATALOG: 'V',
  CATALOG: 'C',
  VOLUME_TO_CATALOG: 'O',
  DISK_TO_CATALOG: 'd',
  DATA: 'A',
};

export const ENDINGS: Record<FinalStatus, { letter: string; word: string; short: string; exitStatus: number }> = {
  OK: { letter: 'T', word: 'OK', short: 'OK', exitStatus: 0 },
  WARNING: { letter: 'W', word: 'OK -- with warnings', short: 'OK -- with warnings', exitStatus: 0 },
  DIFFERENCES: { letter: 'D', word: 'Differences', short: 'Diffs', exitStatus: 3 },
  ERROR: { letter: 'E', word: 'Error', short: 'Error', exitStatus: 2 },
  CANCELED: { letter: 'A', word: 'Canceled', short: 'Cancel', exitStatus: 2 },
};

const TIMES = {
  iso: '%Y-%m-%d %H:%M:%S',
  long: '%d-%b-%Y %H:%M:%S',
  short: '%d-%b-%y %H:%M',
  log: '%d-%b %H:%M',
  weekday: '%a %d-%b-%Y %H:%M',
  full: '%a %d-%b-%Y %H:%M:%S',
};

export function formatTime(config: Configuration, at: Date, style: keyof typeof TIMES): string {
  const local = localTime(at, timeZoneOf(config));
  const [Y = '', m, d, H, M, S] = local.split(/[- :]/);
  const [a, , b] = new Date(local.slice(0, 10)).toUTCString().split(/,? /);
  const fields: Record<string, string | undefined> = { Y, y: Y.slice(2), m, d, H, M, S, a, b };
  return TIMES[style].replace(/%(.)/g, (_, letter: string) => fields[letter] ?? '');
}

/** What is left out of the time of day is 0. */
export function parseTime(config: Configuration, keyword: string, text: string): Date {
  const [, day = '', time = ''] = /^(\S+)(?: ((?:[01]\d|2[0-3])(?::[0-5]\d){0,2}))?$/.exec(text) ?? [];
  if (!isDay(day)) throw badInput(`${keyword}= takes a time such as "2027-01-31 23:05:00", not "${text}".`);
  const wall = Date.parse(`${day}T${time}${'00:00:00'.slice(time.length)}Z`);
  return new Date(instantOf(timeZoneOf(config), wall));
}

/** `1.234 M`, in powers of 1000. */
export function withSuffix(count: number): string {
  const [first, second, ...rest] = count.toLocaleString('en').split(',');
  return second === undefined ? `${first} ` : `${`${first}.${second}`.slice(0, 5)} ${'KMGTP'[rest.length]}`;
}
