import { type Link, readChain } from '../../catalog/chain.ts';
import { fileSetDigest } from '../../catalog/file-sets.ts';
import { readBaseVolumes } from '../../catalog/restore-sources.ts';
import { maximumBytesOf, mediaTypeOf } from '../../catalog/volumes/writes.ts';
import type { Context } from '../../context.ts';
import type { Step } from '../../protocol/agent/steps.ts';
import type { BackupTask, Task } from '../../protocol/agent/tasks.ts';
import { type Configuration, findResource } from '../../resources/configuration.ts';
import { verifyDetails } from '../../verify/task.ts';
import { withBaseMark } from '../../volume/base-mark.ts';
import { type BackupPlan, type Plan, planOf } from '../plan/plan.ts';
import type { Script } from '../plan/scripts.ts';
import { bootstrapActionOf, directorListsOf, listsOf, scriptsIn } from '../plan/stages.ts';
import { variablesOf } from '../plan/variables.ts';
import { restoreDetails } from '../restore/reads.ts';
import { type Run, verdictOf } from '../run.ts';
import { daemonsDetails } from './daemons-task.ts';
import { sinceTime } from './levels.ts';

/** What the agent that holds a run's present stage is to do. Its clock is `skewSeconds` ahead of ours. */
export async function taskOf(ctx: Context, config: Configuration, held: Run, skewSeconds: number): Promise<Task> {
  const plan = planOf(config, held);
  const baseId = held.stage === 'MAIN' && plan.type === 'BACKUP' ? held.baseRunId : null;
  // Read through its chain, so that nothing is built on a backup that could not be restored.
  const chain = baseId === null ? [] : await readChain(ctx.db, baseId);
  const base = chain.at(-1);
  const run = base ? await setSince(ctx, held, sinceTime(base, skewSeconds)) : held;
  const { before, after } = scriptsIn(plan, run.stage);
  const bootstrap = bootstrapActionOf(plan, run);
  const variables =
    before.length + after.length + listsOf(plan).length > 0 || bootstrap || plan.engine === 'DAEMONS'
      ? await variablesOf(ctx.db, config, run, plan)
      : {};
  const common = {
    runId: run.id,
    runName: run.name,
    job: run.job,
    before: before.map(toStep),
    after: after.map(toStep),
    variables,
    maximumBandwidth: bandwidthOf(config, plan, run.storage),
  };

  if (run.stage !== 'MAIN' || plan.type === 'ADMIN') {
    const fileLists = run.stage === 'BEFORE' ? directorListsOf(plan) : [];
    return {
      type: 'SCRIPTS',
      ...common,
      fileLists,
      status: verdictOf(run).status,
      files: run.files,
      bytes: run.bytes,
      bootstrap,
    };
  }
  if (plan.engine === 'DAEMONS') return { ...common, ...(await daemonsDetails(ctx, config, run, plan, chain)) };
  if (plan.type === 'VERIFY') return { ...common, ...(await verifyDetails(ctx.db, config, run, plan)) };
  if (plan.type === 'BACKUP') {
    return { ...common, ...backupDetails(run, plan, chain), baseVolumes: await readBaseVolumes(ctx.db, config, chain) };
  }
  return { type: 'RESTORE', ...common, ...(await restoreDetails(ctx.db, config, run, plan.request)) };
}

/** As in Bareos, the Job's limit replaces its Client's. The Storage's holds beside them, and 0 is no limit. */
function bandwidthOf(config: Configuration, { job, client }: Plan, storage: string | null): number | undefined {
  const limits = [
    job?.settings.MaximumBandwidth || client?.settings.MaximumBandwidthPerJob,
    findResource(config, 'Storage', storage)?.settings.MaximumBandwidthPerJob,
  ].flatMap((limit) => limit || []);
  return limits.length > 0 ? Math.min(...limits) : undefined;
}

function toStep({ index, kind, text, onSuccess, onFailure, failOnError }: Script): Step {
  return { index, kind, text, onSuccess, onFailure, failOnError };
}

/** Only now is the clock known that the since-time has to be told by. */
async function setSince({ db }: Context, run: Run, since: Date): Promise<Run> {
  await db.updateTable('runs').set({ since }).where('id', '=', run.id).execute();
  return { ...run, since };
}

function backupDetails(
  run: Run,
  plan: BackupPlan,
  chain: readonly Link[],
): Omit<BackupTask, 'runId' | 'runName' | 'job' | 'before' | 'after' | 'variables' | 'baseVolumes'> {
  const { client, fileSet, pool, storage } = plan;
  const base = chain.at(-1);
  if (run.sessionId === null || run.sessionTime === null) throw new Error(`Run ${run.id} has not started.`);
  return {
    type: 'BACKUP',
    client: client.name,
    level: plan.level,
    since: run.since?.toISOString() ?? null,
    // A file that the base could not read may not change again, and time stamps alone would never pick it up.
    compareWithBase: base !== undefined && (plan.accurate || base.status === 'WARNING'),
    recordDeletions: base !== undefined && plan.accurate,
    quotaBytes: run.quotaBytes,
    session: { id: run.sessionId, time: run.sessionTime },
    fileSet: { name: fileSet.name, digest: withBaseMark(fileSetDigest(fileSet), chain), settings: fileSet.settings },
    pool: { name: pool.name, maximumVolumeBytes: maximumBytesOf(plan) },
    storage: {
      name: storage.name,
      location: storage.settings.Location ?? '',
      dialect: storage.settings.VolumeDialect,
      mediaType: mediaTypeOf(storage),
      allowCompression: storage.settings.AllowCompression,
    },
  };
}
