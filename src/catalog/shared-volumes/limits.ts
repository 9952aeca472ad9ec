import type { Settings } from '../../config/resource.ts';
import type { Volume } from '../volumes/list.ts';

export const LIMIT_DIRECTIVES = [
  'MaximumVolumeBytes',
  'MaximumVolumeJobs',
  'MaximumVolumeFiles',
  'VolumeUseDuration',
  'UseVolumeOnce',
] as const;
export const USAGE_COLUMNS = [
  'status',
  'bytes',
  'jobs',
  'files',
  'firstWrittenAt',
  'maxBytes',
  'maxJobs',
  'maxFiles',
  'useDurationSeconds',
] as const;

type PoolLimits = Partial<Pick<Settings<'Pool'>, (typeof LIMIT_DIRECTIVES)[number] | 'Recycle'>>;
type Usage = Pick<Volume, (typeof USAGE_COLUMNS)[number]>;

/** 0 for no limit. */
export interface Limits {
  maxBytes: number;
  maxJobs: number;
  maxFiles: number;
  useDurationSeconds: number;
}

export interface Closing {
  status: 'FULL' | 'USED';
  /** The directive. */
  limit: string;
}

export function limitsOf(volume: Usage, pool: PoolLimits = {}): Limits {
  return {
    maxBytes: volume.maxBytes ?? pool.MaximumVolumeBytes ?? 0,
    maxJobs: volume.maxJobs ?? (pool.UseVolumeOnce ? 1 : (pool.MaximumVolumeJobs ?? 0)),
    maxFiles: volume.maxFiles ?? pool.MaximumVolumeFiles ?? 0,
    useDurationSeconds: volume.useDurationSeconds ?? pool.VolumeUseDuration ?? 0,
  };
}

/** What becomes of an APPEND Volume that has reached a limit. One that no job has written to has reached none. */
export function closingOf(volume: Usage, pool: PoolLimits | undefined, now: Date): Closing | undefined {
  if (volume.status !== 'APPEND' || volume.jobs === 0) return undefined;
  const { maxBytes, maxJobs, maxFiles, useDurationSeconds } = limitsOf(volume, pool);
  const reaches = (value: number, limit: number): boolean => limit > 0 && value >= limit;
  if (reaches(volume.bytes, maxBytes)) return { status: 'FULL', limit: 'Maximum Volume Bytes' };
  if (reaches(volume.jobs, maxJobs)) return { status: 'USED', limit: 'Maximum Volume Jobs' };
  if (reaches(volume.files, maxFiles)) return { status: 'USED', limit: 'Maximum Volume Files' };
  const secondsInUse = (now.getTime() - (volume.firstWrittenAt ?? now).getTime()) / 1000;
  return reaches(secondsInUse, useDurationSeconds) ? { status: 'USED', limit: 'Volume Use Duration' } : undefined;
}

export function mayRecycle({ recycle }: Pick<Volume, 'recycle'>, pool: PoolLimits | undefined): boolean {
  return recycle ?? pool?.Recycle ?? false;
}
