import { sql } from 'kysely';
import { guardedBy, RUN_GUARDS } from '../access/visibility.ts';
import type { Resource } from '../config/resource.ts';
import type { Context } from '../context.ts';

/** A Verify at level Data that read a backup's whole chain, and found nothing wrong. */
export interface Proof {
  provenAt: Date;
  runId: number;
  backupId: number;
  signedFiles: number;
  unsignedFiles: number;
}

/** What Verify runs have shown of a Job's backups. */
export interface Assurance {
  /** Of the newest backup that has one, and that is still there to restore. */
  lastProof: Proof | null;
  /** A run that found damage, and that no proof of the same or a newer backup has followed. */
  damageRunId: number | null;
}

/** One for each Job, in order. */
export async function assurancesOf({ db, actor }: Context, jobs: readonly Resource<'Job'>[]): Promise<Assurance[]> {
  const verifies = sql`(
    select verify.*, backup.started_at as backup_started_at from runs as verify cross join lateral (
      select started_at from runs
      where id = verify.base_run_id and client = wanted.client and not chain_broken and ${guardedBy('READ', RUN_GUARDS)(actor)}
    ) as backup
    where verify.verified_job = wanted.job and verify.base_run_id is not null)`;
  const isProof = sql`level = 'DATA' and status in ('OK', 'WARNING')`;
  const { rows } = await sql<(Proof | Record<keyof Proof, null>) & { damageRunId: number | null }>`
    select proof.*, (
      select max(id) from ${verifies} as damage
      where level in ('DATA', 'VOLUME_TO_CATALOG') and differences > 0 and not exists (
        -- By time, since a run that waited starts after those with higher ids.
        select from ${verifies} as later
        where ${isProof} and (later.started_at, later.id) > (damage.started_at, damage.id)
          and (later.backup_started_at, later.base_run_id) >= (damage.backup_started_at, damage.base_run_id))
    ) as damage_run_id
    from unnest(${jobs.map(({ name }) => name)}::text[], ${jobs.map(({ settings }) => settings.Client)}::text[])
      with ordinality as wanted (job, client, place)
    left join lateral (
      select ended_at as proven_at, id as run_id, base_run_id as backup_id, signed_files, unsigned_files
      from ${verifies} as verify where ${isProof}
      order by base_run_id desc, id desc limit 1
    ) as proof on true
    order by place`.execute(db);
  return rows.map(({ damageRunId, ...proof }) => ({ lastProof: proof.runId === null ? null : proof, damageRunId }));
}
