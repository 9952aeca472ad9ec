import { type RawBuilder, sql } from 'kysely';
import type { Context } from '../../context.ts';
import type { Database } from '../../db/connect.ts';
import { checkPageSize, decodeCursor, encodeCursor, type Page, type PageRequest } from '../../db/page.ts';
import { DirigentError } from '../../errors.ts';
import { MAX_PACK_FILES, type Pack, unpackFiles } from '../../protocol/pack.ts';
import { baseNameOf, type FileEntry, pathOf, toEntry } from '../files/entry.ts';
import { findRecords } from './lookup.ts';
import { type NamePattern, readNamePattern } from './name-pattern.ts';
import { countValidRuns } from './replacements.ts';
import { checkClient, readBrowsableChain } from './restore-points.ts';
import { findRecordedBackups } from './versions.ts';

/** One of the two: every version in a Client's backups, or the tree as of one backup. */
export interface Search {
  name: string;
  client?: string | null;
  runId?: number | null;
}

type Hits = Page<FileEntry>['edges'];

const LIST = 'search results';
/** Each step is one statement. These keep a call to a few seconds; a page that reaches them comes back short. */
const STEP_RECORDS = 200_000;
const STEP_PACKS = 100;
const MAX_STEPS = 300;
const MAX_RECORDS = 3_000_000;

/** Files and directories whose own name matches, newest backup first. */
export async function searchFiles(ctx: Context, search: Search, request: PageRequest): Promise<Page<FileEntry>> {
  const { db } = ctx;
  checkPageSize(request);
  const pattern = readNamePattern(search.name);
  const [startId = Infinity, startNumber = 0] = request.after
    ? decodeCursor(LIST, request.after, /^\d{1,10}\.\d{1,9}$/)
        .split('.')
        .map(Number)
    : [];
  const { runIds, chain } = await scopeOf(ctx, search, startId);

  const edges: Hits = [];
  let steps = 0;
  let records = 0;
  for (const runId of runIds) {
    for (let number: number | undefined = runId === startId ? startNumber : 0; number !== undefined; ) {
      if (++steps > MAX_STEPS || records > MAX_RECORDS)
        return { edges, hasNextPage: true, endCursor: cursorAt(runId, number) };
      const { hits, reached, done } = await searchStep(db, runId, number, pattern);
      edges.push(...(chain.length > 0 ? await stillThere(db, chain, runId, hits) : hits));
      if (edges.length > request.first) return { edges: edges.slice(0, request.first), hasNextPage: true };
      records += reached - number;
      number = done ? undefined : reached;
    }
  }
  return { edges, hasNextPage: false };
}

async function scopeOf(
  ctx: Context,
  { client, runId }: Search,
  startId: number,
): Promise<{ runIds: number[]; chain: number[] }> {
  if (client != null && runId == null) {
    await checkClient(ctx, 'BROWSE', client);
    return { runIds: await findRecordedBackups(ctx, client, startId, MAX_STEPS + 1), chain: [] };
  }
  if (runId == null || client != null) throw new DirigentError('BAD_INPUT', 'Search either a Client or a backup.');
  const chain = await readBrowsableChain(ctx, runId);
  if (startId === Infinity) return { runIds: chain, chain };
  if (chain.includes(startId)) return { runIds: chain.slice(chain.indexOf(startId)), chain };
  throw new DirigentError('BAD_INPUT', `"after" points into run ${startId}, which is not in this chain.`);
}

/** Leaves out what a newer run of the chain saved again, deleted or replaced. */
async function stillThere(db: Database, chain: readonly number[], runId: number, hits: Hits): Promise<Hits> {
  const untilRun = chain.slice(0, chain.indexOf(runId) + 1);
  const files = hits.map(({ node }) => node);
  const newer = await findRecords(db, untilRun.slice(0, -1), files);
  const validRuns = await countValidRuns(db, untilRun, files.map(pathOf));
  return hits.filter((_, place) => newer[place]?.length === 0 && validRuns[place] === untilRun.length);
}

/** Looks at the run's records after number `after`. Postgres picks the packs that may hold a match. */
async function searchStep(
  db: Database,
  runId: number,
  after: number,
  pattern: NamePattern,
): Promise<{ hits: Hits; reached: number; done: boolean }> {
  const holdsPiece = (bytes: RawBuilder<unknown>): RawBuilder<boolean> =>
    sql`strpos(lower(encode(${bytes}, 'escape') collate "C"), encode(${pattern.longestPiece}, 'escape')) > 0`;
  const path = sql`(select path from paths where id = path_id)`;
  const { rows } = await sql<{ total: number } & ((Pack & { lastNumber: number; path: Buffer }) | { path: null })>`
    select total, pack.* from (select coalesce(max(last_number), 0) as total from file_packs where run_id = ${runId}) as run
    left join (
      select *, ${path} from file_packs
      where run_id = ${runId} and last_number > ${after} and last_number < ${after + STEP_RECORDS + MAX_PACK_FILES}
        and (${holdsPiece(sql`names`)} or (get_byte(names, 0) = 47 and ${holdsPiece(path)}))
      order by last_number limit ${STEP_PACKS}
    ) as pack on true
    order by last_number`.execute(db);

  const packs = rows.filter((row) => row.path !== null);
  const end = Math.min(packs[STEP_PACKS - 1]?.lastNumber ?? Infinity, after + STEP_RECORDS);
  const hits = packs.flatMap((pack) =>
    unpackFiles(pack).flatMap((file, place) => {
      const number = pack.lastNumber - pack.fileCount + place + 1;
      const isHit =
        number > after &&
        number <= end &&
        file.index > 0 &&
        pattern.matches(baseNameOf({ directory: pack.path, name: file.name }));
      return isHit ? { cursor: cursorAt(runId, number), node: toEntry(runId, pack.path, file) } : [];
    }),
  );
  const total = rows[0]?.total ?? 0;
  return { hits, reached: Math.min(end, total), done: end >= total };
}

function cursorAt(runId: number, number: number): string {
  return encodeCursor(LIST, `${runId}.${number}`);
}
