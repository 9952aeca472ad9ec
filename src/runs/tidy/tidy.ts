import { type RawBuilder, sql } from 'kysely';
import { type Context, inTransaction } from '../../context.ts';
import { addSeconds, FOREVER_SECONDS } from '../../db/clock.ts';
import { lock } from '../../db/locks.ts';
import type { Verdict } from '../../protocol/vocabulary.ts';
import { type Configuration, directorOf } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { AGENTS_ONLINE_UNTIL } from '../agents.ts';
import { LEASE_SECONDS } from '../lease.ts';
import { IS_LEASED, type Run } from '../run.ts';
import { interruptRuns } from './interrupt.ts';
import { replanQueued } from './replan.ts';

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

/** Time during which no tick came does not count: when the server is down, every agent looks offline. */
export async function failUnclaimed(ctx: Context, config: Configuration): Promise<number> {
  const timeout = directorOf(config).settings.FdConnectTimeout;
  if (timeout === 0 || timeout >= FOREVER_SECONDS) return 0;
  const cutoff = addSeconds(ctx.clock(), -timeout);
  const unclaimed = sql<boolean>`
    status = 'QUEUED' and scheduled_at <= ${cutoff} and queued_at <= ${cutoff} and ${AGENTS_ONLINE_UNTIL} <= ${cutoff}
    and (select awake_since from scheduler) <= ${cutoff}`;
  return interruptRuns(ctx, unclaimed, ({ engine, host, client }) => {
    const own = host === 'DIRECTOR' ? 'Its agents were not' : `No agent for Client "${client}" was`;
    const wanted = engine === 'DAEMONS' ? 'No director agent was' : own;
    return { status: 'ERROR', reason: `${wanted} online within FD Connect Timeout, ${timeout} seconds.` };
  });
}
