import type { Settings } from '../../config/resource.ts';
import { type Context, inTransaction } from '../../context.ts';
import { lock } from '../../db/locks.ts';
import type { Configuration } from '../../resources/configuration.ts';
import { checkTarget } from '../../verify/target.ts';
import { cancelDuplicates } from '../end/end.ts';
import { planRun } from '../plan/plan.ts';
import { findUnfinished, getRun, type Run } from '../run.ts';
import { decideDuplicates } from './duplicates.ts';
import { findByKey, insertRun, type Submission } from './insert.ts';

/**
 * Every run comes in here, but for retries. One that loses to a duplicate is returned canceled.
 * `superseded` are queued runs that this one stands in for, whatever the Job says of duplicates.
 */
export async function queueRun(
  ctx: Context,
  config: Configuration,
  submission: Submission,
  superseded: readonly Run[] = [],
): Promise<Run> {
  const earlier = await findByKey(ctx, submission.key);
  if (earlier) return earlier;

  const plan = planRun(config, submission.request);
  // Two restores are not the same work, whatever their Job says.
  const rules = plan.type !== 'RESTORE' && !plan.job.settings.AllowDuplicateJobs ? plan.job.settings : undefined;
  const namesTarget = plan.type === 'VERIFY' && plan.runId !== undefined;
  const insertUnderLock = async (ctx: Context): Promise<Run | undefined> => {
    await lock(ctx.db, 'admission');
    // From this check on, no prune can take the run to verify.
    if (namesTarget) await checkTarget(ctx.db, plan);
    const newcomer = await insertRun(ctx, config, plan, submission);
    if (!newcomer) return undefined;
    await cancelDuplicates(ctx, superseded, newcomer.id);
    if (rules) await settleDuplicates(ctx, rules, newcomer);
    return getRun(ctx.db, newcomer.id);
  };

  const concernsOtherRuns = rules || namesTarget || superseded.length > 0;
  const run = await (concernsOtherRuns
    ? inTransaction(ctx, insertUnderLock)
    : insertRun(ctx, config, plan, submission));
  // Without a run, a twin of this submission got in first, and the second try finds it.
  return run ?? queueRun(ctx, config, submission);
}

async function settleDuplicates(ctx: Context, rules: Settings<'Job'>, newcomer: Run): Promise<void> {
  const unfinished = await findUnfinished(ctx.db, newcomer.job);
  // A Job may name itself in its Run directive, and its clone is no duplicate of it.
  const others = unfinished.filter(({ id }) => id !== newcomer.id && id !== newcomer.parentRunId);
  const { cancel, winner } = decideDuplicates(rules, newcomer, others);
  await cancelDuplicates(ctx, cancel, winner.id);
}
