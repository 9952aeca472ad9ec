import { sql } from 'kysely';
import { fileSetDigest, selectionDigest } from '../../catalog/file-sets.ts';
import type { Resource } from '../../config/resource.ts';
import type { Database } from '../../db/connect.ts';
import { jsonb } from '../../db/expressions.ts';
import type { PriorBackup, PriorBackups } from './levels.ts';

/** What backups must share to build on one another. */
export interface Lineage {
  job: string;
  client: string;
  fileSet: string;
  /** The FileSet's content; left out if changes to it are ignored. */
  digest?: string;
  /** What it selects, which is all that an imported backup must share with it. */
  selection?: string;
}

export function lineageOf(job: string, client: string, fileSet: Resource<'FileSet'>): Lineage {
  const lineage = { job, client, fileSet: fileSet.name };
  if (fileSet.settings.IgnoreFileSetChanges) return lineage;
  return { ...lineage, digest: fileSetDigest(fileSet), selection: selectionDigest(fileSet.settings) };
}

/** The backups that decide the next level in each lineage, in one statement. */
export async function findPriorBackups(db: Database, lineages: readonly Lineage[]): Promise<PriorBackups[]> {
  const { rows } = await sql<PriorBackup & { number: number; role: keyof PriorBackups }>`
    with lineage as (
      select * from rows from (
        jsonb_to_recordset(${jsonb(lineages)}) as (job text, client text, "fileSet" text, digest text, selection text)
      ) with ordinality as lineage (job, client, file_set, digest, selection, number)
    )
    select number, role, backup.* from lineage
    cross join (values
      ('full', '{FULL}'::run_level[], true),
      ('differential', '{DIFFERENTIAL}', true),
      ('latest', '{FULL,DIFFERENTIAL,INCREMENTAL}', true),
      ('anyFull', '{FULL}', false)
    ) as wanted (role, levels, alike)
    cross join lateral (
      select id, started_at, scanned_at, read_bytes from runs
      where job = lineage.job and type = 'BACKUP' and status in ('OK', 'WARNING')
        and started_at is not null and not chain_broken and level = any(wanted.levels)
        and (not wanted.alike or (
          client = lineage.client and file_set = lineage.file_set
          and (lineage.digest is null or file_set_id = any(array(
            select id from file_sets
            where name = lineage.file_set and (digest = lineage.digest or (imported and selection = lineage.selection)))))))
      order by started_at desc, id desc limit 1
    ) as backup
    union all
    select number, role, backup.* from lineage
    cross join (values ('failedFull', 'FULL'::run_level), ('failedDifferential', 'DIFFERENTIAL')) as wanted (role, level)
    cross join lateral (
      select id, started_at, scanned_at, read_bytes from runs
      where job = lineage.job and type = 'BACKUP' and status in ('ERROR', 'CANCELED') and duplicate_of is null
        and level in ('FULL', 'DIFFERENTIAL') and level = wanted.level
        and client = lineage.client and file_set = lineage.file_set
      order by id desc limit 1
    ) as backup`.execute(db);

  const priors: PriorBackups[] = lineages.map(() => ({}));
  for (const { number, role, ...backup } of rows) priors[number - 1] = { ...priors[number - 1], [role]: backup };
  return priors;
}
