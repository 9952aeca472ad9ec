import { type Expression, type SqlBool, sql } from 'kysely';
import { USAGE_COLUMNS } from '../catalog/shared-volumes/limits.ts';
import type { Volume } from '../catalog/volumes/list.ts';
import type { Database } from '../db/connect.ts';
import { isAnyOf } from '../db/expressions.ts';
import { MAX_INTEGER } from '../protocol/limits.ts';
import { IS_LEASED, type Run } from '../runs/run.ts';

const RUN_COLUMNS = [
  'id',
  'name',
  'job',
  'type',
  'level',
  'status',
  'origin',
  'client',
  'pool',
  'fileSet',
  'baseRunId',
  'chainBroken',
  'baseMissing',
  'startedAt',
  'readBytes',
  'fileRecords',
] as const;
const VOLUME_COLUMNS = ['name', 'pool', 'enabled', 'retentionSeconds', 'lastWrittenAt', ...USAGE_COLUMNS] as const;

export type VolumeAge = Pick<Volume, (typeof VOLUME_COLUMNS)[number]>;

/** What retention needs to know of a run. */
export interface RunFacts extends Pick<Run, (typeof RUN_COLUMNS)[number]> {
  /** When it was due, if it has no end time. */
  endedAt: Date;
  /** Queued, running, or with scripts still to run. */
  unfinished: boolean;
  needsBase: boolean;
  held: boolean;
  /** A run that needs this one, and is no backup of the same Job: a restore or a Verify, as a rule. */
  readerId: number | null;
  recordCount: number;
  volumes: VolumeAge[];
}

/** A condition on `runs`. A failed backup cannot be restored, and a finished restore has what it came for. */
export const NEEDS_BASE = sql<boolean>`(
  status in ('QUEUED', 'RUNNING') or (status in ('OK', 'WARNING') and type not in ('RESTORE', 'VERIFY')))`;

/**
 * A JSON object with a key for each backup that a bootstrap selects, and as its value a restore of it that has not ended.
 * Only the last of them is that restore's base, and the others need not be in its chain.
 */
export const BOOTSTRAP_READERS = sql`(
  select coalesce(jsonb_object_agg(part ->> 'runId', id), '{}')
  from runs, jsonb_array_elements(coalesce(restore_parts, request -> 'parts')) as part
  where type = 'RESTORE' and (status = 'QUEUED' or (status = 'RUNNING' and ${IS_LEASED})))`;

/** All runs of these Jobs, by Job and id. One statement, so that they are seen as of one instant. */
export async function readRunFacts(db: Database, jobs: readonly string[]): Promise<RunFacts[]> {
  const rows = await db
    .selectFrom('runs as run')
    .select(RUN_COLUMNS)
    .select([
      sql<Date>`coalesce(ended_at, scheduled_at)`.as('endedAt'),
      sql<boolean>`status in ('QUEUED', 'RUNNING') or lease_expires_at is not null`.as('unfinished'),
      NEEDS_BASE.as('needsBase'),
      sql<boolean>`exists (select from holds where run_id = run.id)`.as('held'),
      sql<number | null>`coalesce(
        (select min(id + 0) from runs where base_run_id = run.id and ${NEEDS_BASE} and (job <> run.job or type <> 'BACKUP')),
        (${BOOTSTRAP_READERS} -> run.id::text)::int)`.as('readerId'),
      sql<number>`(select coalesce(max(last_number), 0) from file_packs where run_id = run.id)`.as('recordCount'),
      sql<StoredAge[] | null>`(
        select json_agg(json_build_object(${sql.join(VOLUME_COLUMNS.flatMap((column) => [sql.lit(column), sql.ref(`volume.${column}`)]))}))
        from volumes as volume
        -- A failed run's own Volumes are leftovers, which say nothing of how long the run stays.
        where id = any(array(select volume_id from volume_spans where run_id = run.id))
          and not (volume.status = 'ERROR' and writer_client is not null))`.as('volumes'),
    ])
    .where(isAnyOf('job', jobs))
    .orderBy('job')
    .orderBy('id')
    .execute();
  return rows.map((row) => ({ ...row, volumes: (row.volumes ?? []).map(readAge) }));
}

type Times = 'firstWrittenAt' | 'lastWrittenAt';
type StoredAge = Omit<VolumeAge, Times> & Record<Times, string | null>;

function readAge(volume: StoredAge): VolumeAge {
  const dateOf = (text: string | null): Date | null => (text === null ? null : new Date(text));
  return { ...volume, firstWrittenAt: dateOf(volume.firstWrittenAt), lastWrittenAt: dateOf(volume.lastWrittenAt) };
}

export interface VolumeFacts extends Volume {
  /** The run that wrote it is on hold. */
  held: boolean;
  /** A run under way that it has been given to. */
  userId: number | null;
  runs: (Pick<Run, 'id' | 'job'> & { dispensable: boolean })[];
}

/** A condition on `runs`. What a failed run wrote cannot be restored, and so keeps no Volume unless it is on hold. */
export const IS_DISPENSABLE = sql<boolean>`(
  runs.status in ('ERROR', 'CANCELED') and not exists (select from holds where holds.run_id = runs.id))`;

/** A condition on `volumes`. */
export const IS_UNKEPT = sql<boolean>`not exists (
  select from volume_spans join runs on runs.id = run_id where volume_id = volumes.id and not ${IS_DISPENSABLE})`;

/** Volumes that have not been purged, by id. */
export function readVolumeFacts(
  db: Database,
  condition: Expression<SqlBool>,
  limit = MAX_INTEGER,
): Promise<VolumeFacts[]> {
  return db
    .selectFrom('volumes')
    .selectAll()
    .select([
      sql<boolean>`exists (select from holds where run_id = writer_run_id)`.as('held'),
      sql<number | null>`(select min(run_id) from volume_grants where volume_id = volumes.id)`.as('userId'),
      sql<VolumeFacts['runs']>`(
        select coalesce(json_agg(json_build_object('id', id, 'job', job, 'dispensable', ${IS_DISPENSABLE}) order by id), '[]')
        from runs where id = any(array(select run_id from volume_spans where volume_id = volumes.id)))`.as('runs'),
    ])
    .where('status', '<>', 'PURGED')
    .where(condition)
    .orderBy('id')
    .limit(limit)
    .execute();
}
