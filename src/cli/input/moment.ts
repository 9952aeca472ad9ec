import { InvalidArgumentError } from 'commander';
import { isDay } from '../../iso-dates.ts';
import { formatTime } from '../output/format.ts';

const FORM = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?([A-Z+−-]\S{0,15})?)?$/;
/** `formatTime` writes a true minus sign. */
const OFFSET = /^(?:Z|UTC|GMT)?(?:([+−-])(\d\d?)(?::(\d\d))?)?$/;
const FILLERS = { start: '00:00:00.000', end: '23:59:59.999' };
/** By how much clocks are put back, so that a time of day comes twice. */
const REPEATS_MS = [0, 1_800_000, 3_600_000];

/**
 * Reads a time in this machine's zone, unless it has an offset; and any that the command line prints.
 * A day, a minute or a second stands for that end of itself.
 */
export function moment(end: 'start' | 'end'): (text: string) => Date {
  return (text) => {
    const [, date = '', time = '', zone] = FORM.exec(text.trim()) ?? [];
    const at = isDay(date) ? inZone(date, time + FILLERS[end].slice(time.length), zone) : undefined;
    if (at && !Number.isNaN(at.getTime())) return at;
    throw new InvalidArgumentError('Give a time such as 2027-01-31, "2027-01-31 23:05" or 2027-01-31T23:05:00Z.');
  };
}

function inZone(date: string, time: string, zone: string | undefined): Date {
  const local = new Date(`${date}T${time}`);
  if (zone === undefined || Number.isNaN(local.getTime())) return local;
  const [offset, sign = '+', hours = '0', minutes = '00'] = OFFSET.exec(zone) ?? [];
  if (offset) return new Date(`${date}T${time}${sign === '+' ? '+' : '-'}${hours.padStart(2, '0')}:${minutes}`);
  const at = REPEATS_MS.map((ms) => new Date(local.getTime() + ms)).find(
    (each) => formatTime(each.toISOString()) === `${date} ${time.slice(0, 8)} ${zone}`,
  );
  if (at) return at;
  throw new InvalidArgumentError(`${zone} is not this machine's zone at that time. Give an offset, such as +01:00.`);
}
