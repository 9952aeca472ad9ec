import type { Outcome } from '../../../protocol/agent/lease.ts';
import type { WorkerInput } from '../../engine-thread.ts';
import { createReporter, type Reporter } from '../reporter.ts';
import { backUp } from './backup.ts';
import { restore } from './restore.ts';
import { verify } from './verify/verify.ts';

/** Carries out a backup, restore or Verify in the calling thread, which it blocks while it waits for the disk. */
export function runTask({ task, lease, state }: WorkerInput, log: Reporter['log']): Promise<Outcome> {
  const reporter = createReporter(lease, state, log, task.type === 'BACKUP' ? task.quotaBytes : null);
  if (task.type === 'VERIFY') return verify(task, reporter);
  return task.type === 'BACKUP' ? backUp(task, reporter) : restore(task, reporter);
}
