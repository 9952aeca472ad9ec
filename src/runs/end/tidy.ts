import { type RawBuilder, sql } from 'kysely';
import { type Context, inTransaction } from '../../context.ts';
import { lock } from '../../db/locks.ts';
import type { Verdict } from '../../protocol/vocabulary.ts';
import type { Configuration } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { replanQueued } from '../plan/replan.ts';
import { IS_LEASED, type Run } from '../run.ts';
import { LEASE_SECONDS } from '../running/lease.ts';
import { interruptRuns } from './interrupt.ts';

/** A condition on `runs`: a time limit or a lease has run out. */
export function isOverdue(now: Date): RawBuilder<boolean> {
  return sql`id = any(array(
    select id from runs where deadline_at between '-infinity' and ${now}
    union all select id from runs where ${IS_LEASED} and coalesce(lease_expires_at < ${now}, false)))`;
}

/** Brings the queue up to date with the configuration and the clock. Returns how many runs it stopped. */
export function tidyQueue(ctx: Context, config?: Configuration): Promise<number> {
  return inTransaction(ctx, async (ctx) => {
    await lock(ctx.db, 'admission');
    await replanQueued(ctx, config ?? (await getConfiguration(ctx)));
    const now = ctx.clock();
    return interruptRuns(ctx, isOverdue(now), (run) => whyOverdue(run, now));
  });
}

/** For a caller that knows the agent to be dead, and need not wait for its leases to run out. */
export function releaseLeasesOf(ctx: Context, agent: string): Promise<number> {
  const held = sql<boolean>`${IS_LEASED} and lease_token is not null and agent = ${agent}`;
  return interruptRuns(ctx, held, () => ({ status: 'ERROR', reason: 'Its agent was stopped while it ran.' }));
}

function whyOverdue({ deadlineAt, deadlineLimit, leaseExpiresAt, leaseToken, host }: Run, now: Date): Verdict {
  if (deadlineAt && deadlineAt <= (leaseExpiresAt && leaseExpiresAt < now ? leaseExpiresAt : now)) {
    return { status: 'CANCELED', reason: `It reached its ${deadlineLimit}.` };
  }
  if (leaseToken) return { status: 'ERROR', reason: `Its agent sent nothing for ${LEASE_SECONDS} seconds.` };
  return {
    status: 'ERROR',
    reason: `No ${host === 'DIRECTOR' ? 'director agent' : 'agent'} took over within ${LEASE_SECONDS} seconds.`,
  };
}
