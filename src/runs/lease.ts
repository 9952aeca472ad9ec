import { authorizeAgent, authorizeStage } from '../access/agents.ts';
import { type Context, inTransaction } from '../context.ts';
import { addSeconds } from '../db/clock.ts';
import { PREPARED } from '../db/prepared.ts';
import { DirigentError } from '../errors.ts';
import type { Stage } from './plan/stages.ts';
import { getRun, type Run } from './run.ts';

/** How long an agent keeps trying to reach the server. */
export const LEASE_SECONDS = 60;
export const HEARTBEAT_SECONDS = 2;
/** The server waits a little longer, for the pause between an agent's tries. */
const GRACE_SECONDS = 10;

/** An agent's hold on a stage of a run. */
export interface Lease {
  runId: number;
  token: string;
}

export function leaseExpiry(now: Date): Date {
  return addSeconds(now, LEASE_SECONDS + GRACE_SECONDS);
}

/**
 * Does an agent's write in a transaction that renews its lease. Renewing locks the run's row, so the write either
 * commits before a cancel or an expiry, or is refused.
 */
export function withLease<Result>(
  ctx: Context,
  lease: Lease,
  work: (ctx: Context, run: Run) => Promise<Result>,
): Promise<Result> {
  authorizeAgent(ctx.actor);
  return inTransaction(ctx, async (ctx) => {
    const run = await ctx.db
      .updateTable('runs')
      .set({ leaseExpiresAt: leaseExpiry(ctx.clock()) })
      .where('id', '=', lease.runId)
      .where('leaseToken', '=', lease.token)
      .returningAll()
      .modifyEnd(PREPARED)
      .executeTakeFirst();
    if (!run) throw leaseLost(await getOwnRun(ctx, lease.runId));
    authorizeStage(ctx.actor, run);
    return work(ctx, run);
  });
}

/** For work that must not keep the run's row locked. */
export function renewLease(ctx: Context, lease: Lease): Promise<Run> {
  return withLease(ctx, lease, async (_, run) => run);
}

export function whileBackingUp<Result>(
  ctx: Context,
  lease: Lease,
  work: (ctx: Context, run: Run) => Promise<Result>,
): Promise<Result> {
  return withLease(ctx, lease, (ctx, run) => {
    if (run.type !== 'BACKUP' || run.stage !== 'MAIN') throw notABackup(run);
    return work(ctx, run);
  });
}

export function notABackup(run: Run): DirigentError {
  return new DirigentError('CONFLICT', `Run ${run.id} is not backing up.`);
}

/** For an agent that does not hold the run. How it stands is told only to one that could have held a stage of it. */
export async function getOwnRun({ db, actor }: Context, id: number): Promise<Run> {
  const run = await getRun(db, id);
  authorizeStage(actor, { ...run, host: 'EITHER' });
  return run;
}

export function leaseLost({ id, status, statusReason }: Run): DirigentError {
  const state = [`It is ${status}.`, statusReason].filter(Boolean).join(' ');
  return new DirigentError('LEASE_LOST', `This agent does not hold run ${id}. ${state}`, { runStatus: status });
}

/** Puts a run's next stage on offer, for as long as a lease lasts. */
export async function offerStage(
  { db, clock }: Context,
  runId: number,
  stage: Stage & Partial<Pick<Run, 'verdict' | 'statusReason'>>,
): Promise<void> {
  await db
    .updateTable('runs')
    .set({ ...stage, leaseToken: null, leaseExpiresAt: leaseExpiry(clock()) })
    .where('id', '=', runId)
    .execute();
}
