import { authorize } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import { checkLength, DirigentError } from '../errors.ts';
import { isDay } from '../iso-dates.ts';
import { MAX_CALENDAR_DAYS } from '../protocol/limits.ts';
import { type Configuration, timeZoneOf } from '../resources/configuration.ts';
import { DAY_MS } from '../schedule/calendar.ts';
import { offsetAt } from '../schedule/time-zone.ts';
import { type Period, periodsFrom, startOfDay } from '../statistics/periods.ts';
import { checkTimeZone } from '../statistics/timeline.ts';

export interface CalendarRequest {
  from?: string | null;
  days: number;
  timeZone?: string | null;
}

export interface Calendar {
  timeZone: string;
  /** At least one, with no gap between them. */
  days: Period[];
}

const YEARS = { first: 1970, last: 2999 };
const MAX_DATE_TEXT = 100;

export function calendarOf(ctx: Context, config: Configuration | undefined, request: CalendarRequest): Calendar {
  authorize(ctx.actor, 'READ');
  if (!Number.isInteger(request.days) || request.days < 1 || request.days > MAX_CALENDAR_DAYS) {
    throw new DirigentError('BAD_INPUT', `"days" must be from 1 to ${MAX_CALENDAR_DAYS}, not ${request.days}.`);
  }
  const timeZone = request.timeZone ?? timeZoneOf(config);
  checkTimeZone(timeZone);
  const now = ctx.clock().getTime();
  const today = Math.floor((now + offsetAt(timeZone, now)) / DAY_MS) * DAY_MS;
  const first = request.from == null ? today - (request.days - 1) * DAY_MS : parseDay(request.from);
  const periods = periodsFrom(startOfDay(first, timeZone), 'DAY', timeZone);
  return { timeZone, days: Array.from({ length: request.days }, () => periods.next().value) };
}

function parseDay(text: string): number {
  checkLength('"from"', text, MAX_DATE_TEXT);
  const year = Number.parseInt(text, 10);
  if (isDay(text) && year >= YEARS.first && year <= YEARS.last) return Date.parse(text);
  throw new DirigentError(
    'BAD_INPUT',
    `"from" must be a date such as 2026-01-31, in the years ${YEARS.first} to ${YEARS.last}, not "${text}".`,
  );
}
