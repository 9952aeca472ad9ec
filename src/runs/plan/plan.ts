import { type Engine, engineOf } from '../../config/engine.ts';
import type { Resource } from '../../config/resource.ts';
import { DirigentError } from '../../errors.ts';
import { BACKUP_LEVELS, type BackupLevel, findWord, LEVELS, type Level, titleOf } from '../../protocol/vocabulary.ts';
import { type Configuration, findResource, getResource } from '../../resources/configuration.ts';
import { requireDaemon } from '../../resources/daemon-logins.ts';
import { typeOf } from '../../resources/list.ts';
import { planVerify, type VerifyPlan, verifiedJobOf } from '../../verify/plan.ts';
import { type JobRequest, type RestoreRequest, type Run, type RunRequest, requestOf } from '../run.ts';
import { type Script, scriptsOf } from './scripts.ts';
import { refuseUnsupported, unsupportedIn } from './unsupported.ts';

/** The resources and settings that a request comes to under one revision. */
export type Plan = Work & { engine: Engine; scripts: Script[] };

type Work = BackupPlan | RestorePlan | VerifyPlan | AdminPlan;

export interface BackupPlan {
  type: 'BACKUP';
  job: Resource<'Job'>;
  client: Resource<'Client'>;
  fileSet: Resource<'FileSet'>;
  pool: Resource<'Pool'>;
  storage: Resource<'Storage'>;
  level: BackupLevel;
  accurate: boolean;
}

interface RestorePlan {
  type: 'RESTORE';
  job?: Resource<'Job'>;
  client: Resource<'Client'>;
  request: RestoreRequest;
}

interface AdminPlan {
  type: 'ADMIN';
  job: Resource<'Job'>;
  client?: Resource<'Client'>;
}

const LEVEL_POOLS = {
  FULL: { override: 'fullPool', directive: 'FullBackupPool' },
  DIFFERENTIAL: { override: 'differentialPool', directive: 'DifferentialBackupPool' },
  INCREMENTAL: { override: 'incrementalPool', directive: 'IncrementalBackupPool' },
} as const;

/** Throws if the request cannot be run. Pass `level` once it is decided, since the Pool follows it. */
export function planRun(config: Configuration, request: RunRequest, level?: BackupLevel): Plan {
  const plan = request.kind === 'restore' ? planRestore(config, request) : planJob(config, request, level);
  const engine = engineFor(config, plan, request);
  refuseUnsupported(resourcesIn(plan, engine), engine);
  if (engine === 'DAEMONS' && plan.client) requireDaemon(plan.client);
  return { ...plan, engine, scripts: plan.job ? scriptsOf(config, plan.job) : [] };
}

/** The plan that a run has, given the revision that it was planned under. */
export function planOf(config: Configuration, run: Pick<Run, 'request' | 'level'>): Plan {
  return planRun(
    config,
    requestOf(run),
    BACKUP_LEVELS.find((level) => level === run.level),
  );
}

/** What the plan's resources ask for that the run will go without. */
export function noticesOf(plan: Plan): string[] {
  const skipped = plan.type === 'ADMIN' ? plan.scripts.filter(({ onClient }) => onClient) : [];
  return [
    ...unsupportedIn(resourcesIn(plan, plan.engine), plan.engine).map(({ text }) => text),
    ...skipped.map(
      ({ text }) => `An Admin Job runs no script on its Client. To run "${text}", set Runs On Client = no.`,
    ),
  ];
}

/** It goes by the Storage: the one that is written or read, or else the one that the Job names. */
function engineFor(config: Configuration, work: Work, request: RunRequest): Engine {
  const ofJob = (job: Resource<'Job'> | undefined): Engine =>
    engineOf(findResource(config, 'Storage', job && storageNameOf(config, job, request.kind === 'job' ? request : {})));
  switch (work.type) {
    case 'BACKUP':
      return engineOf(work.storage);
    case 'RESTORE':
      return work.request.engine ?? (work.request.backupId === null ? ofJob(work.job) : 'FILES');
    case 'VERIFY':
      return ofJob(verifiedJobOf(config, work.job) ?? work.job);
    case 'ADMIN':
      return 'FILES';
  }
}

