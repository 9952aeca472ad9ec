import { type RawBuilder, sql } from 'kysely';
import type { Context } from '../../context.ts';
import { isReady } from '../agents.ts';
import { IS_LEASED } from '../run.ts';
import type { Contender } from './admission.ts';

export const RUNNING = sql<Contender[]>`(
  select coalesce(json_agg(json_build_object(
    'id', id, 'job', job, 'client', client, 'storage', storage, 'priority', priority) order by started_at, id), '[]')
  from runs where ${IS_LEASED} and status = 'RUNNING')`;

/** It looks only at priorities better than these runs', which as a rule means at no rows at all. */
export function bestWaitingPriority(runs: readonly Contender[], now: Date): RawBuilder<number | null> {
  const worst = Math.max(...runs.map(({ priority }) => priority));
  return sql`(select priority from runs where priority < ${worst} and ${isReady(now)} order by priority limit 1)`;
}

export async function readRunning({ db }: Context): Promise<Contender[]> {
  return (await db.selectNoFrom(RUNNING.as('running')).executeTakeFirstOrThrow()).running;
}

export async function readBestWaitingPriority(
  { db, clock }: Context,
  runs: readonly Contender[],
): Promise<number | null> {
  return (await db.selectNoFrom(bestWaitingPriority(runs, clock()).as('best')).executeTakeFirstOrThrow()).best;
}
