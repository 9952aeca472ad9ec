import { sql } from 'kysely';
import { type Range, rangesOf } from '../../bootstrap/ranges.ts';
import type { Context } from '../../context.ts';
import { secondsBetween } from '../../db/clock.ts';
import type { Database } from '../../db/connect.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { MAX_BOOTSTRAP_RANGES } from '../../protocol/limits.ts';
import { bytesOf } from '../../volume/byte-path.ts';
import type { Link } from '../chain.ts';
import { readDirectories } from './directories.ts';
import { Merge, type Reader } from './merge.ts';

/** Either the FileIndexes to read, by run, and the paths that the backup lacks; or why that cannot be told. */
export type Needed =
  { wanted: Map<number, Range[]>; missing: Buffer[]; obstacle?: undefined } | { wanted?: undefined; obstacle: string };

const MAX_RECORDS = 2_000_000;
const MAX_SECONDS = 15;
const DIRECTORIES_PER_QUERY = 250;
/** What one query may hold in memory: 32 records each. */
const MAX_PACKS = 12_500;

/** Which files of a chain, Full first, make up these paths as of its last backup. */
export async function findNeeded(
  { db, clock }: Pick<Context, 'db' | 'clock'>,
  chain: readonly Link[],
  paths: readonly Buffer[],
  reader: Reader,
): Promise<Needed> {
  const started = clock();
  const newestFirst = chain.toReversed();
  const ids = newestFirst.map(({ id }) => id);
  const unrecorded = await findUnrecorded(db, ids);
  if (unrecorded) return unrecorded;

  const mayBePartial = await findMayBePartial(db, newestFirst);
  const chosen = paths.map((path) => path.toString('latin1'));
  const merge = new Merge(chosen, mayBePartial, reader);
  const tooMany = { obstacle: 'there are too many file records to go through in one call' };
  const pending = [merge.root];
  for (let records = 0, count = DIRECTORIES_PER_QUERY; pending.length > 0; ) {
    if (records > MAX_RECORDS || secondsBetween(started, clock()) > MAX_SECONDS) return tooMany;
    const visits = pending.slice(-count);
    const read = await readDirectories(db, ids, visits, MAX_PACKS);
    if (!read && visits.length === 1) return tooMany;
    count = read ? Math.min(2 * count, DIRECTORIES_PER_QUERY) : Math.ceil(visits.length / 8);
    if (!read) continue;
    records += read.records;
    pending.length -= visits.length;
    for (const [place, visit] of visits.entries()) {
      const contents = read.contents[place];
      for (const below of contents ? merge.visit(visit, contents) : []) pending.push(below);
    }
  }

  const wanted = new Map(ids.map((id, age) => [id, rangesOf(merge.indexes[age] ?? [])]));
  if ([...wanted.values()].reduce((sum, { length }) => sum + length, 0) > MAX_BOOTSTRAP_RANGES) {
    return { obstacle: `the files lie in more than ${MAX_BOOTSTRAP_RANGES} ranges` };
  }
  const missing = Array.from(merge.missing, bytesOf);
  // A prune marks a run before it deletes any record, so this shows whether one came in between.
  return (await findUnrecorded(db, ids)) ?? { wanted, missing };
}

/** Bareos leaves no mark on a file that it read in part. A scanned backup has Volumes of its own if we wrote it. */
async function findMayBePartial(db: Database, links: readonly Link[]): Promise<boolean[]> {
  const warned = links.filter(({ status }) => status === 'WARNING');
  const ours = new Set<number | null>(warned.filter(({ origin }) => origin !== 'IMPORT').map(({ id }) => id));
  const imported = warned.filter(({ origin }) => origin === 'IMPORT').map(({ id }) => id);
  if (imported.length > 0) {
    const writers = db.selectFrom('volumes').select('writerRunId').distinct().where(isAnyOf('writerRunId', imported));
    for (const { writerRunId } of await writers.execute()) ours.add(writerRunId);
  }
  return links.map(({ id }) => ours.has(id));
}

async function findUnrecorded(db: Database, ids: readonly number[]): Promise<Needed | undefined> {
  const { rows } = await sql<{ id: number }>`
    select id from runs where id = any(${ids})
      and file_records = 'KEPT' and files <= coalesce((select max(last_number) from file_packs where run_id = runs.id), 0)
  `.execute(db);
  const recorded = new Set(rows.map(({ id }) => id));
  const lacking = ids.find((id) => !recorded.has(id));
  return lacking === undefined ? undefined : { obstacle: `the catalog lacks file records of run ${lacking}` };
}
