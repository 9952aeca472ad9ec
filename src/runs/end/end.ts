import { type RawBuilder, sql } from 'kysely';
import { abandonVolumes } from '../../catalog/volumes/abandon.ts';
import { type Context, inTransaction } from '../../context.ts';
import { isAnyOf, storable } from '../../db/expressions.ts';
import { PREPARED } from '../../db/prepared.ts';
import { announceEnds } from '../../messages/run-events.ts';
import { type FinalStatus, isGood, type Severity, type Verdict } from '../../protocol/vocabulary.ts';
import type { Configuration } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { offerStage } from '../lease.ts';
import { appendLogs } from '../log.ts';
import { planOf } from '../plan/plan.ts';
import { lastStage } from '../plan/stages.ts';
import type { Run } from '../run.ts';
import { reschedule } from './retry.ts';

export interface Ending extends Verdict {
  duplicateOf?: number;
}

/** The revision in force comes with it, so that finding who subscribes takes no statement. */
type Ended = Run & { currentRevision: number };

const SEVERITIES: Record<FinalStatus, Severity> = {
  OK: 'INFO',
  WARNING: 'WARNING',
  DIFFERENCES: 'WARNING',
  CANCELED: 'WARNING',
  ERROR: 'ERROR',
};

/**
 * Ends the unfinished runs that meet the condition, and returns them. Every run ends here, so its status, its last log
 * line, its history row, its messages and whatever follows from a failure all commit together.
 */
export function endRuns(ctx: Context, condition: RawBuilder<boolean>, ending: Ending): Promise<Run[]> {
  return inTransaction(ctx, async (ctx) => {
    const runs = await markEnded(ctx, condition, ending);
    // A statement of its own, so as to see a Volume that was reserved while the one above waited for its run.
    await abandonVolumes(ctx.db, runs, isGood(ending.status));
    if (!runs[0]) return runs;
    const current = await getConfiguration(ctx, runs[0].currentRevision);
    if (!isGood(ending.status) && ending.duplicateOf === undefined)
      await followFailures(ctx, current, runs, ending.status);
    await announceEnds(ctx, current, runs, ending.status);
    return runs;
  });
}

export async function endRun(ctx: Context, id: number, ending: Ending): Promise<Run | undefined> {
  const [run] = await endRuns(ctx, sql`id = ${id}`, ending);
  return run;
}

export async function cancelDuplicates(
  ctx: Context,
  runs: readonly Pick<Run, 'id'>[],
  winnerId: number,
): Promise<void> {
  if (runs.length === 0) return;
  const ids = runs.map(({ id }) => id);
  await endRuns(ctx, isAnyOf('id', ids), {
    status: 'CANCELED',
    reason: `It was a duplicate of run ${winnerId}.`,
    duplicateOf: winnerId,
  });
}

async function markEnded({ db, clock }: Context, condition: RawBuilder<boolean>, ending: Ending): Promise<Ended[]> {
  const { status, duplicateOf = null } = ending;
  const reason = ending.reason ? storable(ending.reason) : null;
  const now = clock();
  const { rows } = await sql<Ended>`
    with ended as (
      update runs
      set status = ${status}, status_reason = ${reason}, ended_at = ${now}, duplicate_of = ${duplicateOf},
          errors = greatest(errors, ${status === 'ERROR' ? 1 : 0}),
          verdict = null, deadline_at = null, deadline_limit = null, lease_token = null, lease_expires_at = null
      where status in ('QUEUED', 'RUNNING') and ${condition}
      returning *
    ), logged as (
      insert into run_logs (run_id, at, severity, text)
      select id, ${now}, ${SEVERITIES[status]}, ${reason ? `Ended ${status}: ${reason}` : `Ended ${status}.`} from ended
    ), remembered as (
      insert into run_history (
        run_id, name, job, type, level, status, catalog, client, pool, storage, file_set, file_set_id, session_id,
        session_time, scheduled_at, started_at, ended_at, files, bytes, read_bytes, errors, duplicate)
      select
        id, name, job, type, level, status, catalog, client, pool, storage, file_set, file_set_id, session_id,
        session_time, scheduled_at, started_at, ended_at, files, bytes, read_bytes, errors, duplicate_of is not null
      from ended
    ), unlisted as (
      delete from file_lists where run_id in (select id from ended)
    ), counted as (
      insert into run_totals (job, status, files, bytes) select job, status, files, bytes from ended
    )
    select *, (select max(id) from revisions) as current_revision from ended ${PREPARED}`.execute(db);
  return rows;
}

async function followFailures(
  ctx: Context,
  current: Configuration,
  runs: readonly Run[],
  status: FinalStatus,
): Promise<void> {
  for (const run of runs) {
    const retry = status === 'ERROR' ? await reschedule(ctx, current, run) : undefined;
    if (retry) await appendLogs(ctx, [{ run, lines: [{ severity: 'INFO', text: retry }] }]);
    if (run.stage === 'AFTER') continue;
    // The run has given up its slot, and its status is final, but the Director's scripts for a failure are still due.
    const stage = lastStage(planOf(await getConfiguration(ctx, run.revisionId), run), status);
    if (stage) await offerStage(ctx, run.id, stage);
  }
}
