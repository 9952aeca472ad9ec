import type { PruneCountsJson, RunDecisionJson, VolumeDecisionJson } from '../../protocol/rest/retention.ts';
import { counted, formatBytes } from '../../quantities.ts';
import { formatTable, formatTime, kindOf } from './format.ts';

const ACTIONS = { KEEP: 'keep', REMOVE_FILE_RECORDS: 'remove file records', REMOVE: 'remove' };

export function formatCounts({ jobs, files, volumes, stats }: PruneCountsJson): string {
  const counts = `${counted(jobs, 'run')}, ${counted(files, 'file record')}, ${counted(volumes, 'Volume')}`;
  return `${counts} and ${counted(stats, 'history entry', 'history entries')}`;
}

export function addCounts(total: PruneCountsJson, more: PruneCountsJson): void {
  for (const kind of ['stats', 'files', 'jobs', 'volumes'] as const) total[kind] += more[kind];
}

export function formatRunDecisions(runs: readonly RunDecisionJson[]): string {
  return formatTable(
    ['Run', 'Job', 'Kind', 'Status', 'Ended', 'Action', 'Why'],
    runs.map((run) => [
      run.id,
      run.job,
      kindOf(run),
      run.status,
      formatTime(run.endedAt),
      ACTIONS[run.action],
      run.message,
    ]),
  );
}

export function formatVolumeDecisions(volumes: readonly VolumeDecisionJson[]): string {
  return formatTable(
    ['Volume', 'Pool', 'Size', 'Action', 'Why'],
    volumes.map(({ name, pool, bytes, action, message }) => [name, pool, formatBytes(bytes), ACTIONS[action], message]),
  );
}
