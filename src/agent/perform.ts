import { hasCode, messageOf } from '../errors.ts';
import { MAX_LOG_TEXT, type Outcome } from '../protocol/agent/lease.ts';
import type { ConsoleReply } from '../protocol/agent/steps.ts';
import type { Task } from '../protocol/agent/tasks.ts';
import { outcomeVariables } from '../protocol/command-line.ts';
import { isGood, type Verdict, worse } from '../protocol/vocabulary.ts';
import { sendBootstrap, writeBootstrap } from './bootstraps/directives.ts';
import { keepBootstrap, narrowRestore } from './bootstraps/work.ts';
import { runEngine } from './engine-thread.ts';
import { commandDaemons } from './engines/daemons/run.ts';
import { readListsOf } from './file-lists/for-run.ts';
import { callForRun, type Lease, type RunCaller } from './lease.ts';
import type { RunLog } from './run-log.ts';
import { runSteps } from './scripts/steps.ts';
import { readProgress, type SharedState } from './shared-state.ts';

export interface Performance {
  lease: Lease;
  state: SharedState;
  log: RunLog;
  allowScripts: readonly string[];
  allowBootstraps: readonly string[];
  /** Aborts when the lease is lost or the agent stops. */
  stop: AbortSignal;
  /** Default: the files engine in a thread of its own. */
  engine?: typeof runEngine;
}

/** What a Client's After scripts still get, once the run is out of our hands. */
const CLEAN_UP_MS = 60_000;

/** Does one stage of a run: the scripts before, the work, and the scripts after. Never rejects. */
export async function perform(claimed: Task, performance: Performance): Promise<Outcome> {
  const task = { ...claimed, variables: { ...claimed.variables, P: String(process.pid) } };
  const { lease, state, log, allowScripts, allowBootstraps, stop } = performance;
  const call: RunCaller = (name, body) => callForRun(lease, name, body, () => stop.throwIfAborted());
  const steps = {
    variables: task.variables,
    allowScripts,
    log,
    runConsole: (index: number): Promise<ConsoleReply> => call('runConsoleStep', { index }),
  };
  const stopped = (verdict: Verdict): Verdict =>
    stop.aborted ? { status: 'ERROR', reason: messageOf(stop.reason) } : verdict;
  const scriptsOnly = task.type === 'SCRIPTS' ? task : undefined;

  let verdict: Verdict = { status: scriptsOnly?.status ?? 'OK' };
  verdict = stopped(
    await runSteps('Before', task.before, verdict, { ...steps, progress: readProgress(state), signal: stop }),
  );
  if (isGood(verdict.status))
    verdict = stopped(worse(verdict, await readListsOf(task, { call, log, allowScripts, stop })));
  let work: Outcome | undefined;
  if (task.type !== 'SCRIPTS' && isGood(verdict.status)) {
    work = await doWork(task, performance, call).catch(
      (error: unknown): Outcome => ({ status: 'ERROR', reason: messageOf(error), progress: readProgress(state) }),
    );
    verdict = worse(verdict, work);
  }

  if (scriptsOnly?.bootstrap && isGood(verdict.status)) {
    const variables = { ...task.variables, ...outcomeVariables(verdict.status, scriptsOnly) };
    const context = { call, variables, allowScripts, allowBootstraps, log, signal: stop };
    const act = scriptsOnly.bootstrap.action === 'READ' ? sendBootstrap : writeBootstrap;
    verdict = worse(verdict, await act(scriptsOnly.bootstrap, context));
  }

  // A script that restarts what another has stopped must run, however the run came to its end.
  const signal = scriptsOnly ? stop : delayed(stop, CLEAN_UP_MS);
  const progress = work?.progress ?? readProgress(state);
  const seen =
    hasCode(stop.reason, 'LEASE_LOST') && stop.reason.details.runStatus === 'CANCELED'
      ? ({ status: 'CANCELED' } as const)
      : verdict;
  verdict = worse(
    verdict,
    await runSteps('After', task.after, seen, { ...steps, progress: scriptsOnly ?? progress, signal }),
  );
  if (scriptsOnly && stop.aborted) verdict = worse(verdict, { status: 'WARNING', reason: messageOf(stop.reason) });

  const status = verdict.status === 'CANCELED' ? 'ERROR' : verdict.status;
  return { ...work, status, reason: verdict.reason?.slice(0, MAX_LOG_TEXT), progress };
}

async function doWork(
  given: Exclude<Task, { type: 'SCRIPTS' }>,
  performance: Performance,
  call: RunCaller,
): Promise<Outcome> {
  if (given.type === 'DAEMONS') return commandDaemons(given, performance, call);
  const { lease, state, log, stop, engine = runEngine } = performance;
  const task = given.type === 'RESTORE' ? await narrowRestore(given, call, log) : given;
  return keepBootstrap(await engine({ task, lease, state }, log.add, stop), call, log);
}

function delayed(signal: AbortSignal, milliseconds: number): AbortSignal {
  const later = new AbortController();
  const begin = (): unknown => setTimeout(() => later.abort(signal.reason), milliseconds).unref();
  if (signal.aborted) begin();
  else signal.addEventListener('abort', begin);
  return later.signal;
}
