import { pause } from '../pause.ts';
import { call, persist, type Server } from '../protocol/client.ts';
import { MAX_PAGE_SIZE } from '../protocol/limits.ts';
import { type LogLineJson, RUN_ENDPOINTS, type RunJson } from '../protocol/rest/runs.ts';
import { isFinal, isGood } from '../protocol/vocabulary.ts';
import { ask, serverFromEnvironment } from './connection.ts';
import { formatLogLine, formatRun } from './output/format.ts';
import { print, remark, showStatusLine } from './output/print.ts';
import { progressBar } from './output/progress-bar.ts';

/** Long enough for a server to be restarted. */
const OUTAGE_SECONDS = 120;
const LONGEST_POLL_SECONDS = 1;
const LOG_EVERY_MS = 500;

/** Returns a function that reads the lines that the log has gained since its last call. */
export function logReader(server: Server, id: number): () => Promise<LogLineJson[]> {
  let after: string | undefined;
  return async () => {
    const lines: LogLineJson[] = [];
    for (let more = true, cursor = after; more; ) {
      const page = await call(server, RUN_ENDPOINTS.listLogLines, {
        params: { id },
        query: { first: MAX_PAGE_SIZE, after: cursor },
      });
      lines.push(...page.items);
      cursor = page.endCursor ?? cursor;
      more = page.hasNextPage;
      if (!more) after = cursor;
    }
    return lines;
  };
}

/** Polls until the run ends, calling `onPoll` with each state, the last included. */
export async function waitForRun(
  server: Server,
  id: number,
  onPoll?: (run: RunJson) => Promise<void>,
  signal?: AbortSignal,
): Promise<RunJson> {
  const poll = async (): Promise<RunJson> => {
    const run = await call(server, RUN_ENDPOINTS.getRun, { params: { id } });
    await onPoll?.(run);
    return run;
  };
  // A short run is seen to end soon after it does, and a long one costs few calls.
  for (let wait = 0.04; ; wait = Math.min(wait * 1.02, LONGEST_POLL_SECONDS)) {
    const run = await persist(OUTAGE_SECONDS, poll, () => signal?.throwIfAborted());
    if (isFinal(run.status)) return run;
    await pause(wait, signal);
    signal?.throwIfAborted();
  }
}

/** Prints a run that was just queued or, with `wait`, follows it and prints how it ended. */
export async function reportRun(queued: RunJson, wait: boolean | undefined): Promise<void> {
  const run = wait
    ? await follow(queued.id)
    : await ask(RUN_ENDPOINTS.getRun, { params: { id: queued.id } }).catch(() => queued);
  print(run, () => formatRun(run));
  if (isFinal(run.status) && !isGood(run.status)) process.exitCode = 1;
}

function follow(id: number): Promise<RunJson> {
  const server = serverFromEnvironment();
  const readLog = logReader(server, id);
  let lastWait: string | undefined;
  let frame = 0;
  let logReadAt = 0;
  return waitForRun(server, id, async (run) => {
    const isLogDue = isFinal(run.status) || Date.now() - logReadAt >= LOG_EVERY_MS;
    const lines = isLogDue ? await readLog() : [];
    if (isLogDue) logReadAt = Date.now();
    showStatusLine('');
    if (run.waitingFor && run.waitingFor.reason !== 'CLAIM' && run.waitingFor.message !== lastWait)
      remark(formatRun(run));
    lastWait = run.waitingFor?.message;
    for (const line of lines) remark(formatLogLine(line));
    if (run.status === 'RUNNING') showStatusLine(progressBar(run, frame++));
  });
}
