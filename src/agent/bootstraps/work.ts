import { hasCode, messageOf } from '../../errors.ts';
import type { Outcome } from '../../protocol/agent/lease.ts';
import type { RestoreTask } from '../../protocol/agent/tasks.ts';
import { isGood } from '../../protocol/vocabulary.ts';
import { causeOf } from '../../system-errors.ts';
import { bootstrapPath, writeWhole } from '../../volume/stores/directory/bootstrap-file.ts';
import type { RunCaller } from '../lease.ts';
import type { RunLog } from '../run-log.ts';

// What a Client's agent does about bootstraps, before a restore and after a backup.

/** Has the catalog say which files a restore of chosen paths needs. */
export async function narrowRestore(
  task: RestoreTask,
  call: RunCaller,
  log: Pick<RunLog, 'add'>,
): Promise<RestoreTask> {
  if (!task.paths) return task;
  const { runs, obstacle } = await call('findNeeded', {});
  if (obstacle) log.add('INFO', `The Volumes are read through, because ${obstacle}.`);
  const wanted = new Map(runs.map((run) => [run.runId, run.wanted]));
  const sources = task.sources.map((source) => ({ ...source, wanted: wanted.get(source.runId) ?? source.wanted }));
  return { ...task, sources };
}

/** Stores the bootstrap beside a good backup's Volumes. The backup is whole without it, so a failure only warns. */
export async function keepBootstrap(outcome: Outcome, call: RunCaller, log: Pick<RunLog, 'add'>): Promise<Outcome> {
  if (!outcome.backup?.volumes || !isGood(outcome.status)) return outcome;
  try {
    const { file } = await call('keepBootstrap', {});
    if (file) {
      const path = bootstrapPath(file.directory, file.volume);
      await writeWhole(path, file.text, 'fail').catch((error: unknown) => {
        throw new Error(`${path}: ${causeOf(error)}.`);
      });
    }
    return outcome;
  } catch (error) {
    if (hasCode(error, 'LEASE_LOST')) throw error;
    const reason = `The bootstrap could not be stored beside the Volumes. ${messageOf(error)}`;
    log.add('WARNING', reason);
    return { ...outcome, status: 'WARNING', reason: outcome.reason ?? reason };
  }
}
