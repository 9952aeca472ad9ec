import type { Link } from '../../catalog/chain.ts';
import type { Engine } from '../../config/engine.ts';
import type { Resource } from '../../config/resource.ts';
import { addSeconds, secondsBetween } from '../../db/clock.ts';
import { type BackupLevel, titleOf } from '../../protocol/vocabulary.ts';

export interface PriorBackup {
  id: number;
  startedAt: Date;
  scannedAt: Date | null;
  readBytes: number;
}

/** The newest good backups of the same Job, Client and FileSet content. */
export interface PriorBackups {
  full?: PriorBackup;
  differential?: PriorBackup;
  latest?: PriorBackup;
  /** Of any Client and FileSet. It only makes for a better reason. */
  anyFull?: PriorBackup;
  /** The newest that failed or were canceled, but not as duplicates. They need not have started. */
  failedFull?: Pick<PriorBackup, 'id'>;
  failedDifferential?: Pick<PriorBackup, 'id'>;
}

export interface LevelRules {
  maxFullInterval?: number;
  maxDiffInterval?: number;
  rerunFailedLevels?: boolean;
}

export function levelRulesOf({ settings }: Resource<'Job'>): LevelRules {
  return {
    maxFullInterval: settings.MaxFullInterval,
    maxDiffInterval: settings.MaxDiffInterval,
    rerunFailedLevels: settings.RerunFailedLevels,
  };
}

export interface LevelDecision {
  level: BackupLevel;
  reason: string;
  base?: PriorBackup;
}

export function decideLevel(requested: BackupLevel, prior: PriorBackups, rules: LevelRules, now: Date): LevelDecision {
  if (requested === 'FULL') return { level: 'FULL', reason: 'A Full was asked for.' };
  const upgradeToDifferential = (why: string): LevelDecision => ({
    ...upgrade(requested, 'DIFFERENTIAL', why),
    base: prior.full,
  });

  const needsFull = whyFull(prior, rules, now);
  const { full, differential, latest, failedDifferential } = prior;
  if (needsFull || !full || !latest) return upgrade(requested, 'FULL', needsFull ?? '');
  if (requested === 'DIFFERENTIAL') {
    return { level: requested, reason: `Builds on the last good Full, run ${full.id}.`, base: full };
  }
  const newest = differential && differential.startedAt > full.startedAt ? differential : full;
  if (olderThan(newest, rules.maxDiffInterval, now)) {
    return upgradeToDifferential(`The last Full or Differential, run ${newest.id}, is older than Max Diff Interval.`);
  }
  if (rules.rerunFailedLevels && failedDifferential && failedDifferential.id > newest.id) {
    return upgradeToDifferential(`The last Differential, run ${failedDifferential.id}, failed.`);
  }
  return { level: requested, reason: `Builds on the last good backup, run ${latest.id}.`, base: latest };
}

function upgrade(requested: BackupLevel, level: BackupLevel, why: string): LevelDecision {
  return { level, reason: `Upgraded from ${titleOf(requested)}. ${why}` };
}

/** Accurate finds deletions by comparing with the chain's file records, and would miss them in a chain without. */
export function requireRecords(decision: LevelDecision, requested: BackupLevel, chain: readonly Link[]): LevelDecision {
  const lacking = chain.find(({ fileRecords }) => fileRecords !== 'KEPT');
  if (!lacking) return decision;
  const why = `Accurate needs the file records of run ${lacking.id}, which the catalog does not have.`;
  return upgrade(requested, 'FULL', why);
}

/** One engine makes a whole restore, so a chain that only two could read between them would be of no use. */
export function requireEngine(
  decision: LevelDecision,
  requested: BackupLevel,
  engine: Engine,
  chain: readonly Engine[],
): LevelDecision {
  if (chain.every((other) => other === engine)) return decision;
  const where = engine === 'FILES' ? 'behind a Storage daemon' : 'at a Location';
  const why = `The chain of run ${decision.base?.id} has Volumes ${where}, which one restore could not read along with this backup's.`;
  return upgrade(requested, 'FULL', why);
}

/** Why the next backup has to be a Full, if it has to. */
export function whyFull({ full, anyFull, failedFull }: PriorBackups, rules: LevelRules, now: Date): string | undefined {
  if (!full)
    return anyFull ? 'The FileSet or the Client is not that of any good Full.' : 'There is no good Full to build on.';
  if (olderThan(full, rules.maxFullInterval, now))
    return `The last Full, run ${full.id}, is older than Max Full Interval.`;
  if (rules.rerunFailedLevels && failedFull && failedFull.id > full.id)
    return `The last Full, run ${failedFull.id}, failed.`;
  return undefined;
}

function olderThan(backup: PriorBackup, seconds: number | undefined, now: Date): boolean {
  return !!seconds && secondsBetween(backup.startedAt, now) >= seconds;
}

/**
 * From when to save changes, by the client's clock, which is `skewSeconds` ahead of ours. That clock may have been
 * set back since the base was made; then the base's start, told by today's clock, is the earlier and safe time.
 */
export function sinceTime(base: { startedAt: Date | null; scannedAt: Date | null }, skewSeconds: number): Date {
  const started = addSeconds(base.startedAt ?? new Date(0), skewSeconds);
  return base.scannedAt && base.scannedAt < started ? base.scannedAt : started;
}
