import { type RawBuilder, sql } from 'kysely';
import type { Database } from '../../db/connect.ts';

/** The ids under which a rooted directory may be stored. */
export function pathIdsOf(directory: RawBuilder<unknown>): RawBuilder<number[]> {
  return sql`array[
    (select id from paths where path = ${directory}), (select id from paths where path = substr(${directory}, 2))]`;
}

/**
 * The ids of these paths, by their bytes as Latin-1; unknown ones are added. They are locked until the transaction
 * ends, against a prune that finds them unused. New ones are locked in a fixed order.
 */
export async function recordPaths(tx: Database, paths: readonly Buffer[]): Promise<Map<string, number>> {
  const ids = new Map<string, number>();
  let missing = [...new Map(paths.map((path) => [path.toString('latin1'), path]))].sort(([a], [b]) => (a < b ? -1 : 1));
  // A second round finds those that another run was adding meanwhile.
  while (missing.length > 0) {
    const { rows } = await sql<{ place: number; id: number }>`
      with wanted as materialized (
        select path, place, (select id from paths where paths.path = given.path for key share) as id
        from unnest(${missing.map(([, path]) => path)}::bytea[]) with ordinality as given (path, place)
      ), numbered as materialized (
        select path, place, nextval('paths_id_seq')::integer as id from wanted where id is null order by place
      ), added as (
        insert into paths (id, path) overriding system value select id, path from numbered on conflict do nothing
        returning id
      )
      select place, id from wanted where id is not null
      union all select place, id from numbered where id in (select id from added)`.execute(tx);
    for (const { place, id } of rows) ids.set(missing[place - 1]?.[0] ?? '', id);
    missing = missing.filter(([key]) => !ids.has(key));
  }
  return ids;
}
