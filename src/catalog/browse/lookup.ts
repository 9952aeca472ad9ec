import { sql } from 'kysely';
import type { Database } from '../../db/connect.ts';
import { type Pack, unpackFiles } from '../../protocol/pack.ts';
import { type FileEntry, toEntry } from '../files/entry.ts';
import { pathIdsOf } from '../files/path-ids.ts';

type Wanted = Pick<FileEntry, 'directory' | 'name'>;

/** For each path, its records in these runs, in the order of the runs. One statement serves all. */
export async function findRecords(
  db: Database,
  runIds: readonly number[],
  paths: readonly Wanted[],
): Promise<FileEntry[][]> {
  const found = paths.map((): FileEntry[] => []);
  if (runIds.length === 0 || paths.length === 0) return found;
  const packs = sql`select * from file_packs where path_id = any(wanted.path_ids) and run_id = any(${runIds})`;
  const { rows } = await sql<Pack & { place: number; runId: number }>`
    with wanted as materialized (
      select place, name, ${pathIdsOf(sql`directory`)} as path_ids
      from unnest(${paths.map(({ directory }) => directory)}::bytea[], ${paths.map(({ name }) => name)}::bytea[])
        with ordinality as given (directory, name, place)
    )
    select place, pack.* from wanted
    cross join lateral (
      ${packs} and name = '' and get_byte(names, 0) = 47
      union all ${packs} and name <> '' and position('/' || name || '/' in '/' || names) > 0
      offset 0
    ) as pack
    order by array_position(${runIds}::int[], run_id), last_number desc`.execute(db);

  for (const row of rows) {
    const wanted = paths[row.place - 1];
    const file = unpackFiles(row).findLast(({ name }) => wanted?.name.equals(name));
    const records = found[row.place - 1];
    // A FileSet can name a file twice.
    if (wanted && file && records?.at(-1)?.runId !== row.runId)
      records?.push(toEntry(row.runId, wanted.directory, file));
  }
  return found;
}
