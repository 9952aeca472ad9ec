import { sql } from 'kysely';
import type { Context } from '../../context.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { DirigentError } from '../../errors.ts';
import type { ClaimRequest } from '../../protocol/agent/lease.ts';
import type { Configuration } from '../../resources/configuration.ts';
import { readsVolumes } from '../../verify/plan.ts';
import { AWAITS_TARGET } from '../../verify/target.ts';
import { type Agent, isReady, servedBy, serves } from '../agents.ts';
import { endRun } from '../end/end.ts';
import type { Run } from '../run.ts';
import { type Contender, hasRoom, obstacleTo, saturated, type Traffic } from './admission.ts';
import { prepareStart, type Start, startRuns } from './start.ts';
import { readBestWaitingPriority, readRunning } from './traffic.ts';

/** An agent that gets work asks again at once, so these only keep one call short. */
const MAX_STARTS = 20;
const MAX_ROUNDS = 10;

/** Starts as many of the agent's queued runs as the limits allow, in order. The caller holds the admission lock. */
export async function admitRuns(ctx: Context, config: Configuration, claim: ClaimRequest): Promise<Run[]> {
  const running = await readRunning(ctx);
  if (!hasRoom({ config, running })) return [];

  // Another round is needed only when the runs at the head of the line turned out unable to start.
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const line = await nextInLine(ctx, config, claim.agent, running);
    if (line.length === 0) break;
    const traffic = { config, running, bestWaitingPriority: await readBestWaitingPriority(ctx, line) };
    if (line.every((run) => obstacleTo(run, traffic))) break;

    const starts: Start[] = [];
    for (const run of line) {
      const start = obstacleTo(run, traffic) ? undefined : await tryStart(ctx, run, traffic, claim.agent);
      if (!start) continue;
      starts.push(start);
      running.push(start.run);
      // Such a task lists the Volumes of a whole chain, and several might not fit into one reply.
      if (run.type === 'RESTORE' || readsVolumes(run.level)) break;
    }
    if (starts.length > 0) return startRuns(ctx, config, starts, claim);
  }
  return [];
}

/** A run that cannot start after all leaves the head of the line: it fails, or moves to the Storage that it waits for. */
async function tryStart(ctx: Context, run: Run, traffic: Traffic, agent: Agent): Promise<Start | undefined> {
  try {
    const start = await prepareStart(ctx, traffic.config, run);
    if (serves(agent, start.run) && !obstacleTo(start.run, traffic)) return start;
    // Its final level takes it to another Storage, which is full, or is for another agent.
    const { storage, engine, stage, host } = start.run;
    await ctx.db
      .updateTable('runs')
      .set({ storage, engine, stage, host })
      .where('id', '=', run.id)
      .where('status', '=', 'QUEUED')
      .execute();
  } catch (error) {
    if (!(error instanceof DirigentError)) throw error;
    await endRun(ctx, run.id, { status: 'ERROR', reason: error.message });
  }
  return undefined;
}

/**
 * The head of the queue must cost the same however long the queue is, even just after a burst that the planner's
 * statistics have not seen. So it is shown only what an index in queue order can use, and the rest is opaque to it.
 */
function nextInLine(
  { db, clock }: Context,
  config: Configuration,
  agent: Agent,
  running: readonly Contender[],
): Promise<Run[]> {
  const now = clock();
  const conditions = [
    servedBy(agent),
    ...saturated({ config, running }).map(({ column, names }) => sql`(${isAnyOf(column, names)}) is not true`),
    sql`revision_id = ${config.revision.number} and (deadline_at <= ${now}) is not true`,
    isReady(now),
    sql`not ${AWAITS_TARGET}`,
  ];
  const [client] = agent.clients.length === 1 && !agent.director ? agent.clients : [];
  return db
    .selectFrom('runs')
    .selectAll()
    .where((eb) => eb.and({ status: 'QUEUED', client }))
    .where(sql<boolean>`coalesce(${sql.join(conditions, sql` and `)}, false)`)
    .orderBy('priority')
    .orderBy('id')
    .limit(MAX_STARTS)
    .execute();
}
