import { type RawBuilder, sql } from 'kysely';
import type { Database } from '../db/connect.ts';
import { jsonb } from '../db/expressions.ts';
import { DirigentError } from '../errors.ts';

/** Inserts rows that all have the same keys, with one parameter however many there are. They keep any ids they have. */
export async function insertRows(db: Database, table: string, rows: readonly object[]): Promise<void> {
  if (!rows[0]) return;
  const columns = sql.join(Object.keys(rows[0]).map((key) => sql.ref(key)));
  await sql`
    insert into ${sql.table(table)} (${columns}) overriding system value
    select ${columns} from ${recordsOf(table, rows)}`.execute(db);
}

/** Updates the rows that exist and differ. */
export async function updateRows(db: Database, table: string, key: string, rows: readonly object[]): Promise<void> {
  if (!rows[0]) return;
  const names = Object.keys(rows[0]).filter((name) => name !== key);
  const columns = (prefix: string): RawBuilder<unknown> => sql.join(names.map((name) => sql.ref(prefix + name)));
  await sql`
    update ${sql.table(table)} as stored set (${columns('')}) = row(${columns('given.')})
    from ${recordsOf(table, rows)} as given
    where ${sql.ref(`stored.${key}`)} = ${sql.ref(`given.${key}`)}
      and ${sql.ref(`stored.${key}`)} = any(${rows.map((row) => Reflect.get(row, key))})
      and row(${columns('stored.')}) is distinct from row(${columns('given.')})`.execute(db);
}

function recordsOf(table: string, rows: readonly object[]): RawBuilder<unknown> {
  const columns = Object.keys(rows[0] ?? {}).map((key) => [key, key.replace(/[A-Z]/g, '_$&').toLowerCase()] as const);
  const records = rows.map((row) =>
    Object.fromEntries(columns.map(([key, column]) => [column, Reflect.get(row, key)])),
  );
  return sql`jsonb_populate_recordset(null::${sql.table(table)}, ${jsonb(records)})`;
}

/** Sees to it that the table's next id is greater than this one. */
export async function moveSequencePast(db: Database, table: string, id: number): Promise<void> {
  await sql`
    select setval(sequence, ${id}) from pg_get_serial_sequence(${table}, 'id') as sequence
    where coalesce(pg_sequence_last_value(sequence::regclass), 0) < ${id}`.execute(db);
}

export function byId<Row extends { id: number }>(rows: readonly Row[]): Map<number, Row> {
  return new Map(rows.map((row) => [row.id, row]));
}

export function idsOf(rows: readonly { id: number }[]): number[] {
  return rows.map(({ id }) => id);
}

export function valuesOf<Row, Key extends keyof Row>(rows: readonly Row[], key: Key): Row[Key][] {
  return rows.map((row) => row[key]);
}

export function checkDistinct(what: string, values: readonly (string | number)[]): void {
  const seen = new Set<string | number>();
  for (const value of values) {
    if (seen.has(value)) throw new DirigentError('BAD_INPUT', `The batch has ${what} ${JSON.stringify(value)} twice.`);
    seen.add(value);
  }
}

/** Refuses a reference to a Client, Pool or Storage that has no row. */
export async function checkKnown(
  db: Database,
  table: 'clients' | 'pools' | 'storages',
  names: readonly (string | null)[],
): Promise<void> {
  const { rows } = await sql<{ name: string }>`
    select name from unnest(${[...new Set(names)]}::text[]) as name where name is not null
    except select name from ${sql.table(table)} limit 1`.execute(db);
  if (rows[0]) throw new DirigentError('BAD_INPUT', `"${rows[0].name}" is not among the ${table}. Import those first.`);
}
