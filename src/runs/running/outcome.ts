import type { Context } from '../../context.ts';
import type { Outcome } from '../../protocol/agent/lease.ts';
import { quotaExceeded } from '../../protocol/agent/tasks.ts';
import { isGood, type Verdict } from '../../protocol/vocabulary.ts';
import { recordVerify } from '../../verify/reports.ts';
import type { Run } from '../run.ts';

/** Stores the figures of a run's main stage. A backup is good only if the catalog has all that the agent sent. */
export async function recordOutcome(ctx: Context, run: Run, outcome: Outcome): Promise<Verdict> {
  const session = run.engine === 'DAEMONS' ? outcome.backup?.session : undefined;
  await ctx.db
    .updateTable('runs')
    .set({
      ...outcome.progress,
      scannedAt: outcome.backup && new Date(outcome.backup.scannedAt),
      baseMissing: outcome.backup?.baseMissing,
      sessionId: session?.id,
      sessionTime: session?.time,
    })
    .where('id', '=', run.id)
    .execute();
  if (run.type === 'VERIFY') return recordVerify(ctx, run, outcome);
  const gap = run.type === 'BACKUP' && isGood(outcome.status) ? await findGap(ctx, run, outcome) : undefined;
  return { status: gap ? 'ERROR' : 'OK', reason: gap };
}

async function findGap({ db }: Context, run: Run, { backup, progress }: Outcome): Promise<string | undefined> {
  if (!backup || (run.engine === 'DAEMONS' && !backup.session)) return 'The agent did not say what it had written.';
  if (run.quotaBytes !== null && progress.bytes > run.quotaBytes) return quotaExceeded(run.quotaBytes);
  if (run.fileBatches !== backup.fileBatches) {
    return `The agent sent ${backup.fileBatches} batches of files, and the catalog has ${run.fileBatches}.`;
  }
  const { volumes, lastIndex } = await db
    .selectFrom('volumeSpans')
    .select(({ fn }) => [fn.countAll<number>().as('volumes'), fn.max<number | null>('lastIndex').as('lastIndex')])
    .where('runId', '=', run.id)
    .executeTakeFirstOrThrow();
  if (volumes !== backup.volumes) return `The agent wrote ${backup.volumes} Volumes, and the catalog has ${volumes}.`;
  // A plugin's name takes the index after the last file's, even if the plugin then saves nothing.
  if (run.engine === 'DAEMONS' ? (lastIndex ?? 0) < progress.files : (lastIndex ?? 0) !== progress.files)
    return `The agent saved ${progress.files} files, and its Volumes hold ${lastIndex ?? 0}.`;
  return undefined;
}
