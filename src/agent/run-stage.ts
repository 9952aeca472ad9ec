import { messageOf } from '../errors.ts';
import type { Logger } from '../log.ts';
import { pause } from '../pause.ts';
import { MAX_LOG_LINES } from '../protocol/agent/lease.ts';
import type { Task } from '../protocol/agent/tasks.ts';
import { callForRun, type Lease } from './lease.ts';
import { perform } from './perform.ts';
import { createRunLog } from './run-log.ts';
import { createSharedState, readProgress } from './shared-state.ts';

export interface StageOptions {
  heartbeatSeconds: number;
  allowScripts: readonly string[];
  allowBootstraps: readonly string[];
  log: Logger;
  /** The agent's own stop. */
  signal: AbortSignal;
}

const WORK = { BACKUP: 'the backup', RESTORE: 'the restore', VERIFY: 'the Verify' };

/** Carries out one stage of a run while keeping its lease, and reports how it ended. Never rejects. */
export async function runStage(
  task: Task,
  lease: Lease,
  { heartbeatSeconds, allowScripts, allowBootstraps, log, signal }: StageOptions,
): Promise<void> {
  const label = `Run ${task.runId} (${task.job})`;
  const state = createSharedState();
  const lines = createRunLog();
  const stop = new AbortController();
  const ended = new AbortController();
  const stopWithAgent = (): void => stop.abort(new Error('Its agent was stopped while it ran.'));
  const giveUp = (): void => signal.throwIfAborted();
  const heartbeat = (): Promise<unknown> =>
    callForRun(lease, 'heartbeat', { progress: readProgress(state), logs: lines.take() }, giveUp);

  const keepLease = async (): Promise<void> => {
    for (;;) {
      if (lines.waiting < MAX_LOG_LINES) await pause(heartbeatSeconds, ended.signal);
      if (ended.signal.aborted) return;
      await heartbeat();
    }
  };

  const stage = titleOf(task);
  log.info(`${label}: starting ${stage}.`);
  if (signal.aborted) stopWithAgent();
  signal.addEventListener('abort', stopWithAgent);
  // Without the lease, nothing that the task does can count.
  const keeping = keepLease().then(
    () => undefined,
    (error: unknown) => {
      stop.abort(error);
      return { error };
    },
  );
  const outcome = await perform(task, { lease, state, log: lines, allowScripts, allowBootstraps, stop: stop.signal });
  ended.abort();

  try {
    const lost = await keeping;
    if (lost) throw lost.error;
    while (lines.waiting > MAX_LOG_LINES) await heartbeat();
    await callForRun(lease, 'finish', { ...outcome, logs: lines.take() }, giveUp);
    // Not how the run ended, which the server decides and logs.
    log.info(`${label}: finished ${stage}${outcome.reason ? ` with ${outcome.status}. ${outcome.reason}` : '.'}`);
  } catch (error) {
    log.warn(`${label} was given up: ${messageOf(error)}`);
  } finally {
    signal.removeEventListener('abort', stopWithAgent);
  }
}

/** One agent may be given several stages of a run, and its log must not show them as several runs. */
function titleOf(task: Task): string {
  if (task.type !== 'SCRIPTS') return WORK[task.type === 'DAEMONS' ? task.work.type : task.type];
  if (task.before.length + task.fileLists.length > 0 || task.bootstrap?.action === 'READ') return 'the Before steps';
  return task.after.length > 0 || task.bootstrap ? 'the After steps' : 'the Admin Job';
}

/** Ends a run without beginning it. Never rejects. */
export async function declineRun(lease: Lease, reason: string, log: Logger): Promise<void> {
  log.warn(`Run ${lease.runId} was declined: ${reason}`);
  const outcome = { status: 'ERROR', reason, progress: readProgress(createSharedState()) } as const;
  await callForRun(lease, 'finish', outcome).catch((error: unknown) => log.warn(messageOf(error)));
}
