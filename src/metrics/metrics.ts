import { sql } from 'kysely';
import { authorize } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import type { Configuration } from '../resources/configuration.ts';
import { findConfiguration } from '../resources/load.ts';
import { IS_LEASED } from '../runs/run.ts';
import { formatMetrics, gauge, type Metric, type Sample } from './exposition.ts';
import { proofMetrics, protectionMetrics } from './jobs.ts';
import { totalMetrics } from './totals.ts';

/** All from the catalog, so that every process gives the same answer. No statement's work grows with history. */
export async function readMetrics(ctx: Context): Promise<string> {
  authorize(ctx.actor, 'MONITOR');
  const config = await findConfiguration(ctx);
  return formatMetrics([
    ...(await totalMetrics(ctx.db, config)),
    ...(await protectionMetrics(ctx, config)),
    ...(await proofMetrics(ctx, config)),
    ...(await directorMetrics(ctx, config)),
    await spaceMetric(ctx),
    await deliveryMetric(ctx),
  ]);
}

async function directorMetrics({ db, clock }: Context, config: Configuration | undefined): Promise<Metric[]> {
  const { rows } = await sql<Record<string, Sample[1]>>`
    select
      (select count(*) from runs where status = 'QUEUED') as queued,
      (select count(*) from runs where ${IS_LEASED} and status = 'RUNNING') as running,
      (select count(*) from agents where online_until > ${clock()}) as agents,
      (select planned_until - interval '1 minute' from scheduler) as tick,
      (select ended_at from prunes where kind = 'AUTOMATIC' and complete order by id desc limit 1) as prune`.execute(
    db,
  );
  const single = (name: string, help: string, value: Sample[1]): Metric => gauge(name, help, [[{}, value]]);
  const [{ queued, running, agents, tick, prune } = {}] = rows;
  return [
    single('runs_queued', 'Runs that wait to start.', queued),
    single('runs_running', 'Runs that are under way.', running),
    single('agents_online', 'Agents that are asking for work.', agents),
    single('last_tick_timestamp_seconds', 'The minute of the last tick.', tick),
    single('last_prune_timestamp_seconds', 'When an automatic prune last got through.', prune),
    single('configuration_revision', 'The revision in force.', config?.revision.number),
  ];
}

/** From the day's sample, since measuring reads every Volume. */
async function spaceMetric({ db }: Context): Promise<Metric> {
  const { rows } = await sql<{ pool: string; bytes: string }>`
    select pool, sum(bytes) as bytes from space_shares
    where day = (select day from space_samples order by taken_at desc limit 1)
    group by pool order by pool`.execute(db);
  const samples = rows.map(({ pool, bytes }): Sample => [{ pool }, BigInt(bytes)]);
  return gauge('pool_size_bytes', "The size of the Pool's Volumes at the last daily sample.", samples);
}

async function deliveryMetric({ db }: Context): Promise<Metric> {
  const { rows } = await sql<{ channel: string; pending: number; failed: number }>`
    select
      kind as channel,
      (select count(*) from deliveries where channel = kind and status = 'PENDING') as pending,
      (select count(*) from deliveries where channel = kind and status = 'FAILED') as failed
    from unnest(enum_range(null::delivery_channel)) as kind`.execute(db);
  const samples = rows.flatMap(({ channel, pending, failed }): Sample[] => [
    [{ channel, status: 'PENDING' }, pending],
    [{ channel, status: 'FAILED' }, failed],
  ]);
  return gauge('deliveries', 'Webhooks and mails that wait, or that were given up and are still kept.', samples);
}
