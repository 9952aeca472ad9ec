import { isAbsolute } from 'node:path';
import { DirigentError } from '../../../errors.ts';
import type { Outcome } from '../../../protocol/agent/lease.ts';
import type { RestoreSource, RestoreTask } from '../../../protocol/agent/tasks.ts';
import { causeOf } from '../../../system-errors.ts';
import { showPath } from '../../../volume/byte-path.ts';
import { loadDigests } from '../../../volume/digest.ts';
import type { StoreAt } from '../../../volume/stores/store.ts';
import { ChosenPaths } from '../chosen-paths.ts';
import type { Reporter } from '../reporter.ts';
import { Tally } from '../tally.ts';
import { ChainRestorer } from './extract/chain-restorer.ts';
import { Extractor } from './extract/extractor.ts';
import { Relocation } from './extract/relocation.ts';
import { Target } from './extract/target.ts';
import { storesOf } from './stores.ts';

/** Recreates, under Where, the tree as of the last of the task's sources. Needs nothing but their Volumes. */
export function restore(task: RestoreTask, reporter: Reporter): Promise<Outcome> {
  return restoreFrom(storesOf(task, reporter), task, reporter);
}

export async function restoreFrom(
  stores: StoreAt,
  task: RestoreTask,
  reporter: Pick<Reporter, 'log' | 'progress'>,
): Promise<Outcome> {
  await loadDigests();
  const tally = new Tally(reporter);
  const target = openTarget(task);
  const chosen = task.paths ? new ChosenPaths(task.paths.map(atob)) : undefined;
  const extractor = new Extractor(target, tally);
  const restorer = new ChainRestorer(stores, extractor, tally, new Relocation(task, extractor), chosen);
  let wasCutShort = true;
  try {
    wasCutShort = !(await restoreChain(task.sources, restorer, target, tally));
  } finally {
    await extractor.finish(wasCutShort);
  }
  for (const path of chosen && !wasCutShort ? chosen.missing() : [])
    tally.log('ERROR', `Could not restore ${showPath(path)}: it is not in the backup.`);
  for (const warning of target.shortfalls.warnings()) tally.log('WARNING', warning);
  for (const line of target.kept.logLines(task.replace)) tally.log('INFO', line);
  if (tally.files + target.kept.files + target.kept.directories + tally.progress.errors === 0)
    tally.log('ERROR', `Nothing was restored: there is no file in run ${task.sources.at(-1)?.runId}.`);
  return tally.outcome();
}

/**
 * Resolves to false if it stopped at a backup that is out of reach. Going on would bring back what that one records as
 * deleted, and no later restore would remove it. Only for a backup that is lost is that the lesser harm.
 */
async function restoreChain(
  sources: readonly RestoreSource[],
  restorer: ChainRestorer,
  target: Target,
  tally: Tally,
): Promise<boolean> {
  for (const [place, source] of [...sources.entries()].reverse()) {
    const older = sources[place - 1];
    const reading = await restorer.restore(source, !older);
    if (reading === 'outOfReach') {
      const advice = `Run it again once the Volume can be read${older ? `, or restore run ${older.runId}` : ''}.`;
      tally.log('ERROR', `The restore stops, as a Volume of run ${source.runId} is out of reach. ${advice}`);
      return false;
    }
    if (reading === 'lost' && older) {
      target.mayBeStale = true;
      const doubt = 'files restored from earlier backups may be out of date, or may have been deleted';
      const advice = 'If you find a whole copy, restore to a fresh directory.';
      tally.log('ERROR', `Since part of run ${source.runId} is lost, ${doubt}. ${advice}`);
    }
  }
  return true;
}

function openTarget({ where, replace }: RestoreTask): Target {
  if (!isAbsolute(where)) throw new DirigentError('BAD_INPUT', `Where must be an absolute path, not "${where}".`);
  try {
    return new Target(where, replace);
  } catch (error) {
    throw new DirigentError('UNAVAILABLE', `Could not restore to ${where}: ${causeOf(error)}.`);
  }
}
