import type { Context } from '../context.ts';
import { hasCode, messageOf } from '../errors.ts';
import { type Lease, withLease } from '../runs/lease.ts';
import { appendLogs } from '../runs/log.ts';
import { type S3, withS3 } from './client.ts';
import { CALL_SECONDS } from './objects.ts';

/** Works with S3 for an agent's call. An agent repeats the call in silence while S3 is away, so the logs say why. */
export async function withS3ForRun<Result>(
  ctx: Context,
  lease: Lease,
  what: string,
  work: (s3: S3) => Promise<Result>,
): Promise<Result> {
  try {
    return await withS3(what, CALL_SECONDS, work);
  } catch (error) {
    if (hasCode(error, 'UNAVAILABLE')) await logRetry(ctx, lease, `${messageOf(error)} The agent is retrying.`);
    throw error;
  }
}

/** The server's log gets every try, and the run's each cause once. */
function logRetry(ctx: Context, lease: Lease, text: string): Promise<void> {
  ctx.log.warn(text, { runId: lease.runId });
  return withLease(ctx, lease, async (ctx, run) => {
    const same = ctx.db.selectFrom('runLogs').select('id').where('runId', '=', run.id).where('text', '=', text);
    if (!(await same.executeTakeFirst())) await appendLogs(ctx, [{ run, lines: [{ severity: 'INFO', text }] }]);
  });
}
