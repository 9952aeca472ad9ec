import { type RawBuilder, sql } from 'kysely';
import type { Database } from '../../db/connect.ts';

/** About 100,000 records. */
const BATCH_PACKS = 5000;

/**
 * Deletes some records of the runs that are marked PRUNING, and returns whether more may be left. Each statement is a
 * transaction of its own and waits for no lock, so backups and other prunes go on beside it.
 */
export async function sweepFileRecords(db: Database): Promise<boolean> {
  for (const table of ['file_packs', 'subdirectory_packs']) {
    const { rows } = await sql<{ pathId: number }>`
      delete from ${sql.table(table)} where ctid = any(array(
        select pack.ctid from runs
        cross join lateral (${packsOfRun(table)} limit ${BATCH_PACKS} for update skip locked) as pack
        where file_records = 'PRUNING' limit ${BATCH_PACKS}))
      returning path_id`.execute(db);
    if (rows.length > 0) await removeUnusedPaths(db, [...new Set(rows.map(({ pathId }) => pathId))]);
    if (rows.length === BATCH_PACKS) return true;
  }
  await sql`
    update runs set file_records = 'PRUNED' where id in (
      select id from runs
      where file_records = 'PRUNING'
        and (${packsOfRun('file_packs')} limit 1) is null and (${packsOfRun('subdirectory_packs')} limit 1) is null
      for no key update skip locked)`.execute(db);
  return false;
}

/** As an ordered range. Where a few runs have most packs, the planner would otherwise read all packs for each run. */
function packsOfRun(table: string): RawBuilder<unknown> {
  return sql`select ctid from ${sql.table(table)} where run_id between runs.id and runs.id order by run_id`;
}

const UNUSED = sql`
  (select true from file_packs where path_id = paths.id limit 1) is null
  and (select true from subdirectory_packs where path_id = paths.id limit 1) is null`;

/** A name is data too, and goes with the last backup that has it. */
function removeUnusedPaths(db: Database, ids: readonly number[]): Promise<void> {
  return db.transaction().execute(async (tx) => {
    const { rows } = await sql<{ id: number }>`
      select id from paths where id = any(${ids}) and ${UNUSED} for update skip locked`.execute(tx);
    // A statement of its own, so as to see a backup that used one just before it was locked.
    await sql`delete from paths where id = any(${rows.map(({ id }) => id)}) and ${UNUSED}`.execute(tx);
  });
}
