import { authorizeAgent, authorizeStage } from '../../access/agents.ts';
import { type Context, inTransaction } from '../../context.ts';
import { storable } from '../../db/expressions.ts';
import { PREPARED } from '../../db/prepared.ts';
import type { Outcome } from '../../protocol/agent/lease.ts';
import { isFinal, isGood, type Verdict, worse } from '../../protocol/vocabulary.ts';
import { getConfiguration } from '../../resources/load.ts';
import { DIRECTOR_ONLINE_UNTIL } from '../agents.ts';
import { endRun } from '../end/end.ts';
import { getOwnRun, type Lease, leaseLost, offerStage } from '../lease.ts';
import { appendLogs } from '../log.ts';
import { planOf } from '../plan/plan.ts';
import { lastStage, mainStage, type Stage, writeBootstrapDue } from '../plan/stages.ts';
import { type Run, verdictOf } from '../run.ts';
import { recordOutcome } from './outcome.ts';

/** Ends the stage that an agent holds. The run goes on to its next stage, or ends as the worst of them all. */
export function finishStage(ctx: Context, lease: Lease, outcome: Outcome): Promise<void> {
  authorizeAgent(ctx.actor);
  return inTransaction(ctx, async (ctx) => {
    const run = await ctx.db
      .updateTable('runs')
      .set({ reportedToken: lease.token, leaseToken: null })
      .where('id', '=', lease.runId)
      .where('leaseToken', '=', lease.token)
      .returningAll()
      .modifyEnd(PREPARED)
      .executeTakeFirst();
    if (!run) return acceptRepeat(ctx, lease);
    authorizeStage(ctx.actor, run);

    await appendLogs(ctx, [{ run, lines: outcome.logs ?? [] }]);
    if (isFinal(run.status)) {
      await ctx.db.updateTable('runs').set({ leaseExpiresAt: null }).where('id', '=', run.id).execute();
      return;
    }
    let verdict = worse(verdictOf(run), outcome);
    if (run.stage === 'MAIN' && run.type !== 'ADMIN') verdict = worse(verdict, await recordOutcome(ctx, run, outcome));

    const next = await nextStage(ctx, run, verdict, outcome);
    if (next?.host === 'DIRECTOR' && next.stage === 'AFTER' && !(await isDirectorOnline(ctx))) {
      const reason = 'No director agent is online, so the scripts after it did not run.';
      await endRun(ctx, run.id, worse(verdict, { status: 'WARNING', reason }));
    } else if (next) {
      await offerStage(ctx, run.id, {
        ...next,
        verdict: verdict.status,
        statusReason: verdict.reason && storable(verdict.reason),
      });
    } else {
      await endRun(ctx, run.id, verdict);
    }
  });
}

async function acceptRepeat(ctx: Context, lease: Lease): Promise<void> {
  const run = await getOwnRun(ctx, lease.runId);
  if (run.reportedToken !== lease.token.toLowerCase()) throw leaseLost(run);
}

async function nextStage(ctx: Context, run: Run, verdict: Verdict, { progress }: Outcome): Promise<Stage | undefined> {
  if (run.stage === 'AFTER') return undefined;
  const plan = planOf(await getConfiguration(ctx, run.revisionId), run);
  if (run.stage === 'BEFORE' && isGood(verdict.status)) return mainStage(plan);
  if (writeBootstrapDue(plan, verdict, progress.files)) {
    if (await isDirectorOnline(ctx)) return { stage: 'AFTER', host: 'DIRECTOR' };
    // Stock configurations all have the directive, so this must not make each of their backups end WARNING.
    const text =
      'Write Bootstrap was not done, as no director agent is online. "dirigent bootstrap" gives the records.';
    await appendLogs(ctx, [{ run, lines: [{ severity: 'WARNING', text }] }]);
  }
  return lastStage(plan, verdict.status);
}

async function isDirectorOnline({ db, clock }: Context): Promise<boolean> {
  const { online } = await db
    .selectNoFrom((eb) => eb(DIRECTOR_ONLINE_UNTIL, '>', clock()).as('online'))
    .executeTakeFirstOrThrow();
  return Boolean(online);
}
