import { visiblePart } from '../../access/visibility.ts';
import { isFinal } from '../../protocol/vocabulary.ts';
import { resourcesOf } from '../../resources/configuration.ts';
import { type Arguments, badInput, readArguments, readNumber, splitArgument, writeItAs } from '../arguments.ts';
import type { Call, Command } from '../command.ts';
import { findNamedRun } from '../named-runs.ts';
import { choose, chooseResource } from '../prompts.ts';
import { reportOf } from '../report.ts';
import { showClient, showStorage } from '../status/daemons.ts';
import { showDirector, showRunning, showTerminated } from '../status/director.ts';
import { showScheduler } from '../status/scheduler.ts';

const USAGE =
  'director [days=<number>] | client=<name> | storage=<name> | scheduler [schedule=<name>] [job=<name>] [client=<name>] [days=<number>] | jobid=<id> | all';
const MENU = { what: 'kind of status', heading: 'Status available for:', prompt: 'Select daemon type for status' };
const SUBJECTS = ['Director', 'Storage', 'Client', 'Scheduler', 'All'];
const MAX_DAYS = 366;

export const STATUS: Command = {
  summary: 'Show what runs, what is to run, and how a daemon or an agent is',
  usage: USAGE,
  inScripts: true,
  async run(call: Call): Promise<void> {
    const [first = call.batch ? 'director' : (await choose(call, MENU, () => SUBJECTS)).choice, ...rest] = call.words;
    const { keyword, value } = splitArgument(first);
    if (keyword.startsWith('dir')) return showDirector(call, daysIn(readArguments(rest, ['days=']), 1));
    if (keyword.startsWith('sched')) {
      const named = readArguments(value === undefined ? rest : [first, ...rest], [
        'schedule=',
        'job=',
        'client=',
        'days=',
      ]);
      return showScheduler(call, named, daysIn(named, 7));
    }
    if (rest.length > 0) throw writeItAs(`status ${USAGE}`);
    if (keyword === 'client') return showClient(call, await chooseResource(call, 'Client', value));
    if (keyword === 'storage') return showStorage(call, await chooseResource(call, 'Storage', value));
    if (keyword === 'all') return showAll(call);
    const run =
      keyword.endsWith('jobid') && (await findNamedRun(call.ctx, readArguments([first], ['jobid=', 'ujobid='])));
    if (!run) throw writeItAs(`status ${USAGE}`);
    if (isFinal(run.status)) showTerminated(call, [run]);
    else await showRunning(call, [run]);
    call.say(...reportOf(call.config, run));
  },
};

/** One daemon for each call. */
async function showAll(call: Call): Promise<void> {
  const visible = visiblePart(call.ctx.actor, call.config);
  const daemons = [...resourcesOf(visible, 'Storage'), ...resourcesOf(visible, 'Client')];
  const place = call.resume<number>() ?? -1;
  const daemon = daemons[place];
  if (place < 0) await showDirector(call, 1);
  else if (daemon?.kind === 'Storage') await showStorage(call, daemon);
  else if (daemon) await showClient(call, daemon);
  if (place + 1 < daemons.length) call.again(place + 1);
}

function daysIn(named: Arguments, usual: number): number {
  const days = readNumber(named, 'days') ?? usual;
  if (days > MAX_DAYS) throw badInput(`days= may be ${MAX_DAYS} at most, not ${days}.`);
  return days;
}
