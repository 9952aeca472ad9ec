import { addSeconds, FOREVER_SECONDS } from '../../db/clock.ts';
import { type Run, requestOf } from '../run.ts';
import type { Plan } from './plan.ts';

export type Deadline = Pick<Run, 'deadlineAt' | 'deadlineLimit'>;

type Limit = [name: string, seconds: number | undefined, from: Date];

const LEVEL_LIMITS = {
  FULL: ['Full Max Runtime', 'FullMaxRuntime'],
  DIFFERENTIAL: ['Differential Max Runtime', 'DifferentialMaxRuntime'],
  INCREMENTAL: ['Incremental Max Runtime', 'IncrementalMaxRuntime'],
} as const;

/** The nearest of a run's time limits: on waiting while it is queued, and on running once it has started. */
export function deadlineOf(
  plan: Plan,
  run: Pick<Run, 'request' | 'scheduledAt' | 'firstScheduledAt' | 'startedAt'>,
  queuedAt: Date,
): Deadline {
  const settings = plan.job?.settings;
  const request = requestOf(run);
  const overall = (request.kind === 'job' ? request.maxRunSchedTime : undefined) ?? settings?.MaxRunSchedTime;
  const limits: Limit[] = [['Max Run Sched Time', overall, run.firstScheduledAt ?? run.scheduledAt]];
  if (run.startedAt) {
    limits.push(['Max Run Time', settings?.MaxRunTime, run.startedAt]);
    if (plan.type === 'BACKUP') {
      const [name, directive] = LEVEL_LIMITS[plan.level];
      limits.push([name, settings?.[directive], run.startedAt]);
    }
  } else {
    limits.push(['Max Start Delay', settings?.MaxStartDelay, run.scheduledAt]);
    // A run that catches up was not waiting for anything until it was queued.
    limits.push(['Max Wait Time', settings?.MaxWaitTime, queuedAt > run.scheduledAt ? queuedAt : run.scheduledAt]);
  }

  const [nearest] = limits
    .flatMap(([name, seconds, from]) =>
      seconds && seconds < FOREVER_SECONDS ? { deadlineAt: addSeconds(from, seconds), deadlineLimit: name } : [],
    )
    .sort((a, b) => a.deadlineAt.getTime() - b.deadlineAt.getTime());
  return nearest ?? { deadlineAt: null, deadlineLimit: null };
}
