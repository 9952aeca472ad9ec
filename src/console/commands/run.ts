import { titleOf } from '../../protocol/vocabulary.ts';
import { type PlanColumns, planColumns } from '../../runs/plan/columns.ts';
import { planRun } from '../../runs/plan/plan.ts';
import { authorizeRequest } from '../../runs/queue/authorize.ts';
import { rerun } from '../../runs/queue/requests.ts';
import { parseRunArguments } from '../../runs/queue/run-arguments.ts';
import type { JobRequest, Run } from '../../runs/run.ts';
import { getRunFor } from '../../runs/visible.ts';
import { type Arguments, badInput, readArguments, readSwitch, writeItAs } from '../arguments.ts';
import type { Call, Command, SessionCall } from '../command.ts';
import { formatTime, parseTime } from '../formats.ts';
import { parseRunIds } from '../named-runs.ts';
import { chooseResource, confirm, review } from '../prompts.ts';

const OVERRIDES = ['job', 'level', 'pool', 'storage', 'priority', 'accurate', 'jobid', 'since'];
/** Scripts often spell these out. They are taken if the run will indeed use them. */
const CHECKED = { client: 'client', fileset: 'fileSet', catalog: 'catalog', storage: 'storage', pool: 'pool' } as const;
const KNOWN = [...new Set([...OVERRIDES, ...Object.keys(CHECKED), 'when', 'spooldata'])].map(
  (keyword) => `${keyword}=`,
);

export const RUN: Command = {
  summary: 'Queue a run of a Job',
  usage:
    'job=<name> [level=<level>] [pool=<name>] [storage=<name>] [priority=<number>] [when=<time>] [accurate=<yes|no>] [spooldata=<yes|no>] [jobid=<id>] [yes]',
  inScripts: true,
  async run(call: Call): Promise<void> {
    const spelled = call.words.map((word) => (word.includes('=') || /^yes$/i.test(word) ? word : `job=${word}`));
    let named = readArguments(spelled, KNOWN);
    if (!named.has('job')) {
      if (call.batch) throw writeItAs('run job=NAME');
      const job = await chooseResource(call, 'Job', undefined, ({ settings }) => settings.Type !== 'Restore');
      named = new Map([...named, ['job', job.name]]);
    }
    for (;;) {
      const { request, when, plan } = await readRequest(call, named);
      const answer =
        call.batch ||
        named.has('yes') ||
        review(call, titleOf(plan.type), {
          JobName: request.job,
          Level: plan.level && titleOf(plan.level),
          Client: plan.client,
          FileSet: plan.fileSet,
          Pool: plan.pool,
          Storage: plan.storage,
          When: formatTime(call.config, when ?? call.ctx.clock(), 'iso'),
          Priority: plan.priority,
        });
      if (answer === false) return;
      if (answer !== true) named = new Map([...named, ...readArguments(answer, KNOWN)]);
      else {
        if (named.has('since')) call.say('since= has no effect: a backup starts from the one that it builds on.');
        return sayQueued(call, await call.queue(request, when));
      }
    }
  },
};

async function readRequest(
  { ctx, config }: Call,
  named: Arguments,
): Promise<{ request: JobRequest; when?: Date; plan: PlanColumns }> {
  const overrides = [...named].flatMap(([keyword, value]) =>
    OVERRIDES.includes(keyword) ? `${keyword}=${value}` : [],
  );
  const request = { ...parseRunArguments(overrides), spoolData: readSwitch(named, 'spooldata') };
  await authorizeRequest(ctx, config, request);
  const plan = planColumns(config, request, planRun(config, request));
  for (const [keyword, column] of Object.entries(CHECKED)) {
    const [asked, used] = [named.get(keyword), plan[column]];
    if (asked === undefined || used === null || asked === used) continue;
    throw badInput(
      `Job "${request.job}" would run with ${keyword}=${used}, and cannot be given "${asked}". Change its configuration.`,
    );
  }
  const when = named.get('when');
  return { request, when: when === undefined ? undefined : parseTime(config, 'when', when), plan };
}

export const RERUN: Command = {
  summary: 'Queue again what finished runs did',
  usage: 'jobid=<id>[,<id>...] [yes]',
  async run(call: SessionCall): Promise<void> {
    const named = readArguments(call.words, ['jobid=']);
    const list = named.get('jobid');
    if (list === undefined) throw writeItAs('rerun jobid=ID');
    const ids = parseRunIds(list);
    for (const id of ids) await getRunFor(call.ctx, 'RERUN', id);
    if (!confirm(call, named, `Rerun JobId ${ids.join(',')}?`)) return call.say('Job not run.');
    for (const id of ids) sayQueued(call, await rerun(call.ctx, id, `${call.session.idempotencyKey} ${id}`));
  },
};

export function sayQueued({ say, give }: Call, { id }: Run): void {
  say(`Job queued. JobId=${id}`);
  give({ run: { jobid: String(id) } });
}
