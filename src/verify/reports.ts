import type { Context } from '../context.ts';
import { storable } from '../db/expressions.ts';
import { DirigentError } from '../errors.ts';
import type { Outcome } from '../protocol/agent/lease.ts';
import type { DifferenceBatch } from '../protocol/agent/verify.ts';
import { MAX_LISTED_DIFFERENCES } from '../protocol/limits.ts';
import type { Verdict } from '../protocol/vocabulary.ts';
import { type Lease, withLease } from '../runs/lease.ts';
import type { Run } from '../runs/run.ts';

export function reportDifferences(ctx: Context, lease: Lease, { differences }: DifferenceBatch): Promise<void> {
  return withLease(ctx, lease, async ({ db }, run) => {
    if (run.type !== 'VERIFY' || run.stage !== 'MAIN' || run.level === 'INIT_CATALOG') {
      throw new DirigentError('CONFLICT', `Run ${run.id} is not comparing anything.`);
    }
    const rows = differences.map(({ number, kind, path, attribute, expected, found }) => ({
      runId: run.id,
      number,
      kind,
      path: path === undefined ? null : Buffer.from(path, 'base64'),
      attribute,
      expected: expected && storable(expected),
      found: found && storable(found),
    }));
    await db
      .insertInto('differences')
      .values(rows)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  });
}

/** A Verify counts only if the catalog has all that the agent sent, and is never good if it found anything. */
export async function recordVerify({ db }: Context, run: Run, { status, verify }: Outcome): Promise<Verdict> {
  const failed = (reason: string): Verdict => ({ status: 'ERROR', reason });
  if (!verify) return status === 'ERROR' ? { status } : failed('The agent did not say what it had found.');
  const { differences, signedFiles, unsignedFiles, fileBatches } = verify;
  await db.updateTable('runs').set({ differences, signedFiles, unsignedFiles }).where('id', '=', run.id).execute();
  if (run.fileBatches !== fileBatches) {
    return failed(`The agent sent ${fileBatches} batches of files, and the catalog has ${run.fileBatches}.`);
  }
  const { listed } = await db
    .selectFrom('differences')
    .select(({ fn }) => fn.countAll<number>().as('listed'))
    .where('runId', '=', run.id)
    .executeTakeFirstOrThrow();
  if (listed !== Math.min(differences, MAX_LISTED_DIFFERENCES)) {
    return failed(`The agent found ${differences} differences, and the catalog has ${listed}.`);
  }
  return differences > 0 ? { status: 'DIFFERENCES', reason: `Differences: ${differences}.` } : { status: 'OK' };
}
