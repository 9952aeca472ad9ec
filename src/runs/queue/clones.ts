import type { Context } from '../../context.ts';
import { DirigentError } from '../../errors.ts';
import { commandWords } from '../../protocol/command-line.ts';
import type { Configuration } from '../../resources/configuration.ts';
import type { NewLogLine } from '../log.ts';
import type { Plan } from '../plan/plan.ts';
import { variablesOf } from '../plan/variables.ts';
import type { JobRequest, Run } from '../run.ts';
import { queueRun } from './queue.ts';
import { parseRunArguments } from './run-arguments.ts';

/** Queues the runs that a Job's `Run` directives name, and returns the lines for its log. */
export async function startClones(ctx: Context, config: Configuration, run: Run, plan: Plan): Promise<NewLogLine[]> {
  const texts = plan.job?.settings.Run ?? [];
  // A later attempt's clones were started by the first.
  if (texts.length === 0 || run.parentRunId !== null || run.attempt > 1 || plan.type === 'RESTORE') return [];
  const variables = await variablesOf(ctx.db, config, run, plan);
  const lines: NewLogLine[] = [];
  for (const [index, text] of texts.entries()) {
    try {
      const request = parseRunArguments(commandWords(text, variables));
      const clone = await queueChild(ctx, config, run, request, `clone ${index}`);
      lines.push({ severity: 'INFO', text: `Queued run ${clone.id}, of Job "${clone.job}".` });
    } catch (error) {
      if (!(error instanceof DirigentError)) throw error;
      lines.push({ severity: 'ERROR', text: `Could not start "${text}". ${error.message}` });
    }
  }
  return lines;
}

/** Queues a run for another, once for each `occasion`. A run that was started so starts none, so nothing can loop. */
export function queueChild(
  ctx: Context,
  config: Configuration,
  parent: Run,
  request: JobRequest,
  occasion: string,
): Promise<Run> {
  if (parent.parentRunId !== null) {
    throw new DirigentError(
      'CONFLICT',
      `Run ${parent.id} was started by run ${parent.parentRunId}, so it starts no others.`,
    );
  }
  const key = JSON.stringify(['RUN', parent.id, occasion]);
  return queueRun({ ...ctx, actor: { name: parent.job } }, config, {
    request,
    origin: 'RUN',
    key,
    parentRunId: parent.id,
  });
}
