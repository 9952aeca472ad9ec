import { sql } from 'kysely';
import { IS_RESTORABLE } from '../../catalog/browse/restore-points.ts';
import type { Database } from '../../db/connect.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { MAX_INTEGER } from '../../protocol/limits.ts';
import type { BackupAnswer, KnownRun, KnownVolume, SoughtBackup } from '../../protocol/rest/scans.ts';
import { markOf } from '../../volume/base-mark.ts';

/** A condition on `runs`. A good backup from a Bareos catalog has a lineage. */
export const IS_SCANNED = sql<boolean>`(origin = 'IMPORT' and type = 'BACKUP' and status in ('OK', 'WARNING')
  and exists (select from imported_jobs as job where job.id = runs.id and lineage is null and lost_volume_id is null))`;

const SESSION = sql`case when session_time is not null then json_build_object('id', session_id, 'time', session_time) end`;

export async function findKnownBackups(db: Database, backups: readonly SoughtBackup[]): Promise<BackupAnswer[]> {
  if (backups.length === 0) return [];
  const names = backups.map(({ name }) => name);
  const ids = backups.map(({ id }) => id);
  // What has been pruned is known by its history. One that a scan gave another id is in imported_jobs as well.
  const { rows } = await sql<KnownRun & { name: string }>`
    select name, id, false as scanned, 'PRUNED' as state, null::json as session, 1 as rank
    from imported_jobs where name = any(${names})
    union all
    select name, run_id, false, 'PRUNED', ${SESSION}, 2 from run_history where run_id = any(${ids}::bigint[])
    union all
    select name, id, ${IS_SCANNED}, case
      when ${IS_RESTORABLE} then 'GOOD'
      -- One that had its base was broken later, by a loss that the Volumes may not show.
      when ${IS_SCANNED} and level_reason not like 'Builds on%' then 'UNLINKED' else 'UNUSABLE' end, ${SESSION}, 3
    from runs where name = any(${names})
    order by rank`.execute(db);
  const runs = new Map(rows.map(({ name, id, state, scanned, session }) => [name, { id, state, scanned, session }]));
  const [free, bases] = [await findFreeIds(db, ids), await readBases(db, backups)];
  return backups.map(({ id, name, job, baseMark }) => ({
    run: runs.get(name) ?? null,
    idFree: free.has(id),
    baseId: bases.get(`${baseMark} ${job}`) ?? null,
  }));
}

/** History and imports keep the ids of runs that are gone. */
export async function findFreeIds(db: Database, ids: readonly number[]): Promise<Set<number>> {
  const { rows } = await sql<{ id: number }>`
    select id from unnest(${ids.filter((id) => id > 0 && id <= MAX_INTEGER)}::int[]) as wanted (id)
    where not exists (select from runs where id = wanted.id)
      and not exists (select from run_history where run_id = wanted.id)
      and not exists (select from imported_jobs where id = wanted.id)`.execute(db);
  return new Set(rows.map(({ id }) => id));
}

/** The backups that could be built on, by mark and Job. */
async function readBases(db: Database, backups: readonly SoughtBackup[]): Promise<Map<string, number>> {
  const runs = await db
    .selectFrom('runs')
    .select(['id', 'job', 'sessionId', 'sessionTime'])
    .where(isAnyOf('job', [...new Set(backups.filter(({ baseMark }) => baseMark).map(({ job }) => job))]))
    .where(IS_RESTORABLE)
    .execute();
  return new Map(
    runs.map(({ id, job, sessionId, sessionTime }) => [
      `${markOf({ id: sessionId ?? 0, time: sessionTime ?? 0 })} ${job}`,
      id,
    ]),
  );
}

export async function findKnownVolumes(db: Database, names: readonly string[]): Promise<(KnownVolume | null)[]> {
  const { rows } = await sql<KnownVolume & { name: string }>`
    select name, location is null as shared, (
      select ${SESSION} from (
        select writer_session_id as session_id, writer_session_time as session_time where location is not null
        union all
        select session_id, session_time from runs join volume_spans on run_id = runs.id
        where volume_id = volumes.id and status in ('OK', 'WARNING')
      ) as held limit 1
    ) as holds
    from volumes where name = any(${names})`.execute(db);
  const known = new Map(rows.map(({ name, ...volume }) => [name, volume]));
  return names.map((name) => known.get(name) ?? null);
}
