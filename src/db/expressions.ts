import { type RawBuilder, sql } from 'kysely';
import type { Database } from './connect.ts';

/** A jsonb parameter. Left to itself, the driver would send a JavaScript array as a Postgres array. */
export function jsonb<Value>(value: Value): RawBuilder<Value> {
  return sql`${JSON.stringify(value)}::jsonb`;
}

/** Unlike `in`, this takes an empty list, and one parameter however long the list is. */
export function isAnyOf(column: string, values: readonly (string | number)[]): RawBuilder<boolean> {
  return sql`${sql.ref(column)} = any(${values})`;
}

/**
 * Updates many rows, each with its own values, in one statement. Every row has an `id` and the same other keys.
 * Returns the rows that met the condition, as they now are.
 */
export async function updateEach<Row>(
  db: Database,
  table: string,
  rows: readonly Partial<Row>[],
  condition: RawBuilder<boolean>,
): Promise<Row[]> {
  const columns = Object.keys(rows[0] ?? {}).filter((key) => key !== 'id');
  if (columns.length === 0) return [];
  const records = rows.map((row) =>
    Object.fromEntries(Object.entries(row).map(([key, value]) => [key.replace(/[A-Z]/g, '_$&').toLowerCase(), value])),
  );
  const ids = records.map(({ id }) => Number(id));
  const target = sql.table(table);
  const result = await sql<Row>`
    update ${target} set ${sql.join(columns.map((column) => sql`${sql.ref(column)} = ${sql.ref(`given.${column}`)}`))}
    from jsonb_populate_recordset(null::${target}, ${jsonb(records)}) as given
    where ${target}.id = given.id and ${isAnyOf(`${table}.id`, ids)} and ${condition}
    returning ${target}.*`.execute(db);
  return result.rows;
}

/** A message may quote damaged data, and must not fail for it. Postgres cannot hold NUL in text. */
export function storable(text: string): string {
  return text.replaceAll('\0', '\\x00');
}
