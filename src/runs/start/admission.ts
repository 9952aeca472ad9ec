import type { WaitReason } from '../../protocol/vocabulary.ts';
import { type Configuration, directorOf, findResource } from '../../resources/configuration.ts';
import type { Run } from '../run.ts';

export type Contender = Pick<Run, 'id' | 'job' | 'client' | 'storage' | 'priority'>;

/** All that admission looks at. */
export interface Traffic {
  config: Configuration;
  /** Oldest first. */
  running: readonly Contender[];
  /** The best priority among the runs that are ready to start, if it is better than that of any run in question. */
  bestWaitingPriority: number | null;
}

export interface Wait {
  reason: WaitReason;
  message: string;
}

const LIMITED = [
  { column: 'job', kind: 'Job', reason: 'JOB_LIMIT' },
  { column: 'client', kind: 'Client', reason: 'CLIENT_LIMIT' },
  { column: 'storage', kind: 'Storage', reason: 'STORAGE_LIMIT' },
] as const;
type Limited = (typeof LIMITED)[number];

/** What keeps a run from starting now, if anything does. */
export function obstacleTo(run: Contender, traffic: Traffic): Wait | undefined {
  return priorityObstacle(run, traffic) ?? limitObstacle(run, traffic);
}

export function hasRoom({ config, running }: Pick<Traffic, 'config' | 'running'>): boolean {
  return running.length < directorOf(config).settings.MaximumConcurrentJobs;
}

/** The Jobs, Clients and Storages that have no free slot, so that a search of the queue can pass their runs by. */
export function saturated(
  traffic: Pick<Traffic, 'config' | 'running'>,
): { column: Limited['column']; names: string[] }[] {
  return LIMITED.map((limited) => {
    const busy = new Set(traffic.running.flatMap((run) => run[limited.column] ?? []));
    return { column: limited.column, names: [...busy].filter((name) => reachedLimit(limited, name, traffic)) };
  });
}

/** Bareos's rule: one priority runs at a time, unless a better one arrives and every Job involved allows mixing. */
function priorityObstacle(run: Contender, { config, running, bestWaitingPriority }: Traffic): Wait | undefined {
  if (bestWaitingPriority !== null && bestWaitingPriority < run.priority) {
    return { reason: 'PRIORITY', message: `Runs of priority ${bestWaitingPriority} go first.` };
  }
  const [oldest] = running;
  if (!oldest || oldest.priority === run.priority) return undefined;
  const mixes = ({ job }: Contender): boolean => findResource(config, 'Job', job)?.settings.AllowMixedPriority ?? false;
  if (run.priority < oldest.priority && mixes(run) && running.every(mixes)) return undefined;
  return { reason: 'PRIORITY', message: `Run ${oldest.id}, of priority ${oldest.priority}, has to end first.` };
}

function limitObstacle(run: Contender, traffic: Traffic): Wait | undefined {
  if (!hasRoom(traffic)) {
    const total = directorOf(traffic.config).settings.MaximumConcurrentJobs;
    return { reason: 'DIRECTOR_LIMIT', message: `The Director is at its Maximum Concurrent Jobs, ${total}.` };
  }
  const full = LIMITED.find((limited) => reachedLimit(limited, run[limited.column], traffic));
  return (
    full && { reason: full.reason, message: `${full.kind} "${run[full.column]}" is at its Maximum Concurrent Jobs.` }
  );
}

function reachedLimit(
  { column, kind }: Limited,
  name: string | null,
  { config, running }: Pick<Traffic, 'config' | 'running'>,
): boolean {
  const resource = findResource(config, kind, name);
  const alone = resource?.kind === 'Job' && !resource.settings.AllowDuplicateJobs;
  const limit = alone ? 1 : resource?.settings.MaximumConcurrentJobs;
  return limit !== undefined && running.filter((other) => other[column] === name).length >= limit;
}
