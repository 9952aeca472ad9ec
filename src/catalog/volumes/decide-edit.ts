import type { Settings } from '../../config/resource.ts';
import { DirigentError } from '../../errors.ts';
import type { VolumeFacts } from '../../retention/facts.ts';
import { NO_TRUNCATION, recycled, type VolumeChange } from '../shared-volumes/columns.ts';
import { closingOf } from '../shared-volumes/limits.ts';
import type { Volume } from './list.ts';

/** What is left out stays as it is. A null `recycle` or `retentionSeconds` follows the Pool again. */
export interface VolumeEdit {
  status?: Volume['status'] | null;
  enabled?: boolean | null;
  recycle?: boolean | null;
  retentionSeconds?: number | null;
  pool?: string | null;
  /** In its changer; 0 if it is in none. */
  slot?: number | null;
}

type Edited = Volume & Pick<VolumeFacts, 'userId' | 'runs'>;

/** Throws if the edit could cost a backup or disturb a run. `pool` is the Pool that the Volume is to be in. */
export function decideEdit(
  volume: Edited,
  edit: VolumeEdit,
  pool: Settings<'Pool'> | undefined,
  now: Date,
): VolumeChange {
  const status = edit.status ?? volume.status;
  const obstacle =
    obstacleTo(volume, edit, now) ?? (status === volume.status ? undefined : whyNot(volume, status, pool, now));
  if (obstacle) throw new DirigentError('CONFLICT', `Volume "${volume.name}" ${obstacle}`);
  return {
    ...(status !== 'PURGED' && NO_TRUNCATION),
    ...(status === 'RECYCLE' && volume.status === 'PURGED' && recycled(volume)),
    ...(edit.slot != null && { slot: edit.slot, inChanger: edit.slot > 0 }),
    status,
    enabled: edit.enabled ?? undefined,
    recycle: edit.recycle,
    retentionSeconds: edit.retentionSeconds,
    pool: edit.pool ?? undefined,
  };
}

function obstacleTo(volume: Edited, edit: VolumeEdit, now: Date): string | undefined {
  const { status, location, userId, truncatingUntil } = volume;
  if (truncatingUntil && truncatingUntil > now) return 'is being truncated. Try again in a moment.';
  if (location !== null && status !== 'USED' && status !== 'ARCHIVE') return `is the files engine's, and is ${status}.`;
  if (userId === null) return undefined;
  if (status === 'RECYCLE') return `is being recycled by run ${userId}.`;
  return (edit.pool ?? volume.pool) === volume.pool ? undefined : `cannot leave its Pool while run ${userId} has it.`;
}

function whyNot(
  volume: Edited,
  status: Volume['status'],
  pool: Settings<'Pool'> | undefined,
  now: Date,
): string | undefined {
  if (status === 'PURGED' || (status === 'RECYCLE' && volume.status !== 'PURGED')) {
    const holding = volume.runs[0] ? `holds run ${volume.runs[0].id}, and ` : '';
    return `${holding}cannot be made ${status} by hand. Use "dirigent purge --volume", which checks that nothing needs it.`;
  }
  if (volume.location !== null && status !== 'USED' && status !== 'ARCHIVE') {
    return "is the files engine's, and can only be USED or ARCHIVE.";
  }
  if (status === 'WRITING') return 'is behind a Storage daemon, and cannot be WRITING.';
  const closing = closingOf({ ...volume, status }, pool, now);
  return closing && `has reached its ${closing.limit}, and would be ${closing.status} again at once.`;
}
