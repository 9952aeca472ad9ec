import { secondsBetween } from '../db/clock.ts';
import { isFinal, titleOf } from '../protocol/vocabulary.ts';
import { formatCount, formatElapsed } from '../quantities.ts';
import type { Configuration } from '../resources/configuration.ts';
import type { Run } from '../runs/run.ts';
import { ENDINGS, formatTime } from './formats.ts';

/** A daemon's message already says who it is from. The pattern is for both JavaScript and Postgres. */
export const FROM_DAEMON = '^[^ ]+ JobId [0-9]+: ';

/** A run's figures, under the labels that scripts look for in Bareos's job report. */
export function reportOf(config: Configuration, run: Run): string[] {
  const { type, status, startedAt, endedAt } = run;
  const time = (at: Date | null): string | null => at && formatTime(config, at, 'long');
  const [files, bytes] = [formatCount(run.files), formatCount(run.bytes)];
  const counts: Partial<Record<Run['type'], Record<string, string>>> = {
    BACKUP: { 'FD Files Written': files, 'FD Bytes Written': bytes },
    RESTORE: { 'Files Restored': files, 'Bytes Restored': bytes },
    VERIFY: { 'Files Examined': files },
  };
  const ending = isFinal(status) ? `${titleOf(type)} ${ENDINGS[status].word}` : null;
  const facts = {
    JobId: run.id,
    Job: run.name,
    [`${titleOf(type)} Level`]: run.level && titleOf(run.level),
    Client: run.client && `"${run.client}"`,
    FileSet: run.fileSet && `"${run.fileSet}"`,
    Pool: run.pool && `"${run.pool}"`,
    Storage: run.storage && `"${run.storage}"`,
    'Scheduled time': time(run.scheduledAt),
    'Start time': time(startedAt),
    'End time': time(endedAt),
    'Elapsed time': startedAt && endedAt && formatElapsed(secondsBetween(startedAt, endedAt)),
    Priority: run.priority,
    ...counts[type],
    'Non-fatal FD errors': run.errors,
    Termination: status === 'ERROR' ? `*** ${ending} ***` : ending,
  };
  return Object.entries(facts).flatMap(([label, value]) =>
    value == null ? [] : `  ${`${label}:`.padEnd(24)}${value}`,
  );
}
