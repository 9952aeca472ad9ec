import { audit } from '../../access/audit.ts';
import { type Context, inTransaction } from '../../context.ts';
import { DirigentError } from '../../errors.ts';
import { getRun, type Run } from '../run.ts';
import { getRunFor } from '../visible.ts';
import { endRun } from './end.ts';

/** Ends the run at once. Its agent, if it has one, is refused at its next call and stops. */
export function cancelRun(ctx: Context, id: number): Promise<Run> {
  return inTransaction(ctx, async (ctx) => {
    await getRunFor(ctx, 'CANCEL', id);
    const ended = await endRun(ctx, id, { status: 'CANCELED', reason: `Canceled by ${ctx.actor.name}.` });
    if (ended) await audit(ctx, 'run.cancel', `Run ${id}, of Job "${ended.job}"`);
    const run = ended ?? (await getRun(ctx.db, id));
    if (run.status !== 'CANCELED') throw new DirigentError('CONFLICT', `Run ${id} has already ended ${run.status}.`);
    return run;
  });
}
