import type { Resource } from '../config/resource.ts';
import type { Context } from '../context.ts';
import { checkPageSize, type Page, type PageRequest } from '../db/page.ts';
import { MAX_CALENDAR_ROWS } from '../protocol/limits.ts';
import { LEVELS, type Level, type RunStatus } from '../protocol/vocabulary.ts';
import { remember } from '../remember.ts';
import { type Configuration, findResource, resourcesOf } from '../resources/configuration.ts';
import { type JobFilter, matchesJob, pageOfResources } from '../resources/list.ts';
import { readableResources } from '../resources/visible.ts';
import type { Calendar } from './days.ts';
import { forecast } from './forecast.ts';
import { type DayOfRuns, readRuns, readSlots, type SlotGroup } from './records.ts';

export interface CalendarRow {
  job: Resource<'Job'>;
  cells: CalendarCell[];
}

/** What was planned for a Job on a day, and what came of it. */
export interface CalendarCell {
  planned: number;
  plannedLevel: Level | null;
  pending: number;
  missed: number;
  skipped: number;
  runs: number;
  failed: number;
  status: RunStatus | null;
  level: Level | null;
  runId: number | null;
  reason: string | null;
}

/** Two statements, however many Jobs and days. */
export async function readCalendarRows(
  ctx: Context,
  config: Configuration | undefined,
  { days }: Calendar,
  request: PageRequest & { filter?: JobFilter | null },
): Promise<Page<CalendarRow> & { totalCount: number }> {
  const visible = readableResources(ctx.actor, config);
  checkPageSize(request, MAX_CALENDAR_ROWS);
  const jobs = resourcesOf(visible, 'Job').filter((job) => matchesJob(job, request.filter ?? {}));
  const { edges, hasNextPage } = pageOfResources(jobs, request);
  if (!config || edges.length === 0) return { edges: [], hasNextPage, totalCount: jobs.length };

  const names = edges.map(({ node }) => node.name);
  const [slots, runs] = await Promise.all([readSlots(ctx, names, days), readRuns(ctx, names, days)]);
  const [slotsOf, runsOf] = [groupBy(slots.groups, 'job'), groupBy(runs, 'job')];
  const unrecorded = forecast(config, days, slots.until, ctx.clock());
  const rowOf = (job: Resource<'Job'>): CalendarRow => {
    // A hidden Schedule hides the slots to come, as it does those on record.
    const toCome = findResource(visible, 'Schedule', job.settings.Schedule) ? unrecorded(job) : [];
    const planned = groupBy([...(slotsOf.get(job.name) ?? []), ...toCome], 'place');
    const actual = groupBy(runsOf.get(job.name) ?? [], 'place');
    return { job, cells: days.map((_, place) => cellOf(planned.get(place) ?? [], actual.get(place)?.[0])) };
  };
  return {
    edges: edges.map(({ cursor, node }) => ({ cursor, node: rowOf(node) })),
    hasNextPage,
    totalCount: jobs.length,
  };
}

function cellOf(slots: readonly SlotGroup[], day: DayOfRuns | undefined): CalendarCell {
  const having = (outcome: SlotGroup['outcome']): SlotGroup[] => slots.filter((group) => group.outcome === outcome);
  const total = (groups: readonly SlotGroup[]): number => groups.reduce((sum, { count }) => sum + count, 0);
  const lastReason = (groups: SlotGroup[]): string | null | undefined =>
    groups.sort((a, b) => b.dueAt.getTime() - a.dueAt.getTime())[0]?.reason;
  const [missed, skipped] = [having('MISSED'), having('SKIPPED')];
  return {
    planned: total(slots),
    plannedLevel: LEVELS.find((level) => slots.some((group) => group.level === level)) ?? null,
    pending: total(having('PENDING')),
    missed: total(missed),
    skipped: total(skipped),
    runs: day?.runs ?? 0,
    failed: day?.failed ?? 0,
    status: day?.status ?? null,
    level: day?.level ?? null,
    runId: day?.runId ?? null,
    reason: day?.reason ?? lastReason(missed) ?? lastReason(skipped) ?? null,
  };
}

function groupBy<Item, Key extends keyof Item>(items: readonly Item[], key: Key): Map<Item[Key], Item[]> {
  const groups = new Map<Item[Key], Item[]>();
  for (const item of items) remember(groups, item[key], () => []).push(item);
  return groups;
}
