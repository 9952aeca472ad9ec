import { hasCode, messageOf } from '../../errors.ts';
import type { Progress } from '../../protocol/agent/lease.ts';
import { isDue } from '../../protocol/agent/rules.ts';
import type { ConsoleReply, Step } from '../../protocol/agent/steps.ts';
import { commandWords, outcomeVariables, type Variables } from '../../protocol/command-line.ts';
import { type Verdict, worse } from '../../protocol/vocabulary.ts';
import type { RunLog } from '../run-log.ts';
import { runCommand } from './command.ts';

export interface StepContext {
  variables: Variables;
  progress: Pick<Progress, 'files' | 'bytes'>;
  allowScripts: readonly string[];
  log: RunLog;
  runConsole(index: number): Promise<ConsoleReply>;
  signal: AbortSignal;
}

/** Runs those of the steps that are due as the run stands by then, and returns how it stands afterwards. */
export async function runSteps(
  moment: 'Before' | 'After',
  steps: readonly Step[],
  standing: Verdict,
  context: StepContext,
): Promise<Verdict> {
  let verdict = standing;
  for (const step of steps) {
    if (context.signal.aborted) break;
    if (!isDue(step, verdict.status)) continue;
    const title = `${moment} ${step.kind === 'CONSOLE' ? 'console command' : 'script'} "${step.text}"`;
    context.log.add('INFO', `${title} starts.`);
    try {
      await runStep(step, verdict, context);
    } catch (error) {
      // Work that was to be prepared by a script does not go ahead without it.
      const status = step.failOnError || (moment === 'Before' && hasCode(error, 'FORBIDDEN')) ? 'ERROR' : 'WARNING';
      const reason = `${title} failed. ${messageOf(error)}`;
      context.log.add(status, reason);
      verdict = worse(verdict, { status, reason });
    }
  }
  return verdict;
}

async function runStep(step: Step, { status }: Verdict, context: StepContext): Promise<void> {
  const { variables, progress, allowScripts, log, signal } = context;
  const onLine = (text: string): void => log.add('INFO', text);
  if (step.kind === 'COMMAND') {
    const words = commandWords(step.text, { ...variables, ...outcomeVariables(status, progress) });
    return runCommand(words, { allowScripts, onLine, signal });
  }
  const { ok, lines } = await context.runConsole(step.index);
  if (!ok) throw new Error(lines.join(' '));
  for (const line of lines) onLine(line);
}