function planRestore(config: Configuration, request: RestoreRequest): RestorePlan {
  const job = request.job === undefined ? undefined : getResource(config, 'Job', request.job);
  if (request.backupId === null && !job?.settings.Bootstrap) {
    throw new DirigentError('BAD_INPUT', 'Say what to restore: a backup, a bootstrap, or a Job that has a Bootstrap.');
  }
  return { type: 'RESTORE', job, client: getResource(config, 'Client', request.client), request };
}

function planJob(
  config: Configuration,
  request: JobRequest,
  level: BackupLevel | undefined,
): BackupPlan | VerifyPlan | AdminPlan {
  const job = getResource(config, 'Job', request.job);
  const type = typeOf(job);
  if (type === 'VERIFY') return planVerify(config, job, request);
  if (request.verifyRunId !== undefined) {
    throw new DirigentError('BAD_INPUT', `Job "${job.name}" is not a Verify Job, so it takes no run to verify.`);
  }
  if (type === 'BACKUP') return planBackup(config, job, request, level ?? requestedLevel(job, request));
  if (type === 'ADMIN') return { type, job, client: findResource(config, 'Client', job.settings.Client) };
  if (type === 'RESTORE') {
    throw new DirigentError(
      'BAD_INPUT',
      `Job "${job.name}" is a Restore Job. Start a restore, naming the backup or this Job.`,
    );
  }
  throw new DirigentError('UNSUPPORTED', `Job "${job.name}" has Type = ${job.settings.Type}, which is not supported.`);
}

function requestedLevel(job: Resource<'Job'>, request: JobRequest): BackupLevel {
  const asked = request.level ?? job.settings.Level ?? 'INCREMENTAL';
  const level = findWord(BACKUP_LEVELS, asked);
  if (level) return level;
  throw new DirigentError(
    'UNSUPPORTED',
    `Job "${job.name}" cannot run at level ${titleOf(findWord(LEVELS, asked) ?? asked)}. Use Full, Differential or Incremental.`,
  );
}

function planBackup(config: Configuration, job: Resource<'Job'>, request: JobRequest, level: BackupLevel): BackupPlan {
  const named = <Kind extends 'Client' | 'FileSet' | 'Pool' | 'Storage'>(kind: Kind, name?: string): Resource<Kind> => {
    if (name === undefined) throw new DirigentError('BAD_INPUT', `Job "${job.name}" names no ${kind}.`);
    return getResource(config, kind, name);
  };
  const pool = named('Pool', poolName(job, request, level));
  const storage = named('Storage', storageNameOf(config, job, request, level));
  return {
    type: 'BACKUP',
    job,
    client: named('Client', job.settings.Client),
    fileSet: named('FileSet', job.settings.FileSet),
    pool,
    storage,
    level,
    accurate: request.accurate ?? job.settings.Accurate,
  };
}

/** As in Bareos, a Pool override beats the Job's per-level Pools, unless it comes with per-level overrides. */
function poolName(job: Resource<'Job'>, request: Partial<JobRequest>, level: Level | null): string | undefined {
  const overridesLevels = Object.values(LEVEL_POOLS).some(({ override }) => request[override]);
  if (request.pool && !overridesLevels) return request.pool;
  const forLevel = Object.entries(LEVEL_POOLS).find(([name]) => name === level)?.[1];
  return (
    (forLevel && (request[forLevel.override] ?? job.settings[forLevel.directive])) ?? request.pool ?? job.settings.Pool
  );
}

/** The Storage of the Pool in use comes first, even before an override. */
export function storageNameOf(
  config: Configuration | undefined,
  job: Resource<'Job'>,
  request: Partial<JobRequest> = {},
  level: Level | null = null,
): string | undefined {
  const storageOf = (pool: string | undefined): string | undefined =>
    findResource(config, 'Pool', pool)?.settings.Storage?.[0];
  return (
    storageOf(poolName(job, request, level)) ??
    request.storage ??
    job.settings.Storage?.[0] ??
    storageOf(job.settings.Pool)
  );
}

function resourcesIn(plan: Work, engine: Engine): Resource[] {
  if (plan.type === 'VERIFY') return [plan.job, plan.client, ...(plan.fileSet ? [plan.fileSet] : [])];
  const resources =
    plan.type === 'BACKUP'
      ? [plan.job, plan.client, plan.fileSet, plan.pool, plan.storage]
      : [plan.job, engine === 'DAEMONS' ? plan.client : undefined];
  return resources.filter((resource) => resource !== undefined);
}
