import type { Context } from '../../context.ts';
import { addSeconds, FOREVER_SECONDS } from '../../db/clock.ts';
import { DirigentError } from '../../errors.ts';
import { type Configuration, findResource } from '../../resources/configuration.ts';
import { planRun } from '../plan/plan.ts';
import { insertRun } from '../queue/insert.ts';
import { findUnfinished, type Run, requestOf } from '../run.ts';

/** Queues the next attempt at a backup that ended in error, if its Job asks for one. Returns a line for its log. */
export async function reschedule(ctx: Context, config: Configuration, failed: Run): Promise<string | undefined> {
  const settings = findResource(config, 'Job', failed.job)?.settings;
  if (failed.type !== 'BACKUP' || !settings?.RescheduleOnError) return undefined;
  const { RescheduleTimes: times, RescheduleInterval: interval, AllowDuplicateJobs } = settings;
  if (times > 0 && failed.attempt > times) return `It is not tried again: Reschedule Times is ${times}.`;
  const [other] = AllowDuplicateJobs ? [] : await findUnfinished(ctx.db, failed.job);
  if (other) return `It is not tried again: that would duplicate run ${other.id}.`;

  try {
    const request = requestOf(failed);
    // At least a second, so that a run that fails at once cannot keep one claim busy for ever.
    const scheduledAt = addSeconds(ctx.clock(), Math.min(Math.max(interval, 1), FOREVER_SECONDS));
    const retry = await insertRun({ ...ctx, actor: { name: failed.requestedBy } }, config, planRun(config, request), {
      request,
      origin: failed.origin,
      scheduledAt,
      attempt: failed.attempt + 1,
      firstScheduledAt: failed.firstScheduledAt ?? failed.scheduledAt,
      previousRunId: failed.id,
      parentRunId: failed.parentRunId,
    });
    return `Run ${retry?.id} tries again at ${scheduledAt.toISOString()}.`;
  } catch (error) {
    if (!(error instanceof DirigentError)) throw error;
    return `It is not tried again. ${error.message}`;
  }
}
