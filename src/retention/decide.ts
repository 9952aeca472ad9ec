import { mayRecycle } from '../catalog/shared-volumes/limits.ts';
import { isGood } from '../protocol/vocabulary.ts';
import { type Chains, chainsOf } from './chains.ts';
import type { RunFacts, VolumeFacts } from './facts.ts';
import { covers, type Policy, selects } from './policy.ts';
import { catalogTerm, type Decision, decideByTerms, isFinished, keep, volumesTerm, volumeTerm } from './terms.ts';

// All of retention's rules. Nothing here reads a clock or the database.

export interface RunDecision extends Decision {
  run: RunFacts;
}

export interface VolumeDecision extends Decision {
  volume: VolumeFacts;
}

const IMPORT_UNDER_WAY = keep('IMPORT_UNDER_WAY', 'An import has not ended, and may bring runs that need it.');

/** Takes every run of some Jobs. Returns each run before the one that it builds on, which is the order to remove in. */
export function decideRuns(runs: readonly RunFacts[], policy: Policy, chains: Chains = chainsOf(runs)): RunDecision[] {
  /** For a run, one that stays and builds on it. */
  const neededBy = new Map<number | null, number>();
  const recordsNeeded = new Set<number | null>();

  return chains.dependentsFirst.map((run) => {
    const safeguard = safeguardOf(run, policy);
    let decision = safeguard ?? decideRun(run, policy, chains.newest.has(run.id), neededBy.get(run.id));
    if (decision.action === 'REMOVE') return { run, ...decision };

    const keepsRecords = safeguard !== undefined || recordsNeeded.has(run.id);
    if (!keepsRecords && !(run.level === 'INIT_CATALOG' && chains.newest.has(run.id))) {
      decision = decideRecords(run, policy, decision);
    }
    if (run.needsBase) {
      neededBy.set(run.baseRunId, run.id);
      if (keepsRecords || (run.fileRecords === 'KEPT' && decision.action === 'KEEP')) recordsNeeded.add(run.baseRunId);
    }
    return { run, ...decision };
  });
}

/** What keeps a run and its file records, whatever their age. */
function safeguardOf(run: RunFacts, policy: Policy): Decision | undefined {
  if (run.unfinished) return keep('UNFINISHED', 'It has not ended, or its After scripts have yet to run.');
  if (run.held) return keep('HELD', 'It is on hold.');
  if (isArchive(run, policy)) return keep('ARCHIVE', 'It is an Archive, or lies in a Pool or on a Volume that is.');
  if (run.readerId !== null) return keep('NEEDED', `Run ${run.readerId} needs it.`);
  return run.origin === 'IMPORT' && policy.importing ? IMPORT_UNDER_WAY : undefined;
}

export function isArchive({ type, pool, volumes }: RunFacts, policy: Policy): boolean {
  return type === 'ARCHIVE' || isArchivePool(pool, policy) || volumes.some((volume) => isArchiveVolume(volume, policy));
}

export function isArchiveVolume({ status, pool }: RunFacts['volumes'][number], policy: Policy): boolean {
  return status === 'ARCHIVE' || isArchivePool(pool, policy);
}

function isArchivePool(pool: string | null, { pools }: Policy): boolean {
  return pools.get(pool)?.PoolType === 'Archive';
}

function decideRun(run: RunFacts, policy: Policy, isNewest: boolean, dependent: number | undefined): Decision {
  const terms = [catalogTerm(run, policy, 'Job'), volumesTerm(run, policy)].filter((term) => term !== undefined);
  const byAge = decideByTerms(terms, policy);
  if (byAge.action === 'KEEP') return byAge;
  if (isNewest) {
    const what =
      run.type === 'BACKUP'
        ? `${run.level === 'FULL' ? 'Full' : 'backup'} that can be restored, that holds data, or that lacks no Volume`
        : 'InitCatalog';
    return keep('NEWEST_CHAIN', `It has expired, but is its Job's newest ${what}.`);
  }
  return dependent === undefined ? byAge : keep('NEEDED', `It has expired, but run ${dependent} builds on it.`);
}

/** For a run that stays. It can be restored without its records, so even the newest chain may lose them. */
function decideRecords(run: RunFacts, policy: Policy, kept: Decision): Decision {
  const hasFailed = (run.type === 'BACKUP' || run.level === 'INIT_CATALOG') && !isGood(run.status);
  if (!hasRecords(run)) return kept;
  const action = 'REMOVE_FILE_RECORDS';
  if (hasFailed && run.origin !== 'IMPORT' && covers(policy, 'FILES') && selects(policy, run)) {
    const use = run.type === 'BACKUP' ? 'restored' : 'compared with';
    return { action, reason: 'FAILED', message: `It ended ${run.status}, so its files cannot be ${use}.` };
  }
  const byAge = decideByTerms([catalogTerm(run, policy, 'File')], policy);
  return byAge.action === 'KEEP'
    ? kept
    : { ...byAge, action, message: `${byAge.message} The run stays. ${kept.message}` };
}

/** A backup that saved nothing counts too: it can be browsed through the records of its chain. */
export function hasRecords({ fileRecords, recordCount, needsBase, baseRunId }: RunFacts): boolean {
  return fileRecords === 'KEPT' && (recordCount > 0 || (needsBase && baseRunId !== null));
}

/** `isRemoved` tells which runs the same prune takes, if it has not done so yet. */
export function decideVolume(volume: VolumeFacts, policy: Policy, isRemoved: (runId: number) => boolean): Decision {
  const { status, enabled, writerClient: client, pool } = volume;
  if (status === 'WRITING') return keep('UNFINISHED', `Run ${volume.writerRunId} is writing it.`);
  if (volume.userId !== null) return keep('UNFINISHED', `Run ${volume.userId} has been given it.`);
  if (volume.held) return keep('HELD', `Run ${volume.writerRunId} is on hold.`);
  if (isArchiveVolume(volume, policy)) return keep('ARCHIVE', 'It is an Archive, or lies in a Pool that is.');
  if (volume.importedAt && policy.importing) return IMPORT_UNDER_WAY;
  if (isLeftover(volume)) {
    return covers(policy, 'VOLUMES') && selects(policy, { client, pool })
      ? { action: 'REMOVE', reason: 'FAILED', message: 'The run that was writing it failed.' }
      : keep('NOT_ASKED', 'The run that was writing it failed, but this prune was not asked to clear it.');
  }
  if (!isFinished(volume, policy)) {
    return keep('VOLUME_STATUS', `It does not expire while it is ${enabled ? status : 'disabled'}.`);
  }

  const byAge = decideByTerms([volumeTerm(volume, client, policy)], policy);
  if (byAge.action === 'KEEP') return byAge;
  const staying = volume.runs.find(({ id, dispensable }) => !dispensable && !isRemoved(id));
  if (staying) return keep('NEEDED', `It has expired, but run ${staying.id} is on it, and stays.`);
  return mayRecycle(volume, policy.pools.get(pool))
    ? byAge
    : keep('NO_RECYCLE', 'It has expired, but Recycle is off for it.');
}

/** Whether the Volume may go along with the last runs on it, when those are purged. */
export function mayPurge(volume: VolumeFacts, policy: Policy): boolean {
  if (volume.userId !== null) return false;
  return isLeftover(volume) || (isFinished(volume, policy) && mayRecycle(volume, policy.pools.get(volume.pool)));
}

function isLeftover({ status, writerClient }: VolumeFacts): boolean {
  return status === 'ERROR' && writerClient !== null;
}
