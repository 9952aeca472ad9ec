import { sql } from 'kysely';
import { audit } from '../access/audit.ts';
import { authorize } from '../access/permissions.ts';
import { getVolume } from '../catalog/volumes/list.ts';
import { type Context, inTransaction } from '../context.ts';
import { addSeconds } from '../db/clock.ts';
import { isAnyOf } from '../db/expressions.ts';
import { lock } from '../db/locks.ts';
import { DirigentError } from '../errors.ts';
import { MAX_PURGE_RUNS } from '../protocol/limits.ts';
import { getConfiguration } from '../resources/load.ts';
import { findRuns } from '../runs/run.ts';
import { getRunFor } from '../runs/visible.ts';
import { hasRecords, mayPurge } from './decide.ts';
import { checkPurgeable, decidePurge } from './decide-purge.ts';
import { readRunFacts, readVolumeFacts, type VolumeFacts } from './facts.ts';
import { type Policy, readPolicy } from './policy.ts';
import { API_SECONDS } from './prune.ts';
import { stepUntil, sweep } from './prune-runs.ts';
import { countsOf, type PruneCounts, withRecord } from './record.ts';
import { deleteRuns, dropFileRecords, purgeVolumes, type RunRemoval, type VolumeRemoval } from './remove.ts';

export interface PurgeInput {
  runIds?: readonly number[];
  /** In place of `runIds`: this Volume, and every run on it. */
  volume?: string | null;
  /** Also break chains, and take Archives and a Job's newest chain. A hold and a run under way still count. */
  force?: boolean;
  dryRun?: boolean;
}

export interface PurgeResult {
  id: number | null;
  dryRun: boolean;
  removed: PruneCounts;
  brokenRunIds: number[];
  /** False if the runs have lost their file records and are still there. The same call again carries on. */
  complete: boolean;
}

interface Plan {
  policy: Policy;
  runs: RunRemoval[];
  volumes: VolumeRemoval[];
  broken: number[];
}

/** Removes runs whatever their retention, and the Volumes that hold nothing else. It takes all of them or none. */
export async function purge(ctx: Context, input: PurgeInput): Promise<PurgeResult> {
  const { runIds = [], volume, dryRun = false } = input;
  authorize(ctx.actor, 'PURGE');
  if (volume != null && runIds.length > 0) throw new DirigentError('BAD_INPUT', 'Give runs or a Volume, not both.');
  if (volume == null && (runIds.length === 0 || runIds.length > MAX_PURGE_RUNS)) {
    throw new DirigentError('BAD_INPUT', `A purge takes from 1 to ${MAX_PURGE_RUNS} runs, not ${runIds.length}.`);
  }
  let plan = await planPurge(ctx, input);
  if (dryRun) {
    const files = plan.runs.reduce((sum, { run }) => sum + (hasRecords(run) ? run.recordCount : 0), 0);
    const removed = { stats: 0, files, jobs: plan.runs.length, volumes: plan.volumes.length };
    return { id: null, dryRun, removed, brokenRunIds: plan.broken, complete: true };
  }

  const subject = volume == null ? `${input.force ? 'runs' : 'Runs'} ${runIds.join(', ')}` : `Volume "${volume}"`;
  await audit(ctx, 'purge.start', `${input.force ? 'With force, ' : ''}${subject}`);
  const deadline = addSeconds(ctx.clock(), API_SECONDS);
  const whileAllowed = (write: (ctx: Context) => Promise<void>): Promise<void> =>
    inTransaction(ctx, async (ctx) => {
      await lock(ctx.db, 'admission');
      plan = await planPurge(ctx, input);
      await write(ctx);
    });
  const record = await withRecord(ctx, { kind: 'PURGE', scope: 'JOBS', position: null }, async (id) => {
    await whileAllowed(({ db }) =>
      dropFileRecords(
        db,
        id,
        plan.runs.filter(({ run }) => hasRecords(run)),
      ),
    );
    if (!(await stepUntil(ctx, deadline, sweep(ctx)))) return false;
    await whileAllowed(async ({ db }) => {
      await db.updateTable('runs').set({ chainBroken: true }).where(isAnyOf('id', plan.broken)).execute();
      await deleteRuns(db, id, plan.runs);
      await purgeVolumes(db, id, plan.volumes, plan.policy);
    });
    return true;
  });
  const { id, complete } = record;
  return { id, dryRun, removed: countsOf(record), brokenRunIds: complete ? plan.broken : [], complete };
}

async function planPurge(ctx: Context, input: PurgeInput): Promise<Plan> {
  const { db, actor } = ctx;
  const { force = false } = input;
  const named = input.volume == null ? undefined : await readNamed(ctx, input.volume);
  const runIds = named?.runs.map(({ id }) => id) ?? input.runIds ?? [];
  await authorizeRuns(ctx, runIds);
  const found = await findRuns(db, runIds);
  const missing = runIds.find((id) => !found.some((run) => run.id === id));
  if (missing !== undefined) throw new DirigentError('NOT_FOUND', `There is no run ${missing}. Nothing was purged.`);

  const policy = await readPolicy(ctx, await getConfiguration(ctx), { scope: 'ALL', automatic: false });
  if (named) checkPurgeable(named, force, policy);
  const jobs = found.map(({ job }) => job);
  const { runs, broken } = decidePurge(await readRunFacts(db, jobs), runIds, force, policy);
  await authorizeRuns(ctx, broken);
  const theirs = sql<boolean>`id = any(array(
    select volume_id from volume_spans where run_id = any(${runIds})
    union select id from volumes where writer_run_id = any(${runIds})))`;
  const emptied = (await readVolumeFacts(db, theirs)).filter(
    (volume) =>
      volume.id !== named?.id && mayPurge(volume, policy) && volume.runs.every(({ id }) => runIds.includes(id)),
  );
  const volumes = named ? [named, ...emptied] : emptied;
  const decision = { action: 'REMOVE', message: `${actor.name} purged it.` } as const;
  return {
    policy,
    broken,
    runs: runs.map((run) => ({ run, ...decision })),
    volumes: volumes.map((volume) => ({ volume, ...decision })),
  };
}

async function readNamed(ctx: Context, name: string): Promise<VolumeFacts> {
  const { id } = await getVolume(ctx, name, 'PURGE');
  const [volume] = await readVolumeFacts(ctx.db, sql`id = ${id}`);
  if (volume) return volume;
  throw new DirigentError('CONFLICT', `Volume "${name}" is purged already.`);
}

async function authorizeRuns(ctx: Context, ids: readonly number[]): Promise<void> {
  if (ctx.actor.acls) for (const id of ids) await getRunFor(ctx, 'PURGE', id);
}
