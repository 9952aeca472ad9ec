import { isFinal, RUN_STATUSES, titleOf } from '../../protocol/vocabulary.ts';
import { formatCount } from '../../quantities.ts';
import { directorOf } from '../../resources/configuration.ts';
import type { RunFilter } from '../../runs/list.ts';
import type { Run } from '../../runs/run.ts';
import { explainWaits } from '../../runs/start/waits.ts';
import { VERSION } from '../../version.ts';
import type { Call } from '../command.ts';
import { ENDINGS, formatTime, withSuffix } from '../formats.ts';
import { readRuns, UNFINISHED } from '../named-runs.ts';
import { showScheduled } from './scheduler.ts';

const RULE = '='.repeat(70);
const TERMINATED_SHOWN = 10;

export async function showDirector(call: Call, days: number): Promise<void> {
  const { name } = directorOf(call.config);
  call.say(`${name} Version: ${VERSION} (Dirigent)`, `Configuration revision ${call.config.revision.number}.`);
  call.give({ header: { director: name, version: VERSION } });
  showScheduled(call, days);
  await showRuns(call, {});
}

export async function showRuns(call: Call, filter: RunFilter): Promise<void> {
  await showRunning(call, await readRuns(call.ctx, { ...filter, ...UNFINISHED }));
  showTerminated(
    call,
    await readRuns(call.ctx, { ...filter, statuses: RUN_STATUSES.filter(isFinal) }, TERMINATED_SHOWN),
  );
}

export async function showRunning({ ctx, config, say, give }: Call, runs: readonly Run[]): Promise<void> {
  const waits = await explainWaits(ctx, runs);
  const running = runs.map((run) => ({
    ...commonOf(run),
    name: run.name,
    status: run.status === 'RUNNING' ? 'is running' : `is waiting. ${waits.get(run.id)?.message ?? ''}`,
    start_time: run.startedAt ? formatTime(config, run.startedAt, 'short') : '',
  }));
  give({ running });
  const lines = running.map(
    ({ jobid, level, name, status }) =>
      `${String(jobid).padStart(6)} ${level.slice(0, 7).padEnd(7)} ${name.padEnd(20)} ${status}`,
  );
  say(
    '',
    'Running Jobs:',
    ...(lines.length > 0 ? [' JobId Level   Name                       Status', RULE, ...lines] : ['No Jobs running.']),
    '====',
  );
}

export function showTerminated({ config, say, give }: Call, runs: readonly Run[]): void {
  const terminated = runs.map((run) => ({
    ...commonOf(run),
    name: run.job,
    status: isFinal(run.status) ? ENDINGS[run.status].short : 'Other',
    finished: run.endedAt ? formatTime(config, run.endedAt, 'short') : '',
  }));
  give({ terminated });
  if (runs.length === 0) say('No Terminated Jobs.');
  else say('', 'Terminated Jobs:', ' JobId  Level    Files      Bytes   Status   Finished        Name ', RULE);
  for (const { jobid, level, files, bytes, status, finished, name } of terminated) {
    const size = withSuffix(bytes);
    say(
      `${String(jobid).padStart(6)}  ${level.slice(0, 4).padEnd(6)} ${formatCount(files).padStart(8)} ${size.padStart(10)}  ${status.padEnd(7)}  ${finished} ${name}`,
    );
  }
}

function commonOf({ id, type, level, files, bytes }: Run): {
  jobid: number;
  type: string;
  level: string;
  files: number;
  bytes: number;
} {
  return { jobid: id, type: titleOf(type), level: level ? titleOf(level) : '', files, bytes };
}
