import type { Outcome } from '../../../protocol/agent/lease.ts';
import type { DaemonsTask } from '../../../protocol/agent/tasks.ts';
import { createListReader } from '../../file-lists/read.ts';
import type { Lease, RunCaller } from '../../lease.ts';
import type { RunLog } from '../../run-log.ts';
import { orderStop, type SharedState } from '../../shared-state.ts';
import { createReporter } from '../reporter.ts';
import { Tally } from '../tally.ts';
import { backUp } from './backup.ts';
import { restore } from './restore.ts';
import { verify } from './verify.ts';

interface Means {
  lease: Lease;
  state: SharedState;
  log: RunLog;
  allowScripts: readonly string[];
  stop: AbortSignal;
}

/** Has File and Storage daemons do a backup, restore or Verify. It only waits for sockets, so it needs no thread. */
export async function commandDaemons(
  task: DaemonsTask,
  { lease, state, log, allowScripts, stop }: Means,
  call: RunCaller,
): Promise<Outcome> {
  const { work, variables } = task;
  const reporter = createReporter(lease, state, log.add, work.type === 'BACKUP' ? work.quotaBytes : null);
  const readList = createListReader({ variables, allowScripts, onLine: (text) => log.add('INFO', text), signal: stop });
  const context = { task, call, reporter, tally: new Tally(reporter), readList, stop };
  const halt = (): void => orderStop(state);
  stop.addEventListener('abort', halt);
  try {
    if (work.type === 'BACKUP') return await backUp(work, context);
    return await (work.type === 'RESTORE' ? restore(work, context) : verify(work, context));
  } finally {
    stop.removeEventListener('abort', halt);
  }
}
