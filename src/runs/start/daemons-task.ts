import { sql } from 'kysely';
import type { Link } from '../../catalog/chain.ts';
import { fileSetDigest } from '../../catalog/file-sets.ts';
import type { Source } from '../../catalog/restore-sources.ts';
import type { Context } from '../../context.ts';
import { DirigentError } from '../../errors.ts';
import type { DaemonBackup, DaemonRestore, DaemonsTask } from '../../protocol/agent/tasks.ts';
import { type Configuration, findResource } from '../../resources/configuration.ts';
import { fileDaemonOf, storageDaemonOf } from '../../resources/daemon-logins.ts';
import { verifyDetails } from '../../verify/task.ts';
import { withBaseMark } from '../../volume/base-mark.ts';
import type { BackupPlan, Plan } from '../plan/plan.ts';
import type { Script } from '../plan/scripts.ts';
import { restoreDetails } from '../restore/reads.ts';
import { getRun, partsOf, type Run, requestOf } from '../run.ts';

type DaemonsPlan = Exclude<Plan, { type: 'ADMIN' }>;

/** The main stage of a run with daemons. `chain` is what a backup builds on. */
export async function daemonsDetails(
  ctx: Context,
  config: Configuration,
  run: Run,
  plan: DaemonsPlan,
  chain: readonly Link[],
): Promise<Omit<DaemonsTask, 'runId' | 'runName' | 'job' | 'variables'>> {
  const { FdPluginOptions = [], SdPluginOptions = [] } = plan.job?.settings ?? {};
  return {
    type: 'DAEMONS',
    before: [],
    after: [],
    client: fileDaemonOf(ctx.vault, config, plan.client),
    clientScripts: plan.scripts.filter(({ onClient }) => onClient).map(toClientScript),
    pluginOptions: { client: FdPluginOptions, storage: SdPluginOptions },
    work: await workOf(ctx, config, run, plan, chain),
  };
}

function toClientScript({
  before,
  after,
  afterSnapshot,
  onClient,
  ...step
}: Script): DaemonsTask['clientScripts'][number] {
  const first = afterSnapshot ? 'AFTER_SNAPSHOT' : 'BEFORE';
  return { ...step, moments: [...(before ? ([first] as const) : []), ...(after ? (['AFTER'] as const) : [])] };
}

async function workOf(
  ctx: Context,
  config: Configuration,
  run: Run,
  plan: DaemonsPlan,
  chain: readonly Link[],
): Promise<DaemonsTask['work']> {
  if (plan.type === 'BACKUP') return backupOf(ctx, config, run, plan, chain);
  if (plan.type === 'VERIFY') {
    const { type, level, fileSet, signatures, sources } = await verifyDetails(ctx.db, config, run, plan);
    return { type, level, fileSet, signatures, ...(await readingOf(ctx, config, sources)) };
  }
  const { sources, ...placement } = await restoreDetails(ctx.db, config, run, plan.request);
  return {
    type: 'RESTORE',
    ...placement,
    wholeChain: !partsOf(plan.request, run),
    ...(await readingOf(ctx, config, sources)),
  };
}

async function backupOf(
  { db, vault }: Context,
  config: Configuration,
  run: Run,
  { job, level, accurate, fileSet, pool, storage }: BackupPlan,
  chain: readonly Link[],
): Promise<DaemonBackup> {
  const base = chain.at(-1);
  const request = requestOf(run);
  return {
    type: 'BACKUP',
    level,
    since: run.since?.toISOString() ?? null,
    baseName: base ? (await getRun(db, base.id)).name : null,
    baseFiles: base && accurate ? chain.reduce((sum, { files }) => sum + files, 0) : null,
    quotaBytes: run.quotaBytes,
    fileSet: { name: fileSet.name, digest: withBaseMark(fileSetDigest(fileSet), chain), settings: fileSet.settings },
    pool: { name: pool.name, type: pool.settings.PoolType },
    storage: storageDaemonOf(vault, config, storage),
    spoolData: (request.kind === 'job' ? request.spoolData : undefined) ?? job.settings.SpoolData,
    spoolAttributes: job.settings.SpoolAttributes,
    spoolSize: job.settings.SpoolSize ?? 0,
    preferMounted: job.settings.PreferMountedVolumes,
  };
}

async function readingOf(
  { db, vault }: Context,
  config: Configuration,
  sources: readonly Source[],
): Promise<Pick<DaemonRestore, 'sources' | 'storages'>> {
  const { rows } = await sql<{ id: number; pool: string | null; objects: number; recorded: boolean }>`
    select id, pool, objects, file_records = 'KEPT'
      and files <= objects + coalesce((select max(last_number) from file_packs where run_id = runs.id), 0) as recorded
    from runs cross join lateral (select count(*) as objects from restore_objects where run_id = runs.id) as counted
    where id = any(${sources.map(({ runId }) => runId)})`.execute(db);
  const facts = new Map(rows.map((row) => [row.id, row]));
  const storages = new Map<string, DaemonRestore['storages'][number]>();
  const described = sources.map(({ spans, ...source }) => {
    const { pool = null, objects = 0, recorded = false } = facts.get(source.runId) ?? {};
    // One Storage daemon wrote all of a backup.
    const [first] = spans;
    const storage = findResource(config, 'Storage', first?.storage);
    if (first && !storage) {
      const where =
        first.storage === null
          ? 'is on no known Storage'
          : `is on Storage "${first.storage}", which has left the configuration`;
      throw new DirigentError('CONFLICT', `Volume "${first.volume}" of run ${source.runId} ${where}.`);
    }
    if (storage && !storages.has(storage.name)) storages.set(storage.name, storageDaemonOf(vault, config, storage));
    return {
      ...source,
      spans: spans.map(({ storage, locations, ...span }) => span),
      storage: storage?.name ?? null,
      pool: { name: pool ?? 'Default', type: findResource(config, 'Pool', pool)?.settings.PoolType ?? 'Backup' },
      objects,
      recorded,
    };
  });
  return { sources: described, storages: [...storages.values()] };
}
