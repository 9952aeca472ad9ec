import { InvalidArgumentError } from 'commander';
import { parseDuration } from '../../config/units.ts';
import { isTimeZone } from '../../schedule/time-zone.ts';

export function timeZone(name: string): string {
  if (!isTimeZone(name)) throw new InvalidArgumentError('Give an IANA name, such as Europe/Berlin.');
  return name;
}

/** Undefined unless it ends in a unit. The configuration reads a bare number as seconds, which nobody means here. */
export function secondsIn(text: string): number | undefined {
  return /[a-z]\s*$/i.test(text) ? parseDuration(text) : undefined;
}
