import { CamelCasePlugin, Kysely, PostgresDialect, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { DirigentError } from '../errors.ts';
import { READ_ONLY } from './faults.ts';
import { preparing, type Send } from './prepared.ts';
import type { DB } from './tables.generated.ts';

/** The pool, or a transaction on it. */
export type Database = Kysely<DB>;

export interface ConnectOptions {
  maxConnections?: number;
  /** Called with the text of each statement. */
  onStatement?: (text: string) => void;
  /** Asked for the URL anew when Postgres refuses the password, which may have been rotated. */
  renewUrl?: () => Promise<string>;
}

const INVALID_PASSWORD = '28P01';

export function connect(url: string, options: ConnectOptions = {}): Database {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, parseInt8);
  const pool = new pg.Pool({
    connectionString: url,
    max: options.maxConnections ?? 10,
    connectionTimeoutMillis: 20_000,
    application_name: 'dirigent',
    types,
    // Compiling a statement takes longer than most of ours run, and Postgres decides on it by estimates that grow with the catalog.
    onConnect: (client): Promise<unknown> => client.query('set jit = off'),
  });
  // Unheard, a dropped connection would end the process. The pool replaces it, and a statement in flight rejects.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));

  const send = preparing();
  return new Kysely<DB>({
    dialect: new PostgresDialect({
      pool: { connect: async () => wrap(await borrow(pool, options), send), end: () => pool.end() },
    }),
    // The keys inside jsonb are Bareos's directive names, and must come back as they went in.
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
    log: (event): void => options.onStatement?.(event.query.sql),
  });
}

async function borrow(pool: pg.Pool, { renewUrl }: ConnectOptions): Promise<pg.PoolClient> {
  if (!renewUrl) return pool.connect();
  const unlessRefused = (error: unknown): undefined => {
    if (!(error instanceof pg.DatabaseError && error.code === INVALID_PASSWORD)) throw error;
  };
  const client = await pool.connect().catch(unlessRefused);
  if (client) return client;
  pool.options.connectionString = await renewUrl();
  const retried = await pool.connect().catch(unlessRefused);
  if (retried) return retried;
  // A rotation changes the database a moment before it changes the secret.
  throw new DirigentError('UNAVAILABLE', 'The database refuses its stored password. Try again shortly.');
}

/** Drops a connection that turns out read-only, since a busy pool would keep one to a former writer for ever. */
function wrap(client: pg.PoolClient, send: Send): PostgresPoolClient {
  let isReadOnly = false;
  // The type also has a form of `query` for cursors, which nothing here uses.
  return {
    query: (text: string, values: unknown[]) =>
      send(client, text, values).catch((error: unknown) => {
        isReadOnly ||= error instanceof pg.DatabaseError && error.code === READ_ONLY;
        throw error;
      }),
    release: () => client.release(isReadOnly),
  } as unknown as PostgresPoolClient;
}

/** Numbers are exact up to 9 petabytes; past that, failing beats rounding. */
function parseInt8(text: string): number {
  const value = Number(text);
  if (!Number.isSafeInteger(value)) throw new RangeError(`${text} is too large to read exactly.`);
  return value;
}
