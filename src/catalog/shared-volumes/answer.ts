import type { Resource } from '../../config/resource.ts';
import type { Database } from '../../db/connect.ts';
import type { SharedVolume, VolumeAnswer } from '../../protocol/agent/shared-volumes.ts';
import type { Volume } from '../volumes/list.ts';
import { limitsOf, mayRecycle } from './limits.ts';

export function refuse(refusal: string): VolumeAnswer {
  return { volume: null, refusal };
}

/** The Volume as its daemon is told of it. */
export async function answerWith(
  db: Database,
  volume: Volume,
  pool: Resource<'Pool'> | undefined,
  instead: Partial<SharedVolume> = {},
): Promise<VolumeAnswer> {
  const { id, name, status, enabled, jobs, files, blocks, bytes, mounts, errors, writes, slot, inChanger } = volume;
  if (status === 'WRITING') throw new Error(`Volume "${name}" is the files engine's.`);
  const { endAddress } = await db
    .selectFrom('volumeSpans')
    .select(({ fn }) => fn.max<number | null>('endAddress').as('endAddress'))
    .where('volumeId', '=', id)
    .executeTakeFirstOrThrow();
  const { maxBytes, maxJobs, maxFiles } = limitsOf(volume, pool?.settings);
  return {
    refusal: null,
    volume: {
      ...{ id, name, status, enabled, jobs, files, blocks, bytes, mounts, errors, writes, slot, inChanger },
      extras: volume.extras as SharedVolume['extras'],
      recycle: mayRecycle(volume, pool?.settings),
      maxBytes,
      // Bareos's daemon remembers a limit that has been reached, and then reserves no device for the job at all.
      maxJobs: jobs < maxJobs ? maxJobs : 0,
      maxFiles,
      minBlockSize: pool?.settings.MinimumBlockSize ?? 0,
      maxBlockSize: pool?.settings.MaximumBlockSize ?? 0,
      endAddress: endAddress ?? 0,
      ...instead,
    },
  };
}
