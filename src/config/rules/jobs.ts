import type { Overrides } from '../../schedule/overrides.ts';
import { parseRunLine } from '../../schedule/run-line.ts';
import { VERIFY_LEVELS } from '../levels.ts';
import { type Entries, type Entry, placeOf, titleOf } from '../read/entry.ts';
import type { Report } from '../report.ts';
import { formatDuration } from '../units.ts';

const CHOOSE_POOLS = [
  'Level',
  'Schedule',
  'Pool',
  'FullBackupPool',
  'DifferentialBackupPool',
  'IncrementalBackupPool',
] as const;

export function checkJobs(named: Entries, report: Report): void {
  const overrides = new Map([...named.Schedule].map(([name, schedule]) => [name, overridesOf(schedule)]));
  // Thousands of Jobs may share their Pools, and one warning is enough.
  const checked = new Set<string>();

  for (const job of named.Job.values()) {
    checkAgainstType(job, report);
    if (job.settings.Type !== 'Backup') continue;
    const choice = JSON.stringify(CHOOSE_POOLS.map((name) => job.settings[name]));
    if (!checked.has(choice)) checkRetention(job, overrides.get(job.settings.Schedule ?? '') ?? [{}], named, report);
    checked.add(choice);
  }

  for (const trigger of named.Trigger.values()) {
    const job = named.Job.get(trigger.settings.Job ?? '');
    if (job?.settings.Type === 'Restore') {
      report.error(placeOf(trigger, 'Job'), `A Trigger cannot start ${titleOf(job)}, which is a Restore.`);
    }
  }
}

function checkAgainstType(job: Entry<'Job'>, report: Report): void {
  const { Type, Level } = job.settings;
  const verifies = VERIFY_LEVELS.some((level) => level === Level);
  if (Type === 'Restore' && job.declared.Schedule) {
    report.warn(placeOf(job, 'Schedule'), 'A Schedule never starts a Restore Job.');
  } else if (Type === 'Verify' && Level && !verifies) {
    report.warn(
      placeOf(job, 'Level'),
      `${titleOf(job)} is a Verify, and cannot run at level ${Level}.`,
      `Use one of ${VERIFY_LEVELS.join(', ')}.`,
    );
  } else if (Type === 'Backup' && verifies) {
    report.warn(placeOf(job, 'Level'), `${Level} is a level of Verify Jobs, and ${titleOf(job)} is a Backup.`);
  }
}

function overridesOf(schedule: Entry<'Schedule'>): Overrides[] {
  const all = (schedule.settings.Run ?? [])
    .map((text) => parseRunLine(text))
    .flatMap((run) => (run.ok ? [run.line.overrides] : []));
  return [...new Map(all.map((overrides) => [JSON.stringify(overrides), overrides])).values()];
}

/** Warns where Fulls expire before the backups that build on them. */
function checkRetention(job: Entry<'Job'>, runs: Overrides[], named: Entries, report: Report): void {
  const { settings } = job;
  function poolsAt(level: 'Full' | 'Differential' | 'Incremental'): Entry<'Pool'>[] {
    const scheduled = runs.filter((run) => (run.Level ?? settings.Level) === level);
    // Any run may be upgraded to a Full.
    return (level === 'Full' && scheduled.length === 0 ? runs : scheduled).flatMap(
      (run) =>
        named.Pool.get(run[`${level}Pool`] ?? run.Pool ?? settings[`${level}BackupPool`] ?? settings.Pool ?? '') ?? [],
    );
  }

  const [full] = poolsAt('Full').sort((a, b) => retentionOf(b) - retentionOf(a));
  for (const level of ['Differential', 'Incremental'] as const) {
    const longer = full && poolsAt(level).find((pool) => retentionOf(pool) > retentionOf(full));
    if (!full || !longer) continue;
    report.warn(
      placeOf(full, 'VolumeRetention'),
      `The Fulls in ${titleOf(full)} expire after ${formatDuration(retentionOf(full))}, before the ${level}s in ${titleOf(longer)} that need them.`,
      'Keep Fulls at least as long as the backups that build on them.',
    );
  }
}

/** A retention of 0 keeps Volumes for good. */
function retentionOf(pool: Entry<'Pool'>): number {
  return pool.settings.VolumeRetention || Number.POSITIVE_INFINITY;
}
