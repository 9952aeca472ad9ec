import type { BackupLevel } from '../../protocol/vocabulary.ts';
import type { FoundBackup } from '../../volume/offline/survey.ts';
import { formatTime } from './format.ts';

/** By the letter in a session's label. */
export const LEVELS: Record<string, BackupLevel> = { F: 'FULL', D: 'DIFFERENTIAL', I: 'INCREMENTAL' };

/** Names a backup by what its Volumes say of it. */
export function backupTitle({ runId, session, label }: FoundBackup): string {
  if (!label) return `Session ${session.id}, ${session.time}`;
  const level = LEVELS[label.level]?.toLowerCase() ?? `level ${label.level}`;
  return `Run ${runId} (${label.job} on ${label.client}, ${level}, ${formatTime(label.writtenAt.toISOString())})`;
}
