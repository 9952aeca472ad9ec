import { type FileList, fileListsIn } from '../../config/file-lists.ts';
import type { BootstrapAction } from '../../protocol/agent/bootstraps.ts';
import { isDue } from '../../protocol/agent/rules.ts';
import { type FinalStatus, isGood, type Verdict } from '../../protocol/vocabulary.ts';
import { type Run, verdictOf } from '../run.ts';
import type { Plan } from './plan.ts';
import type { Script } from './scripts.ts';

// A run has up to three stages, each under a lease of its own, since they may need different machines.

export type Stage = Pick<Run, 'stage' | 'host'>;

export function scriptsIn({ type, scripts }: Plan, stage: Stage['stage']): { before: Script[]; after: Script[] } {
  // As in Bareos, an Admin Job has nothing to do with its Client.
  const here = scripts.filter(({ onClient }) => (stage === 'MAIN' ? onClient && type !== 'ADMIN' : !onClient));
  return {
    before: stage === 'AFTER' ? [] : here.filter(({ before }) => before),
    after: stage === 'BEFORE' ? [] : here.filter(({ after }) => after),
  };
}

/** A director agent reads these in the first stage, after its scripts. */
export function directorListsOf(plan: Plan): string[] {
  // With daemons, the main stage is a director agent's too, and reads them itself.
  if (plan.engine === 'DAEMONS') return [];
  return listsOf(plan).flatMap(({ onClient, text }) => (onClient ? [] : text));
}

export function listsOf(plan: Plan): FileList[] {
  return 'fileSet' in plan && plan.fileSet ? fileListsIn(plan.fileSet.settings) : [];
}

export function firstStage(plan: Plan): Stage {
  if (directorListsOf(plan).length > 0) return { stage: 'BEFORE', host: 'DIRECTOR' };
  // A Job's Bootstrap is a file on the Director's host.
  if (plan.type === 'RESTORE' && plan.request.backupId === null) return { stage: 'BEFORE', host: 'DIRECTOR' };
  const { before } = scriptsIn(plan, 'BEFORE');
  return before.length > 0 ? { stage: 'BEFORE', host: hostFor(plan, before) } : mainStage(plan);
}

export function mainStage(plan: Plan): Stage {
  if (plan.engine === 'DAEMONS') return { stage: 'MAIN', host: 'DIRECTOR' };
  // An Admin run whose commands all come afterwards waits for a director agent, rather than end without them.
  return { stage: 'MAIN', host: plan.type === 'ADMIN' ? hostFor(plan, scriptsIn(plan, 'AFTER').after) : 'CLIENT' };
}

/** Undefined if a run that stands so has no scripts left. */
export function lastStage(plan: Plan, status: FinalStatus): Stage | undefined {
  const due = scriptsIn(plan, 'AFTER').after.filter((script) => isDue(script, status));
  return due.length > 0 ? { stage: 'AFTER', host: hostFor(plan, due) } : undefined;
}

/** Console commands run in the server, so any agent of the run can see to them. */
function hostFor({ engine }: Plan, scripts: readonly Script[]): Stage['host'] {
  return engine === 'DAEMONS' || scripts.some(({ kind }) => kind === 'COMMAND') ? 'DIRECTOR' : 'EITHER';
}

/** A Job's Write Bootstrap, if it is due for a run that stands so. As in Bareos, it is not if nothing was saved. */
export function writeBootstrapDue(plan: Plan, { status }: Verdict, files: number): string | undefined {
  return (plan.type === 'BACKUP' && isGood(status) && files > 0 && plan.job.settings.WriteBootstrap) || undefined;
}

/** What the director agent that holds the run's present stage has to do about a bootstrap file. */
export function bootstrapActionOf(plan: Plan, run: Run): BootstrapAction | undefined {
  if (run.host !== 'DIRECTOR') return undefined;
  if (run.stage === 'BEFORE' && plan.type === 'RESTORE' && plan.request.backupId === null) {
    return { action: 'READ', text: plan.job?.settings.Bootstrap ?? '' };
  }
  const text = run.stage === 'AFTER' ? writeBootstrapDue(plan, verdictOf(run), run.files) : undefined;
  return text === undefined ? undefined : { action: run.level === 'FULL' ? 'REPLACE' : 'APPEND', text };
}
