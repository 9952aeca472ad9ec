import { sql } from 'kysely';
import { shelveVolume } from '../catalog/shared-volumes/shelve.ts';
import type { Database } from '../db/connect.ts';
import { isAnyOf } from '../db/expressions.ts';
import { lock } from '../db/locks.ts';
import type { RunDecision, VolumeDecision } from './decide.ts';
import { IS_UNKEPT } from './facts.ts';
import type { Policy } from './policy.ts';
import { type Removal, recordRemovals } from './record.ts';

// The writes of prunes and purges. Each is safe to repeat, and counts only what it removed itself.

export type RunRemoval = Omit<RunDecision, 'reason'>;
export type VolumeRemoval = Omit<VolumeDecision, 'reason'>;

/** From here on the records are gone for every reader. `sweepFileRecords` deletes them, outside any lock. */
export async function dropFileRecords(tx: Database, pruneId: number, decisions: readonly RunRemoval[]): Promise<void> {
  const marked = await tx
    .updateTable('runs')
    .set({ fileRecords: 'PRUNING' })
    .where(isAnyOf('id', idsOf(decisions)))
    .where('fileRecords', 'in', ['KEPT', 'IMPORTING'])
    .returning('id')
    .execute();
  const dropped = among(decisions, marked);
  const files = dropped.reduce((sum, { run }) => sum + run.recordCount, 0);
  const listed = dropped.filter(({ action }) => action === 'REMOVE_FILE_RECORDS');
  await recordRemovals(
    tx,
    pruneId,
    { files },
    listed.map((decision) => removalOf('FILE_RECORDS', decision)),
  );
}

/** Their logs and their references to Volumes go with them. Their history stays. */
export async function deleteRuns(tx: Database, pruneId: number, decisions: readonly RunRemoval[]): Promise<void> {
  const deleted = await tx
    .deleteFrom('runs')
    .where(isAnyOf('id', idsOf(decisions)))
    .returning('id')
    .execute();
  const removals = among(decisions, deleted).map((decision) => removalOf('RUN', decision));
  await recordRemovals(tx, pruneId, { jobs: removals.length }, removals);
}

/**
 * Marks Volumes PURGED, unless a run that could be restored, is on hold or is under way still refers to one. Those of the
 * files engine are then due to be deleted: by an agent, or from S3 by the daily prune. Shared ones can be recycled.
 */
export async function purgeVolumes(
  tx: Database,
  pruneId: number,
  decisions: readonly VolumeRemoval[],
  policy: Policy,
): Promise<void> {
  // Runs are given Volumes under this lock.
  await lock(tx, 'volumes');
  const { rows } = await sql<{ id: number }>`
    with purged as (
      update volumes
      set status = 'PURGED', delete_after = case when writer_client is not null then ${policy.now}::timestamptz end
      from unnest(${decisions.map(({ volume }) => volume.id)}::int[], ${decisions.map(({ volume }) => volume.status)}::volume_status[])
        as decided (decided_id, decided_status)
      where id = decided_id and status = decided_status
        and not exists (select from holds where run_id = writer_run_id)
        and not exists (select from volume_grants where volume_id = volumes.id)
        and ${IS_UNKEPT}
      returning id
    ), unlinked as (
      delete from volume_spans where volume_id in (select id from purged)
    )
    select id from purged`.execute(tx);
  const purged = new Set(rows.map(({ id }) => id));
  const done = decisions.filter(({ volume }) => purged.has(volume.id));
  for (const { volume } of done) if (volume.location === null) await shelveVolume(tx, volume, policy);
  const removals = done.map(({ volume, message }) => ({
    kind: 'VOLUME' as const,
    runId: null,
    name: volume.name,
    reason: message,
  }));
  await recordRemovals(tx, pruneId, { volumes: removals.length }, removals);
}

export function idsOf(decisions: readonly RunRemoval[]): number[] {
  return decisions.map(({ run }) => run.id);
}

function among(decisions: readonly RunRemoval[], rows: readonly { id: number }[]): RunRemoval[] {
  const ids = new Set(rows.map(({ id }) => id));
  return decisions.filter(({ run }) => ids.has(run.id));
}

function removalOf(
  kind: Removal['kind'],
  { run, message }: RunRemoval,
): Pick<Removal, 'kind' | 'runId' | 'name' | 'reason'> {
  return { kind, runId: run.id, name: run.name, reason: message };
}
