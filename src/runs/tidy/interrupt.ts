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
      // A good backup stays one, whatever becomes of the scripts after it.
      const scriptsOnly: Verdict = {
        status: 'WARNING',
        reason: `The scripts after it did not finish. ${cause.reason}`,
      };
      if (isFinal(run.status)) {
        await ctx.db
          .updateTable('runs')
          .set({ leaseToken: null, leaseExpiresAt: null })
          .where('id', '=', run.id)
          .execute();
        await appendLogs(ctx, [{ run, lines: [{ severity: 'WARNING', text: scriptsOnly.reason ?? '' }] }]);
      } else {
        const verdict = run.stage === 'AFTER' ? worse(verdictOf(run), scriptsOnly) : cause;
        remember(alike, JSON.stringify(verdict), () => ({ verdict, ids: [] })).ids.push(run.id);
      }
    }
    for (const { verdict, ids } of alike.values()) await endRuns(ctx, isAnyOf('id', ids), verdict);
    return runs.length;
  });
}
