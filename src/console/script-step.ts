import type { Context } from '../context.ts';
import { DirigentError } from '../errors.ts';
import { PLAIN_MODE } from '../protocol/agent/console.ts';
import type { ConsoleReply } from '../protocol/agent/steps.ts';
import { commandWords, outcomeVariables } from '../protocol/command-line.ts';
import { getConfiguration } from '../resources/load.ts';
import { type Lease, renewLease } from '../runs/lease.ts';
import { planOf } from '../runs/plan/plan.ts';
import { scriptsIn } from '../runs/plan/stages.ts';
import { variablesOf } from '../runs/plan/variables.ts';
import { queueChild } from '../runs/queue/clones.ts';
import { type JobRequest, type Run, verdictOf } from '../runs/run.ts';
import { interpret } from './interpreter.ts';
import { textRenderer } from './render.ts';

const MAX_LINES = 1000;

/** Carries out a RunScript's Console command, when the agent that holds the run has come to it. */
export async function runConsoleStep(ctx: Context, lease: Lease, index: number): Promise<ConsoleReply> {
  // The command makes transactions of its own, which may take locks that come before the run's row.
  const run = await renewLease(ctx, lease);
  const config = await getConfiguration(ctx, run.revisionId);
  const plan = planOf(config, run);
  const { before, after } = scriptsIn(plan, run.stage);
  const script = [...before, ...after].find((candidate) => candidate.index === index && candidate.kind === 'CONSOLE');
  if (!script) throw new DirigentError('NOT_FOUND', `Run ${run.id} has no Console command ${index} at this stage.`);

  const variables = {
    ...(await variablesOf(ctx.db, config, run, plan)),
    ...outcomeVariables(verdictOf(run).status, run),
  };
  const queue = async (request: JobRequest, when?: Date): Promise<Run> => {
    if (when) throw new DirigentError('UNSUPPORTED', 'when= is not offered in a RunScript.');
    return queueChild(ctx, await getConfiguration(ctx), run, request, `${run.stage} ${index}`);
  };
  const caller = { ctx: { ...ctx, actor: { name: `run ${run.id} of ${run.job}` } }, mode: { ...PLAIN_MODE }, queue };
  const { parts, failure, next } = await interpret(caller, () => commandWords(script.text, variables));
  if (failure) return { ok: false, lines: [failure.message] };
  const lines = parts.map(textRenderer(true)).join('').split('\n').filter(Boolean);
  const isCut = next !== undefined || lines.length > MAX_LINES;
  return { ok: true, lines: isCut ? [...lines.slice(0, MAX_LINES), 'The rest is left out.'] : lines };
}
