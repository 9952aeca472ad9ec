import type { VolumeUpdate } from '../../protocol/agent/shared-volumes.ts';
import type { Volume } from '../volumes/list.ts';
import type { VolumeChange } from './columns.ts';

// What a writing daemon's report does to a Volume. It repeats what it was told at the mount, which may be out of date.

const COUNTERS = ['jobs', 'files', 'blocks', 'bytes', 'mounts', 'errors', 'writes'] as const;

/** A daemon sets `labelled` also when it only misses a tape in its changer, and then leaves the counters alone. */
export function isRelabelled(volume: Volume, report: VolumeUpdate): boolean {
  return report.labelled && (report.jobs === 0 || report.bytes < volume.bytes);
}

export function changeBy(volume: Volume, report: VolumeUpdate, storage: string, now: Date): VolumeChange {
  const isAnew = isRelabelled(volume, report);
  const counters = Object.fromEntries(
    COUNTERS.map((counter) => [counter, isAnew ? report[counter] : Math.max(volume[counter], report[counter])]),
  );
  const hasGrown = report.bytes > volume.bytes || report.blocks > volume.blocks || report.jobs > volume.jobs;
  return {
    ...counters,
    status: statusAfter(volume, report, isAnew || hasGrown),
    slot: report.slot,
    inChanger: report.inChanger,
    ...((isAnew || report.bytes >= volume.bytes) && { extras: report.extras }),
    ...((isAnew || hasGrown) && writtenTo(volume, storage, now)),
    ...(isAnew && { labelledAt: now, firstWrittenAt: now }),
  };
}

export function writtenTo({ firstWrittenAt }: Volume, storage: string, now: Date): VolumeChange {
  return { storage, firstWrittenAt: firstWrittenAt ?? now, lastWrittenAt: now };
}

/** A daemon can close a Volume, and open one that was waiting for its label. It can undo nothing. */
function statusAfter({ status, bytes }: Volume, report: VolumeUpdate, isWritten: boolean): Volume['status'] {
  if (status !== 'APPEND' && status !== 'USED' && status !== 'RECYCLE') return status;
  if (report.status === 'ERROR' || (report.status === 'FULL' && report.bytes >= bytes)) return report.status;
  return status === 'RECYCLE' && isWritten ? 'APPEND' : status;
}
