import { sql } from 'kysely';
import { explainVolumeWaits } from '../../catalog/shared-volumes/explain-waits.ts';
import type { Context } from '../../context.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { getConfiguration } from '../../resources/load.ts';
import { AGENTS_ONLINE_UNTIL, DIRECTOR_ONLINE_UNTIL } from '../agents.ts';
import type { Run } from '../run.ts';
import { obstacleTo, type Traffic, type Wait } from './admission.ts';
import { bestWaitingPriority, RUNNING } from './traffic.ts';

/** What each of these runs waits for. Those that wait for nothing are left out. */
export async function explainWaits(ctx: Context, runs: readonly Run[]): Promise<Map<number, Wait>> {
  return new Map([...(await explainQueued(ctx, runs)), ...(await explainVolumeWaits(ctx.db, runs))]);
}

/** By the same rules that admit them. */
async function explainQueued(ctx: Context, runs: readonly Run[]): Promise<Map<number, Wait>> {
  const queued = runs.filter(({ status }) => status === 'QUEUED');
  if (queued.length === 0) return new Map();
  const now = ctx.clock();
  const ids = queued.map(({ id }) => id);
  const offline = sql<
    number[]
  >`array(select id from runs where ${isAnyOf('id', ids)} and ${AGENTS_ONLINE_UNTIL} <= ${now})`;
  const facts = await ctx.db
    .selectNoFrom([
      sql<number>`(select max(id) from revisions)`.as('revision'),
      RUNNING.as('running'),
      bestWaitingPriority(queued, now).as('bestWaitingPriority'),
      offline.as('offline'),
      sql<boolean>`${DIRECTOR_ONLINE_UNTIL} > ${now}`.as('hasDirector'),
    ])
    .executeTakeFirstOrThrow();
  const traffic: Traffic = { ...facts, config: await getConfiguration(ctx, facts.revision) };

  const waitOf = (run: Run): Wait => {
    // It was claimed after the caller read it, and must not be taken to wait for itself.
    if (facts.running.some(({ id }) => id === run.id)) return { reason: 'CLAIM', message: 'Its agent is taking it.' };
    if (run.scheduledAt > now)
      return { reason: 'START_TIME', message: `It is due at ${run.scheduledAt.toISOString()}.` };
    if (facts.offline.includes(run.id)) return noAgent(run, facts.hasDirector);
    return obstacleTo(run, traffic) ?? { reason: 'CLAIM', message: 'Its agent will take it at its next call.' };
  };
  return new Map(queued.map((run) => [run.id, waitOf(run)]));
}

function noAgent({ engine, host, client }: Run, hasDirector: boolean): Wait {
  if (engine === 'DAEMONS') {
    return {
      reason: 'AGENT',
      message: 'No director agent is online to command its daemons. Start one with: dirigent agent --director',
    };
  }
  const message =
    client && (host !== 'DIRECTOR' || hasDirector)
      ? `No agent for Client "${client}" is online. Start one with: dirigent agent --client "${client}"`
      : 'No director agent is online to run its scripts. Start one with: dirigent agent --director --allow-scripts DIR';
  return { reason: 'AGENT', message };
}
