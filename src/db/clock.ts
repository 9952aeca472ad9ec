import { sql } from 'kysely';
import type { Database } from './connect.ts';

/** The one source of the time on the server's side, passed in so that tests can set it. */
export type Clock = () => Date;

export const systemClock: Clock = () => new Date();

/** A time limit of this or more is no limit, and may be past the end of the calendar. */
export const FOREVER_SECONDS = 1000 * 365 * 86_400;

export function addSeconds(instant: Date, seconds: number): Date {
  return new Date(instant.getTime() + seconds * 1000);
}

export function secondsBetween(earlier: Date, later: Date): number {
  return (later.getTime() - earlier.getTime()) / 1000;
}

/** A second opinion, for work that a wrong clock would make harmful. */
export type DatabaseClock = (db: Database) => Promise<Date>;

export const postgresClock: DatabaseClock = async (db) =>
  (await db.selectNoFrom(sql<Date>`clock_timestamp()`.as('now')).executeTakeFirstOrThrow()).now;
