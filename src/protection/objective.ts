import type { Resource } from '../config/resource.ts';
import { addSeconds } from '../db/clock.ts';
import { remember } from '../remember.ts';
import type { Configuration } from '../resources/configuration.ts';
import { CALENDAR_CYCLE_SECONDS } from '../runs/slots/next-run.ts';
import { linesOf, scheduleOf } from '../runs/slots/slots.ts';

/** Time for a backup to get its turn and finish, so that a daily Job has 26 hours. */
const MARGIN_SECONDS = 2 * 3600;
const YEAR_SECONDS = 400 * 86_400;

const longestGaps = new WeakMap<Resource<'Schedule'>, number>();

/** A Job that was switched off itself is expected to age. One whose Client or Storage is off is not. */
export function objectiveOf(config: Configuration, job: Resource<'Job'>): number | undefined {
  if (job.settings.Type !== 'Backup') return undefined;
  if (job.settings.RecoveryPointObjective !== undefined) return job.settings.RecoveryPointObjective;
  const schedule = scheduleOf(config, job);
  if (!schedule || !job.settings.Enabled) return undefined;
  const gap = remember(longestGaps, schedule, () => longestGap(config, schedule));
  return gap > 0 ? gap + MARGIN_SECONDS : undefined;
}

/** In UTC, so that a change of the clocks does not lengthen it. That is within the margin. */
function longestGap(config: Configuration, schedule: Resource<'Schedule'>): number {
  const lines = linesOf(config, { ...schedule, settings: { ...schedule.settings, TimeZone: 'UTC' } });
  const from = config.revision.createdAt;
  const within = (seconds: number): number[] =>
    lines.flatMap((line) => [...line.firings(from, addSeconds(from, seconds))].map(Number)).sort((a, b) => a - b);
  // A Schedule that fires only in some months shows its longest gap within two years.
  const usual = within(2 * YEAR_SECONDS);
  const instants = usual.length > 30 ? usual : within(CALENDAR_CYCLE_SECONDS);
  return instants.reduce((longest, at, index) => Math.max(longest, at - (instants[index - 1] ?? at)), 0) / 1000;
}
