import type { Resource } from '../../config/resource.ts';
import type { Context } from '../../context.ts';
import { DirigentError } from '../../errors.ts';
import { type Configuration, findResource } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { type Lease, withLease } from '../../runs/lease.ts';
import { type Plan, planOf } from '../../runs/plan/plan.ts';
import type { Run } from '../../runs/run.ts';
import { mediaTypeOf } from '../volumes/writes.ts';

/** A backup, and the Volumes that it can write to. */
export interface Need {
  run: Run;
  plan: Extract<Plan, { type: 'BACKUP' }>;
  /** The one in force, and not the run's own: raising a limit must help a run that waits, and lowering one bind it. */
  config: Configuration;
  pool: Resource<'Pool'>;
  storage: Resource<'Storage'>;
  mediaType: string;
  now: Date;
}

/** For a call that a Storage daemon made on behalf of the run. */
export function withDaemonsRun<Result>(
  ctx: Context,
  lease: Lease,
  work: (ctx: Context, run: Run) => Promise<Result>,
): Promise<Result> {
  return withLease(ctx, lease, (ctx, run) => {
    if (run.engine === 'DAEMONS' && run.stage === 'MAIN') return work(ctx, run);
    throw new DirigentError('CONFLICT', `Run ${run.id} is not using a Storage daemon.`);
  });
}

export async function needOf(ctx: Context, run: Run): Promise<Need> {
  const plan = planOf(await getConfiguration(ctx, run.revisionId), run);
  if (plan.type !== 'BACKUP') throw new DirigentError('CONFLICT', `Run ${run.id} is not backing up.`);
  const config = await getConfiguration(ctx);
  const pool = findResource(config, 'Pool', plan.pool.name) ?? plan.pool;
  return { run, plan, config, pool, storage: plan.storage, mediaType: mediaTypeOf(plan.storage), now: ctx.clock() };
}

/** The Pool's Scratch Pool, or else the Pool of that name. */
export function scratchPoolOf({ config, pool }: Need): Resource<'Pool'> | undefined {
  const scratch = findResource(config, 'Pool', pool.settings.ScratchPool ?? 'Scratch');
  return scratch?.name === pool.name ? undefined : scratch;
}

/** Whether a Storage is known to be elsewhere than the run's daemon. Several Storages may stand for one daemon. */
export function isElsewhere(name: string | null, { config, storage }: Need): boolean {
  const other = name === storage.name ? undefined : findResource(config, 'Storage', name)?.settings;
  if (!other) return false;
  return (
    other.Location !== undefined || other.Address !== storage.settings.Address || other.Port !== storage.settings.Port
  );
}
