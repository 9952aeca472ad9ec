import { sql } from 'kysely';
import type { Database } from '../../db/connect.ts';
import { DirigentError } from '../../errors.ts';
import type { DirectoryRecords, FileBatch, FileRecord } from '../../protocol/agent/files.ts';
import { decodeLstat, LSTAT_FIELDS } from '../../protocol/lstat.ts';
import { type Pack, packFiles, type StoredFile } from '../../protocol/pack.ts';
import { displayName } from './names.ts';
import { recordPaths } from './path-ids.ts';
import { packSubdirectories } from './subdirectories.ts';

const SLASH = 0x2f;
/** Ten digits are 60 bits, so a shorter numeral needs no closer look. */
const LONG_NUMERAL = /[^ -]{11}/;

/**
 * Adds a batch to a run's records. The caller holds the run's row lock, and stores one batch in a transaction: new
 * paths stay locked until it ends, and only those of one batch are locked in a fixed order.
 */
export async function storeFiles(tx: Database, runId: number, batch: Pick<FileBatch, 'directories'>): Promise<void> {
  const packs = batch.directories.flatMap(packDirectory);
  if (packs.length === 0) return;
  const saved = batch.directories.filter(({ files }) => files.some(({ index }) => index > 0));
  const parents = packSubdirectories(saved.map(({ path }) => Buffer.from(path, 'base64')));
  const paths = [...packs, ...parents].map(({ path }) => path);
  const ids = await recordPaths(tx, paths);
  const pathIds = (rows: readonly { path: Buffer }[]): unknown[] =>
    rows.map(({ path }) => ids.get(path.toString('latin1')));
  const column = <Row>(rows: readonly Row[], key: keyof Row): unknown[] => rows.map((row) => row[key]);

  await sql`
    with linked as (
      insert into subdirectory_packs (run_id, path_id, names, last_name_start)
      select ${runId}, path_id, names, last_name_start
      from unnest(${pathIds(parents)}::int[], ${column(parents, 'names')}::bytea[], ${column(parents, 'lastNameStart')}::int[])
        as new (path_id, names, last_name_start)
      -- The topmost directories come with every batch.
      where (select true from subdirectory_packs as old
        where old.path_id = new.path_id and old.run_id = ${runId} and old.names = new.names limit 1) is null
    )
    insert into file_packs (run_id, last_number, path_id, file_count, names, last_name_start, stats, digest_mask, digests)
    select
      ${runId},
      (select coalesce(max(last_number), 0) from file_packs where run_id = ${runId})
        + sum(file_count) over (order by place),
      path_id, file_count, names, last_name_start, stats, digest_mask, digests
    from unnest(
      ${pathIds(packs)}::int[], ${column(packs, 'fileCount')}::smallint[],
      ${column(packs, 'names')}::bytea[], ${column(packs, 'lastNameStart')}::int[], ${column(packs, 'stats')}::bytea[],
      ${column(packs, 'digestMask')}::int[], ${column(packs, 'digests')}::bytea[]
    ) with ordinality as new (path_id, file_count, names, last_name_start, stats, digest_mask, digests, place)`.execute(
    tx,
  );
}

function packDirectory(directory: DirectoryRecords): (Pack & { path: Buffer })[] {
  const path = Buffer.from(directory.path, 'base64');
  if (path.at(-1) !== SLASH || path.includes(0)) {
    throw new DirigentError('BAD_INPUT', `The directory ${quote(path)} must end with a slash, and hold no NUL.`);
  }
  const files = directory.files.map((file) => readRecord(path, file)).sort((a, b) => a.name.compare(b.name));
  return packFiles(files).map((pack) => ({ path, ...pack }));
}

function readRecord(path: Buffer, record: FileRecord): StoredFile {
  const { index, lstat } = record;
  const name = Buffer.from(record.name, 'base64');
  if (name.includes(SLASH) || name.includes(0)) {
    throw new DirigentError('BAD_INPUT', `The name ${quote(name)} in ${quote(path)} holds a slash or a NUL.`);
  }
  const tooWide = LONG_NUMERAL.test(lstat) ? LSTAT_FIELDS[decodeLstat(lstat).findIndex(exceeds64Bits)] : undefined;
  if (tooWide) {
    throw new DirigentError('BAD_INPUT', `The ${tooWide} of ${quote(name)} in ${quote(path)} exceeds 64 bits.`);
  }
  return { name, index, lstat, digest: Buffer.from(record.digest ?? '', 'base64') };
}

/** A field may be signed, like a time, or unsigned, like an inode number. */
function exceeds64Bits(value: bigint): boolean {
  return value < -(2n ** 63n) || value >= 2n ** 64n;
}

function quote(bytes: Buffer): string {
  return `"${displayName(bytes).replaceAll('\0', '\\x00')}"`;
}
