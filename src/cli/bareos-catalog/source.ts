import { isUtf8 } from 'node:buffer';
import pg from 'pg';
import { displayName } from '../../catalog/files/names.ts';
import { DirigentError, messageOf } from '../../errors.ts';

/** Those of Bareos 18, 19 and 20, 21 and 22, 23, 24 and 25. The columns that are read differ only in their width. */
const SCHEMAS = [2171, 2192, 2210, 2230, 2240, 2250];
const FIRST_BAREOS_SCHEMA = 2001;
const UNDEFINED_TABLE = '42P01';

/** One snapshot of a Bareos catalog, which cannot be written to. It takes one statement at a time. */
export interface Source {
  schema: number;
  query<Row>(text: string, values?: unknown[]): Promise<Row[]>;
  /** The rows of a query, `size` at a time. */
  pages<Row>(size: number, text: string, values?: unknown[]): AsyncGenerator<Row[]>;
}

export async function withSource<Result>(url: string, work: (source: Source) => Promise<Result>): Promise<Result> {
  const client = clientFor(url);
  // The statement in flight, or the next one, fails with it.
  client.on('error', () => {});
  const failed = (error: unknown): never => {
    const place = `database "${client.database}" on ${client.host}:${client.port}`;
    const isForeign = error instanceof pg.DatabaseError && error.code === UNDEFINED_TABLE;
    if (isForeign) throw new DirigentError('BAD_INPUT', `The ${place} is not a Bareos catalog: ${messageOf(error)}.`);
    const lacksPassword = !client.password && /password/.test(messageOf(error));
    const cause = lacksPassword ? 'it asks for a password. Put that in PGPASSWORD' : messageOf(error);
    throw new DirigentError('UNAVAILABLE', `Cannot read the ${place}: ${cause}.`);
  };
  const query = async <Row>(text: string, values?: unknown[]): Promise<Row[]> =>
    (await client.query(text, values).catch(failed)).rows;

  let cursors = 0;
  async function* pages<Row>(size: number, text: string, values?: unknown[]): AsyncGenerator<Row[]> {
    const cursor = `cursor_${++cursors}`;
    await query(`declare ${cursor} no scroll cursor for ${text}`, values);
    yield* fetchPages<Row>({ query }, cursor, size);
    await query(`close ${cursor}`);
  }

  try {
    await client.connect().catch(failed);
    await query(`
      begin isolation level repeatable read read only;
      set local statement_timeout = 0;
      set local idle_in_transaction_session_timeout = 0;
      set local extra_float_digits = 3;
      set local standard_conforming_strings = on`);
    const [version] = await query<{ versionid: number }>('select max(versionid) as versionid from version');
    return await work({ schema: checkSchema(version?.versionid ?? 0), query, pages });
  } finally {
    await client.end();
  }
}

export async function* fetchPages<Row>(
  source: Pick<Source, 'query'>,
  cursor: string,
  size: number,
): AsyncGenerator<Row[]> {
  for (let isFull = true; isFull; ) {
    const rows = await source.query<Row>(`fetch ${size} from ${cursor}`);
    isFull = rows.length === size;
    if (rows.length > 0) yield rows;
  }
}

/** No message quotes the URL, which may hold a password. */
function clientFor(url: string): pg.Client {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const refusal = new DirigentError(
    'BAD_INPUT',
    'The catalog must be given as postgres://user:password@host:5432/database, with any / ? # or @ in the password percent-encoded.',
  );
  // An @ after the host means that a part of the password would be taken for the port or the database.
  if (!/^postgres(ql)?:\/\/[^/?#]*([/?][^@#]*)?$/.test(url)) throw refusal;
  try {
    return new pg.Client({
      connectionString: url,
      connectionTimeoutMillis: 20_000,
      application_name: 'dirigent import',
      types,
    });
  } catch (error) {
    throw error instanceof TypeError || error instanceof URIError ? refusal : error;
  }
}

function checkSchema(version: number): number {
  if (SCHEMAS.includes(version)) return version;
  const advice =
    version < FIRST_BAREOS_SCHEMA
      ? "That is not one of Bareos's; Bacula's catalogs cannot be imported."
      : `Those of Bareos 18 to 25 can be imported: ${SCHEMAS.join(', ')}.`;
  throw new DirigentError('UNSUPPORTED', `The catalog has schema version ${version}. ${advice}`);
}

/** SQL for a text as the bytes that it is stored as, which in SQL_ASCII may be any. */
export function bytesOf(expression: string): string {
  return `convert_to(${expression}, 'SQL_ASCII')`;
}

/** SQL for a local time as the seconds that it would be in UTC. */
export function localOf(column: string): string {
  return `case when isfinite(${column}) then floor(extract(epoch from ${column}))::float8 end`;
}

export function textOf(bytes: Buffer | null, limit?: number): string {
  if (!bytes) return '';
  const text = isUtf8(bytes) ? bytes.toString() : displayName(bytes);
  return limit === undefined || text.length <= limit ? text : text.slice(0, limit).replace(/\p{Cs}$/u, '');
}

/** Bareos has let counters overflow. */
export function countOf(value: number | null): number {
  return Math.min(Math.max(value ?? 0, 0), Number.MAX_SAFE_INTEGER);
}
