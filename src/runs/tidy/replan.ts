import { sql } from 'kysely';
import type { Context } from '../../context.ts';
import { isAnyOf, updateEach } from '../../db/expressions.ts';
import { DirigentError } from '../../errors.ts';
import { remember } from '../../remember.ts';
import type { Configuration } from '../../resources/configuration.ts';
import { endRuns } from '../end/end.ts';
import { planColumns } from '../plan/columns.ts';
import { deadlineOf } from '../plan/deadlines.ts';
import { planRun } from '../plan/plan.ts';
import { type Run, type RunRequest, requestOf } from '../run.ts';

/**
 * Brings runs that were queued under an older revision up to this one, and fails those that it cannot run.
 * Otherwise one Client's agent could be handed a Job that now belongs to another. The caller holds the admission lock.
 */
export async function replanQueued(ctx: Context, config: Configuration): Promise<void> {
  const stale = await ctx.db
    .selectFrom('runs')
    .select(['id', 'request', 'queuedAt', 'scheduledAt', 'firstScheduledAt', 'startedAt'])
    .where('status', '=', 'QUEUED')
    .where('revisionId', '<', config.revision.number)
    .execute();
  const alike = new Map<string, { request: RunRequest; runs: typeof stale }>();
  for (const run of stale) {
    remember(alike, JSON.stringify(run.request), () => ({ request: requestOf(run), runs: [] })).runs.push(run);
  }

  for (const { request, runs } of alike.values()) {
    try {
      const plan = planRun(config, request);
      const columns = planColumns(config, request, plan);
      const planned = runs.map((run) => ({
        id: run.id,
        ...columns,
        ...deadlineOf(plan, run, run.queuedAt ?? run.scheduledAt),
      }));
      await updateEach<Run>(ctx.db, 'runs', planned, sql`runs.status = 'QUEUED'`);
    } catch (error) {
      if (!(error instanceof DirigentError)) throw error;
      const reason = `The configuration changed while it waited. ${error.message}`;
      const ids = runs.map(({ id }) => id);
      await endRuns(ctx, isAnyOf('id', ids), { status: 'ERROR', reason });
    }
  }
}
