import { findNeeded } from '../../catalog/bootstrap/needed.ts';
import { readChain, readRestorableChain } from '../../catalog/chain.ts';
import { readBasePage } from '../../catalog/files/base.ts';
import { parseName } from '../../catalog/files/names.ts';
import { storeFiles } from '../../catalog/files/store.ts';
import { recordVolume, reserveVolume } from '../../catalog/volumes/writes.ts';
import type { Context } from '../../context.ts';
import { DirigentError } from '../../errors.ts';
import type { NeededFiles } from '../../protocol/agent/bootstraps.ts';
import type { BasePage, BaseRequest, FileBatch } from '../../protocol/agent/files.ts';
import type { Heartbeat } from '../../protocol/agent/lease.ts';
import type { VolumeGrant, VolumeReport, VolumeRequest } from '../../protocol/agent/volumes.ts';
import { getConfiguration } from '../../resources/load.ts';
import { comparedRuns } from '../../verify/target.ts';
import { type Lease, notABackup, renewLease, whileBackingUp, withLease } from '../lease.ts';
import { appendLogs } from '../log.ts';
import { planOf } from '../plan/plan.ts';
import { restoredRuns } from '../restore/reads.ts';
import { type Run, requestOf } from '../run.ts';
import { tidyQueue } from '../tidy/tidy.ts';

// What an agent may do while it holds a run. Each call is safe to repeat.

export async function reportProgress(ctx: Context, lease: Lease, { progress, logs }: Heartbeat): Promise<void> {
  const run = await withLease(ctx, lease, async (ctx, run) => {
    if (run.stage === 'MAIN') await ctx.db.updateTable('runs').set(progress).where('id', '=', run.id).execute();
    await appendLogs(ctx, [{ run, lines: logs }]);
    return run;
  });
  // Sooner than the next tick would, which may be a minute away.
  if (run.deadlineAt && run.deadlineAt <= ctx.clock()) await tidyQueue(ctx);
}

export function grantVolume(ctx: Context, lease: Lease, request: VolumeRequest): Promise<VolumeGrant> {
  return whileBackingUp(ctx, lease, async (ctx, run) => {
    const config = await getConfiguration(ctx, run.revisionId);
    const plan = planOf(config, run);
    if (plan.type !== 'BACKUP' || plan.engine !== 'FILES') throw notABackup(run);
    return reserveVolume(ctx.db, config, run, plan, request, ctx.clock());
  });
}

export function reportVolume(ctx: Context, lease: Lease, report: VolumeReport): Promise<void> {
  return whileBackingUp(ctx, lease, (ctx, run) => recordVolume(ctx.db, run.id, report, ctx.clock()));
}

export function reportFiles(ctx: Context, lease: Lease, batch: FileBatch): Promise<void> {
  return withLease(ctx, lease, async ({ db }, run) => {
    if (run.stage !== 'MAIN' || (run.type !== 'BACKUP' && run.level !== 'INIT_CATALOG')) throw notABackup(run);
    if (batch.sequence <= run.fileBatches) return;
    if (batch.sequence > run.fileBatches + 1) {
      throw new DirigentError('CONFLICT', `Run ${run.id} expects batch ${run.fileBatches + 1}, not ${batch.sequence}.`);
    }
    await storeFiles(db, run.id, batch);
    await db.updateTable('runs').set({ fileBatches: batch.sequence }).where('id', '=', run.id).execute();
  });
}

export function readBase(ctx: Context, lease: Lease, request: BaseRequest): Promise<BasePage> {
  return withLease(ctx, lease, async (ctx, run) => readBasePage(ctx.db, await baseRuns(ctx, run), request));
}

/** The runs whose file records the agent may read, newest first. */
async function baseRuns({ db }: Context, run: Run): Promise<number[]> {
  if (run.stage === 'MAIN' && run.type === 'VERIFY') return comparedRuns(db, run);
  const request = requestOf(run);
  // Daemons restore all that they are given to read, so their agent has to choose it.
  if (run.stage === 'MAIN' && request.kind === 'restore' && run.engine === 'DAEMONS') {
    return (await restoredRuns(db, run, request)).reverse();
  }
  if (run.stage !== 'MAIN' || run.type !== 'BACKUP') throw notABackup(run);
  const chain = run.baseRunId === null ? [] : await readChain(db, run.baseRunId);
  return chain.map(({ id }) => id).reverse();
}

/** Narrows a restore of chosen paths. Not part of the claim, which holds the admission lock. */
export async function findNeededFiles(ctx: Context, lease: Lease): Promise<NeededFiles> {
  const run = await renewLease(ctx, lease);
  const request = requestOf(run);
  if (request.kind !== 'restore' || run.stage !== 'MAIN' || !request.paths) {
    throw new DirigentError('CONFLICT', `Run ${run.id} is not restoring chosen paths.`);
  }
  if (request.backupId === null || request.parts) return { runs: [], obstacle: null };
  const chain = await readRestorableChain(ctx.db, request.backupId);
  const { wanted = [], obstacle = null } = await findNeeded(ctx, chain, request.paths.map(parseName), 'agent');
  return { runs: Array.from(wanted, ([runId, wanted]) => ({ runId, wanted })), obstacle };
}
