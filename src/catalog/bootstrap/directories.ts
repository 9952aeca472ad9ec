import { sql } from 'kysely';
import type { Database } from '../../db/connect.ts';
import { type Pack, type StoredFile, unpackFiles, unpackNames } from '../../protocol/pack.ts';
import { remember } from '../../remember.ts';
import { bytesOf } from '../../volume/byte-path.ts';
import { pathIdsOf } from '../files/path-ids.ts';

/** Paths and names have one character for each byte. */
export interface DirectoryRequest {
  path: string;
  /** Only these names are of interest; '' is the directory's own. Left out for all, and the subdirectories too. */
  names?: ReadonlySet<string> | undefined;
}

/** `age` is the run's place in the chain, from 0 for the newest. */
export type Version = Omit<StoredFile, 'name'> & { age: number };

export interface DirectoryContents {
  /** Each name's records, newest first. */
  files: Map<string, Version[]>;
  subdirectories: Set<string>;
}

/** For more names than this, reading all of a directory's packs is quicker than searching them for each. */
const MAX_SEARCHED_NAMES = 20;

/** What a chain, newest first, recorded in each directory. Undefined if that takes more than `maxPacks`. */
export async function readDirectories(
  db: Database,
  chain: readonly number[],
  requests: readonly DirectoryRequest[],
  maxPacks: number,
): Promise<{ contents: DirectoryContents[]; records: number } | undefined> {
  const searches = requests.flatMap(({ path, names }, place) => {
    const searched = names && names.size <= MAX_SEARCHED_NAMES ? [...names].map(bytesOf) : [null];
    return searched.map((name) => ({ place, directory: bytesOf(path), name, isWhole: !names }));
  });
  const column = (key: keyof (typeof searches)[number]): unknown[] => searches.map((search) => search[key]);
  const wanted = sql`
    wanted as materialized (
      select place, name, is_whole, ${pathIdsOf(sql`directory`)} as path_ids
      from unnest(
        ${column('place')}::int[], ${column('directory')}::bytea[], ${column('name')}::bytea[], ${column('isWhole')}::bool[]
      ) as given (place, directory, name, is_whole)
    )`;
  const inDirectory = sql`path_id = any(wanted.path_ids) and run_id = any(${chain})`;
  const packs = await sql<Pack & { place: number; runId: number; lastNumber: number }>`
    with ${wanted}
    select place, pack.* from wanted cross join lateral (
      select * from file_packs
      where ${inDirectory} and (name is null or position('/' || name || '/' in '/' || names) > 0) offset 0
    ) as pack
    limit ${maxPacks + 1}`.execute(db);
  const below = await sql<{ place: number; names: Buffer }>`
    with ${wanted}
    select place, names from wanted cross join lateral (
      select distinct names from subdirectory_packs where ${inDirectory}
    ) as pack
    where is_whole limit ${maxPacks + 1}`.execute(db);
  if (Math.max(packs.rows.length, below.rows.length) > maxPacks) return undefined;

  const contents = requests.map((): DirectoryContents => ({ files: new Map(), subdirectories: new Set() }));
  const ages = new Map(chain.map((id, age) => [id, age]));
  const ageOf = ({ runId }: { runId: number }): number => ages.get(runId) ?? 0;
  const distinct = new Map(packs.rows.map((pack) => [`${pack.runId} ${pack.lastNumber}`, pack]));
  let records = 0;
  for (const pack of [...distinct.values()].sort((a, b) => ageOf(a) - ageOf(b))) {
    const files = contents[pack.place]?.files ?? new Map();
    const age = ageOf(pack);
    records += pack.fileCount;
    for (const { name, index, lstat, digest } of unpackFiles(pack)) {
      const key = name.toString('latin1');
      if (requests[pack.place]?.names?.has(key) === false) continue;
      remember(files, key, (): Version[] => []).push({ age, index, lstat, digest });
    }
  }
  for (const { place, names } of below.rows) {
    for (const name of unpackNames(names)) contents[place]?.subdirectories.add(name.toString('latin1'));
  }
  return { contents, records };
}
