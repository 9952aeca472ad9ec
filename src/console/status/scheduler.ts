import { visiblePart } from '../../access/visibility.ts';
import type { Resource } from '../../config/resource.ts';
import { addSeconds } from '../../db/clock.ts';
import { titleOf } from '../../protocol/vocabulary.ts';
import { remember } from '../../remember.ts';
import { resourcesOf } from '../../resources/configuration.ts';
import { type Line, linesOf, scheduleOf, slotOf } from '../../runs/slots/slots.ts';
import type { Arguments } from '../arguments.ts';
import type { Call } from '../command.ts';
import { formatTime } from '../formats.ts';

const MAX_LINES = 5000;

/** For each Job and Run line, the next run within the days. */
export function showScheduled({ ctx, config, say, give }: Call, days: number): void {
  const now = ctx.clock();
  const firsts = new Map<Resource<'Schedule'>, { line: Line; dueAt: Date }[]>();
  const firstFirings = (schedule: Resource<'Schedule'>): { line: Line; dueAt: Date }[] =>
    linesOf(config, schedule).flatMap((line) => {
      const [dueAt] = line.firings(now, addSeconds(now, days * 86_400));
      return dueAt ? { line, dueAt } : [];
    });
  const slots = resourcesOf(visiblePart(ctx.actor, config), 'Job').flatMap((job) => {
    const schedule = scheduleOf(config, job);
    const due = schedule ? remember(firsts, schedule, () => firstFirings(schedule)) : [];
    return due
      .map(({ line, dueAt }) => ({ ...slotOf(config, job, line, dueAt), settings: job.settings }))
      .filter(({ skip }) => !skip);
  });
  const scheduled = earliest(slots).map(({ job, settings, level, request, dueAt }) => ({
    name: job,
    type: settings.Type,
    level: level ? titleOf(level) : '',
    priority: request.priority ?? settings.Priority,
    scheduled: formatTime(config, dueAt, 'short'),
    volume: '*unknown*',
  }));
  give({ scheduled });
  if (scheduled.length === 0) say('No Scheduled Jobs.');
  else
    say(
      '',
      'Scheduled Jobs:',
      'Level          Type     Pri  Scheduled          Name               Volume',
      '='.repeat(83),
    );
  for (const { name, type, level, priority, scheduled: at, volume } of scheduled) {
    say(
      `${level.padEnd(14)} ${type.padEnd(8)} ${String(priority).padStart(3)}  ${at.padEnd(18)} ${name.padEnd(18)} ${volume}`,
    );
  }
  say(...leftOut(slots), '====');
}

export function showScheduler({ ctx, config, say, give }: Call, named: Arguments, days: number): void {
  const visible = visiblePart(ctx.actor, config);
  const fits = (keyword: string, name: string | undefined): boolean =>
    !named.has(keyword) || named.get(keyword) === name;
  const jobs = resourcesOf(visible, 'Job').filter(
    ({ name, settings }) => fits('job', name) && fits('client', settings.Client),
  );
  const schedules = resourcesOf(visible, 'Schedule')
    .map((schedule) => ({ schedule, jobs: jobs.filter((job) => scheduleOf(config, job) === schedule).map(entryOf) }))
    .filter(({ schedule, jobs }) => fits('schedule', schedule.name) && jobs.length > 0);
  const now = ctx.clock();
  const firings = schedules
    .flatMap(({ schedule }) => (schedule.settings.Enabled ? linesOf(config, schedule) : []))
    .flatMap((line) => [...line.firings(now, addSeconds(now, days * 86_400))].map((dueAt) => ({ line, dueAt })));

  say('Scheduler Jobs:', '', 'Schedule               Jobs Triggered', '='.repeat(59));
  for (const { schedule, jobs } of schedules) {
    say(
      schedule.name,
      ...jobs.map(({ name, enabled }) => `${' '.repeat(23)}${name}${enabled ? '' : ' (disabled)'}`),
      '',
    );
  }
  give({ schedules: schedules.map(({ schedule, jobs }) => ({ ...entryOf(schedule), jobs })), preview: [] });
  say(
    '====',
    '',
    `Scheduler Preview for ${days} days:`,
    '',
    'Date                   Schedule                Overrides',
    '='.repeat(62),
  );
  for (const { line, dueAt } of earliest(firings)) {
    const [datetime, schedule] = [formatTime(config, dueAt, 'weekday'), line.schedule.name];
    const overrides = Object.entries(line.overrides);
    say(`${datetime}  ${schedule.padEnd(22)}  ${overrides.map((pair) => pair.join('=')).join(' ')}`.trimEnd());
    const fields = Object.fromEntries(overrides.map(([key, value]) => [key.toLowerCase(), value]));
    give({ preview: [{ datetime, runtime: dueAt.getTime() / 1000, schedule, ...fields }] });
  }
  say(...leftOut(firings), '====');
}

function entryOf({ name, settings }: Resource<'Job' | 'Schedule'>): { name: string; enabled: boolean } {
  return { name, enabled: settings.Enabled };
}

function earliest<Item extends { dueAt: Date }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => a.dueAt.getTime() - b.dueAt.getTime()).slice(0, MAX_LINES);
}

function leftOut({ length }: readonly unknown[]): string[] {
  return length > MAX_LINES ? [`${length - MAX_LINES} later ones are left out.`] : [];
}
