import type { RawBuilder } from 'kysely';
import { type Context, inTransaction } from '../../context.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { isFinal, type Verdict, worse } from '../../protocol/vocabulary.ts';
import { remember } from '../../remember.ts';
import { endRuns } from '../end/end.ts';
import { appendLogs } from '../log.ts';
import { type Run, verdictOf } from '../run.ts';

/** So that one call stays short. The rest are found by the next. */
export const MAX_INTERRUPTS = 500;

/**
 * Stops the runs that meet the condition without their agents' help, and returns how many there were.
 * Rows that an agent is writing at this moment are left for the next call.
 */
export function interruptRuns(
  ctx: Context,
  condition: RawBuilder<boolean>,
  why: (run: Run) => Verdict,
): Promise<number> {
  return inTransaction(ctx, async (ctx) => {
    const runs = await ctx.db
      .selectFrom('runs')
      .selectAll()
      .where(condition)
      .limit(MAX_INTERRUPTS)
      .forNoKeyUpdate()
      .skipLocked()
      .execute();
    const alike = new Map<string, { verdict: Verdict; ids: number[] }>();
    for (const run of runs) {
      const cause = why(run);
      if (isFinal(run.status)) {
        await dropScripts(ctx, run, cause);
        continue;
      }
      // A good backup stays one, whatever becomes of the scripts after it.
      const verdict =
        run.stage === 'AFTER' ? worse(verdictOf(run), { status: 'WARNING', reason: unfinishedScripts(cause) }) : cause;
      remember(alike, JSON.stringify(verdict), () => ({ verdict, ids: [] })).ids.push(run.id);
    }
    for (const { verdict, ids } of alike.values()) await endRuns(ctx, isAnyOf('id', ids), verdict);
    return runs.length;
  });
}

/** For a run that has ended, and is leased only for the scripts that follow a failure. */
async function dropScripts(ctx: Context, run: Run, cause: Verdict): Promise<void> {
  await ctx.db.updateTable('runs').set({ leaseToken: null, leaseExpiresAt: null }).where('id', '=', run.id).execute();
  await appendLogs(ctx, [{ run, lines: [{ severity: 'WARNING', text: unfinishedScripts(cause) }] }]);
}

function unfinishedScripts(cause: Verdict): string {
  return `The scripts after it did not finish. ${cause.reason}`;
}
