import { formatDuration } from '../../config/units.ts';
import type { VolumeJson } from '../../protocol/rest/volumes.ts';
import { formatBytes } from '../../quantities.ts';
import { formatTable, formatTime, type Row } from './format.ts';

export function formatVolumes(volumes: readonly VolumeJson[]): string {
  const header = ['Id', 'Name', 'Pool', 'Storage', 'Status', 'Jobs', 'Bytes', 'Last written', 'Notes'];
  return formatTable(header, volumes.map(cellsOf));
}

function cellsOf(volume: VolumeJson): Row {
  const { id, name, pool, storage, status, location, jobs, bytes, lastWrittenAt } = volume;
  const written = lastWrittenAt && formatTime(lastWrittenAt);
  return [id, name, pool, storage, status, location ? null : jobs, formatBytes(bytes), written, notesOn(volume)];
}

/** Where it differs from its Pool. */
function notesOn({ enabled, recycle, retentionSeconds, slot, inChanger, deleteError }: VolumeJson): string {
  const notes = [
    !enabled && 'disabled',
    recycle !== null && `recycle ${recycle ? 'yes' : 'no'}`,
    retentionSeconds !== null &&
      (retentionSeconds > 0 ? `retention ${formatDuration(retentionSeconds)}` : 'never expires'),
    inChanger && `slot ${slot}`,
    deleteError,
  ];
  return notes.filter(Boolean).join(', ');
}
