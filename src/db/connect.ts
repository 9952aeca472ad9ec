import { CamelCasePlugin, Kysely, PostgresDialect, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { DirigentError } from '../errors.ts';
import { READ_ONLY } from './faults.ts';
import { preparing } from './prepared.ts';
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

  return new Kysely<DB>({
    dialect: new PostgresDialect({ pool: { connect: lender(pool, options), end: () => pool.end() } }),
    // The keys inside jsonb are Bareos's directive names, and must come back as they went in.
    plugins: [new CamelCasePlugin({ maintainNestedObjectKeys: true })],
    log: (event): void => options.onStatement?.(event.query.sql),
  });
}

/** Once a connection turns out read-only, all are replaced: after a failover, they lead to the former writer. */
function lender(pool: pg.Pool, options: ConnectOptions): () => Promise<PostgresPoolClient> {
  const send = preparing();
  let trusted = new WeakSet<pg.PoolClient>();
  pool.on('connect', (client) => trusted.add(client));

  return async function lend(): Promise<PostgresPoolClient> {
    const client = await borrow(pool, options);
    if (!trusted.has(client)) {
      client.release(true);
      return lend();
    }
    const query = (text: string, values: unknown[]): Promise<pg.QueryResult> =>
      send(client, text, values).catch((error: unknown) => {
        if (error instanceof pg.DatabaseError && error.code === READ_ONLY) trusted = new WeakSet();
        throw error;
      });
    // The type also has a form of `query` for cursors, which nothing here uses.
    return { query, release: () => client.release() } as unknown as PostgresPoolClient;
  };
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

/** Numbers are exact up to 9 petabytes; past that, failing beats rounding. */
function parseInt8(text: string): number {
  const value = Number(text);
  if (!Number.isSafeInteger(value)) throw new RangeError(`${text} is too large to read exactly.`);
  return value;
}
