import { calendarOf } from '../../../calendar/days.ts';
import { readCalendarRows } from '../../../calendar/rows.ts';
import type { Resource } from '../../../config/resource.ts';
import type { PageRequest } from '../../../db/page.ts';
import { type Protection, protectionOf } from '../../../protection/protection.ts';
import { readStanding } from '../../../protection/standing.ts';
import { pageOfTimedJobs, type TimedJob } from '../../../resources/list.ts';
import { agentList } from '../../../runs/agents.ts';
import { slotList } from '../../../runs/slots/records.ts';
import { type Connection, resourceConnection, rowConnection, toConnection } from '../connections.ts';
import type { GraphqlContext } from '../context.ts';
import type { Resolvers } from '../types.generated.ts';
import { named, runById } from './links.ts';

export const watching: Resolvers = {
  Query: {
    agents: (_, args, context) => rowConnection(context, agentList(context.ctx.clock(), args.filter ?? {}), args),
    slots: (_, args, context) => rowConnection(context, slotList(args.filter ?? {}), args),
    protection: async (_, __, context) => readStanding(context.ctx, await context.configuration()),
    calendar: async (_, args, context) => calendarOf(context.ctx, await context.configuration(), args),
  },
  Protection: {
    unmet: ({ unmet }, args, context) => timedConnection(context, 'unmet Jobs', unmet, args),
    unwatched: ({ unwatched }, args, context) => resourceConnection(context, unwatched, args),
    damaged: ({ damaged }, args, context) => resourceConnection(context, damaged, args),
    outdated: ({ outdated }, args, context) => resourceConnection(context, outdated, args),
    upcoming: ({ upcoming }, args, context) => timedConnection(context, 'upcoming Jobs', upcoming, args),
  },
  Calendar: {
    rows: async (calendar, args, context) => {
      const page = await readCalendarRows(context.ctx, await context.configuration(), calendar, args);
      return { ...toConnection(context, page, args), totalCount: (): number => page.totalCount };
    },
  },
  Job: {
    lastGoodBackup: async (job, _, context) => (await protection(job, context)).lastGoodBackup,
    lastRun: async (job, _, context) => (await protection(job, context)).lastRun,
    nextRun: async (job, _, context) => (await protection(job, context)).nextRun,
    recoveryPoint: async (job, _, context) => (await protection(job, context)).recoveryPoint,
    slots: ({ name }, args, context) =>
      rowConnection(context, slotList(args.filter ?? {}, 'job'), args, { kind: 'job', key: name }),
  },
  Agent: { clientNames: (agent) => agent.clients },
  Slot: {
    jobName: (slot) => slot.job,
    job: (slot, _, context) => named(context, 'Job', slot.job),
    scheduleName: (slot) => slot.schedule,
    run: (slot, _, context) => runById(context, slot.runId),
  },
};

function timedConnection(
  context: GraphqlContext,
  list: string,
  jobs: readonly TimedJob[],
  args: PageRequest,
): Connection<Resource<'Job'>> {
  return { ...toConnection(context, pageOfTimedJobs(list, jobs, args), args), totalCount: (): number => jobs.length };
}

function protection(job: Resource<'Job'>, context: GraphqlContext): Promise<Protection> {
  return context.batched('protection', job, async (jobs) => {
    const config = await context.configuration();
    return config ? protectionOf(context.ctx, config, jobs) : [];
  });
}
