import { hasCode } from '../../errors.ts';
import { cancelRun } from '../../runs/end/cancel.ts';
import { type Arguments, readArguments, writeItAs } from '../arguments.ts';
import type { Call, Command } from '../command.ts';
import { findNamedRun, parseRunIds, readRuns, UNFINISHED } from '../named-runs.ts';
import { choose, confirm } from '../prompts.ts';

const USAGE = 'jobid=<id>[,<id>...] | ujobid=<unique-name> | job=<name> | all [yes]';
const KEYWORDS = ['jobid', 'ujobid', 'job', 'all'];
/** In one call. */
const AT_A_TIME = 50;

export const CANCEL: Command = {
  summary: 'Cancel runs',
  usage: USAGE,
  inScripts: true,
  async run(call: Call): Promise<void> {
    const named = readArguments(call.words, ['jobid=', 'ujobid=', 'job=', 'all']);
    const given = KEYWORDS.filter((keyword) => named.has(keyword));
    if (given.length > 1 || (given.length === 0 && call.batch)) throw writeItAs(`cancel ${USAGE}`);
    const isNamed = named.has('jobid') || named.has('ujobid');
    const ids = given.length > 0 ? await call.pin(() => findIds(call, named)) : [await chooseRun(call)];
    if (ids.length === 0) return call.say('No Jobs running.');
    if (!isNamed && !confirm(call, named, `Confirm cancel of JobId ${ids.join(',')}`)) return;

    const start = call.resume<number>() ?? 0;
    const end = call.session ? start + AT_A_TIME : ids.length;
    for (const id of ids.slice(start, end)) {
      try {
        call.say(`JobId ${id}, Job ${(await cancelRun(call.ctx, id)).name} marked to be canceled.`);
      } catch (error) {
        // One that has ended meanwhile must not spare the others.
        if (ids.length === 1 || !hasCode(error, 'CONFLICT')) throw error;
        call.say(error.message);
      }
    }
    if (end < ids.length) call.again(end);
  },
};

async function findIds({ ctx }: Call, named: Arguments): Promise<number[]> {
  const list = named.get('jobid');
  if (list !== undefined) return parseRunIds(list);
  const run = await findNamedRun(ctx, named);
  return (run ? [run] : await readRuns(ctx, { ...UNFINISHED, job: named.get('job') })).map(({ id }) => id);
}

async function chooseRun(call: Call): Promise<number> {
  const menu = { what: 'unfinished Job', heading: 'Select Job:', prompt: 'Choose Job to cancel' };
  const list = async (): Promise<string[]> =>
    (await readRuns(call.ctx, UNFINISHED)).map(({ id, name }) => `JobId=${id} Job=${name}`);
  return Number.parseInt((await choose(call, menu, list)).choice.slice('JobId='.length), 10);
}
