import { type RawBuilder, sql } from 'kysely';
import { authorizeClaim } from '../../access/agents.ts';
import { anyTruncationDue, offerTruncations } from '../../catalog/shared-volumes/truncations.ts';
import { type Context, inTransaction } from '../../context.ts';
import { secondsBetween } from '../../db/clock.ts';
import { lock } from '../../db/locks.ts';
import { DirigentError } from '../../errors.ts';
import { type ClaimRequest, PROTOCOL_VERSION } from '../../protocol/agent/lease.ts';
import type { Truncation } from '../../protocol/agent/shared-volumes.ts';
import type { Task } from '../../protocol/agent/tasks.ts';
import type { Deletion } from '../../protocol/agent/volumes.ts';
import { getConfiguration } from '../../resources/load.ts';
import { isDeletableBy, offerDeletions } from '../../retention/deletions.ts';
import { VERSION } from '../../version.ts';
import { recordSighting, servedBy } from '../agents.ts';
import { endRun } from '../end/end.ts';
import { leaseExpiry } from '../lease.ts';
import { IS_LEASED, type Run } from '../run.ts';
import { isOverdue, tidyQueue } from '../tidy/tidy.ts';
import { admitRuns } from './admit.ts';
import { taskOf } from './task.ts';

/** Hands the agent the stages that are on offer to it, starts the runs that admission allows, and names Volumes to clear. */
export async function claimRuns(
  ctx: Context,
  request: ClaimRequest,
  fastestPollSeconds: number,
): Promise<{ tasks: Task[]; deletions: Deletion[]; truncations: Truncation[]; pollSeconds: number }> {
  authorizeClaim(ctx.actor, request.agent);
  checkProtocol(request);
  const skewSeconds = secondsBetween(ctx.clock(), new Date(request.clock));
  const pollSeconds = await recordSighting(ctx, request.agent, fastestPollSeconds);
  // Most claims find nothing, and need not wait for the lock to learn it.
  const work = await findWork(ctx, request);
  const deletions = work.deletions ? await offerDeletions(ctx, request.agent) : [];
  const truncations = work.truncations ? await offerTruncations(ctx) : [];
  if (!work.runs) return { tasks: [], deletions, truncations, pollSeconds };

  const tasks = await inTransaction(ctx, async (ctx) => {
    await lock(ctx.db, 'admission');
    const config = await getConfiguration(ctx);
    const { leased, untidy } = await survey(ctx, request, config.revision.number);
    if (untidy) await tidyQueue(ctx, config);
    const runs = [...(leased ? await takeLeases(ctx, request) : []), ...(await admitRuns(ctx, config, request))];

    const tasks: Task[] = [];
    for (const run of runs) {
      try {
        tasks.push(await taskOf(ctx, await getConfiguration(ctx, run.revisionId), run, skewSeconds));
      } catch (error) {
        if (!(error instanceof DirigentError)) throw error;
        await endRun(ctx, run.id, { status: 'ERROR', reason: error.message });
      }
    }
    return tasks;
  });
  return { tasks, deletions, truncations, pollSeconds };
}

function checkProtocol({ protocol, agent }: ClaimRequest): void {
  if (protocol >= 1 && protocol <= PROTOCOL_VERSION) return;
  const older = protocol < 1 ? 'agent' : 'server';
  throw new DirigentError(
    'UNSUPPORTED',
    `Agent ${agent.version} cannot work with server ${VERSION}. Upgrade the ${older}.`,
  );
}

function findWork(
  { db, clock }: Context,
  request: ClaimRequest,
): Promise<{ runs: boolean; deletions: boolean; truncations: boolean }> {
  const queued = sql`status = 'QUEUED' and scheduled_at <= ${clock()} and ${servedBy(request.agent)}`;
  return db
    .selectNoFrom([
      sql<boolean>`${anyRun(queued)} or ${anyRun(leasedTo(request))}`.as('runs'),
      sql<boolean>`exists (select from volumes where ${isDeletableBy(request.agent, clock())})`.as('deletions'),
      (request.agent.director ? anyTruncationDue(clock()) : sql<boolean>`false`).as('truncations'),
    ])
    .executeTakeFirstOrThrow();
}

/** Which of a claim's rarer steps have anything to do, in one statement. */
function survey(
  { db, clock }: Context,
  request: ClaimRequest,
  revision: number,
): Promise<{ leased: boolean; untidy: boolean }> {
  const stale = sql`status = 'QUEUED' and revision_id < ${revision}`;
  const untidy = sql<boolean>`${anyRun(stale)} or ${anyRun(isOverdue(clock()))}`;
  return db.selectNoFrom([anyRun(leasedTo(request)).as('leased'), untidy.as('untidy')]).executeTakeFirstOrThrow();
}

function anyRun(condition: RawBuilder<unknown>): RawBuilder<boolean> {
  return sql`exists (select from runs where ${condition})`;
}

/** Stages on offer to the agent, and those that this same claim took when its reply was lost. */
function leasedTo({ agent, leaseToken }: ClaimRequest): RawBuilder<boolean> {
  return sql`${IS_LEASED} and (lease_token = ${leaseToken} or (lease_token is null and ${servedBy(agent)}))`;
}

function takeLeases({ db, clock }: Context, request: ClaimRequest): Promise<Run[]> {
  return db
    .updateTable('runs')
    .set({ agent: request.agent.name, leaseToken: request.leaseToken, leaseExpiresAt: leaseExpiry(clock()) })
    .where(leasedTo(request))
    .returningAll()
    .execute();
}
