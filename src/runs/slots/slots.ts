import type { Resource } from '../../config/resource.ts';
import { findWord, LEVELS, type Level } from '../../protocol/vocabulary.ts';
import { type Configuration, findResource, timeZoneOf } from '../../resources/configuration.ts';
import { firings } from '../../schedule/firings.ts';
import { parseRunLine, type RunLine } from '../../schedule/run-line.ts';
import { DEFAULT_VERIFY_LEVEL } from '../../verify/plan.ts';
import { storageNameOf } from '../plan/plan.ts';
import type { JobRequest } from '../run.ts';

/** One Run line of a Schedule. */
export interface Line {
  schedule: Resource<'Schedule'>;
  /** From 1. */
  number: number;
  overrides: RunLine['overrides'];
  /** From `from` up to but not including `to`. */
  firings(from: Date, to: Date): Iterable<Date>;
}

/** One firing of a line for one Job. */
export interface Slot {
  job: string;
  dueAt: Date;
  line: number;
  schedule: string;
  level: Level | null;
  request: JobRequest;
  maxStartDelay?: number;
  /** Why it is not to run, going by the configuration in force when it fell due. */
  skip?: string;
}

export function linesOf(config: Configuration, schedule: Resource<'Schedule'>): Line[] {
  return schedule.settings.Run.map((text, index) => {
    const parsed = parseRunLine(text);
    if (!parsed.ok) throw new Error(`Schedule "${schedule.name}" holds a Run line that does not parse: ${text}`);
    return {
      schedule,
      number: index + 1,
      overrides: parsed.line.overrides,
      firings: (from, to): Iterable<Date> => firings(parsed.line, timeZoneOf(config, schedule), from, to),
    };
  });
}

/** A Restore Job follows no Schedule, even one that it inherits. */
export function scheduleOf(config: Configuration, { settings }: Resource<'Job'>): Resource<'Schedule'> | undefined {
  return settings.Type === 'Restore' ? undefined : findResource(config, 'Schedule', settings.Schedule);
}

export function slotOf(
  config: Configuration,
  job: Resource<'Job'>,
  { schedule, number, overrides }: Line,
  dueAt: Date,
): Slot {
  const { Type, Level, Client, MaxStartDelay: maxStartDelay } = job.settings;
  const request = requestFor(job.name, overrides);
  const usual = Level ?? (Type === 'Verify' ? DEFAULT_VERIFY_LEVEL : 'Incremental');
  const level = Type === 'Admin' ? null : (request.level ?? findWord(LEVELS, usual) ?? null);
  const storage = findResource(config, 'Storage', storageNameOf(config, job, request, level));
  const off = [job, schedule, findResource(config, 'Client', Client), storage].find(
    (resource) => resource?.settings.Enabled === false,
  );
  const unknownLevel = overrides.Level && !request.level ? `Level ${overrides.Level} is not supported.` : undefined;
  const skip = off ? `${off.kind} "${off.name}" is disabled.` : unknownLevel;
  return { job: job.name, dueAt, line: number, schedule: schedule.name, level, request, maxStartDelay, skip };
}

function requestFor(job: string, overrides: RunLine['overrides']): JobRequest {
  return {
    kind: 'job',
    job,
    level: overrides.Level && findWord(LEVELS, overrides.Level),
    priority: overrides.Priority,
    messages: overrides.Messages,
    accurate: overrides.Accurate,
    pool: overrides.Pool,
    fullPool: overrides.FullPool,
    differentialPool: overrides.DifferentialPool,
    incrementalPool: overrides.IncrementalPool,
    storage: overrides.Storage,
    spoolData: overrides.SpoolData,
    maxRunSchedTime: overrides.MaxRunSchedTime,
  };
}
