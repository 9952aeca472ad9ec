import { z } from 'zod';
import type { Endpoint } from '../endpoint.ts';
import { findWord, LEVELS, RUN_STATUSES, RUN_TYPES } from '../vocabulary.ts';
import { instant } from './fields.ts';
import { PageQuery, pageOf } from './pages.ts';

export const PERIOD_UNITS = ['DAY', 'WEEK', 'MONTH'] as const;
export type PeriodUnit = (typeof PERIOD_UNITS)[number];

export const RUN_GROUPINGS = ['CLIENT', 'JOB', 'POOL', 'LEVEL', 'TYPE'] as const;
export type RunGrouping = (typeof RUN_GROUPINGS)[number];

export const SPACE_GROUPINGS = ['CLIENT', 'POOL'] as const;
export type SpaceGrouping = (typeof SPACE_GROUPINGS)[number];

function listOf<const Word extends string>(words: readonly Word[]): z.ZodType<Word[], string> {
  return z
    .string()
    .describe(`Any of ${words.join(', ')}, with commas between.`)
    .transform((text) => text.split(',').map((word) => findWord(words, word) ?? word))
    .pipe(z.array(z.enum(words)));
}

const bound = 'A date such as 2026-01-31, for the start of that day in the time zone, or an instant with its offset.';
const range = {
  timeZone: z.string().optional().describe("An IANA name. Default: the Director's."),
  from: z.string().optional().describe(`Included. ${bound}`),
  before: z.string().optional().describe(`Excluded. ${bound}`),
};
const SpaceQuery = PageQuery.extend({
  groupBy: listOf(SPACE_GROUPINGS).optional(),
  client: z.string().optional(),
  pool: z.string().optional(),
});

const PeriodJson = z.object({
  date: z.iso.date().describe('Its first day.'),
  startsAt: instant,
  endsAt: instant,
});
export type PeriodJson = z.infer<typeof PeriodJson>;

/** Not an integer to zod, which would promise that it is under 2^53. */
const total = z.number();

const RunStatisticsJson = z.object({
  period: PeriodJson.nullable(),
  client: z.string().nullable(),
  job: z.string().nullable(),
  pool: z.string().nullable(),
  level: z.enum(LEVELS).nullable(),
  type: z.enum(RUN_TYPES).nullable(),
  runs: z.int().describe('The sum of succeeded, failed, canceled and duplicates.'),
  succeeded: z.int(),
  failed: z.int(),
  canceled: z.int(),
  duplicates: z.int(),
  successRate: z.number().nullable().describe('From 0 to 1: succeeded, of all runs but duplicates.'),
  files: total.describe('Written by backups.'),
  bytes: total.describe('Written by backups.'),
  restoredFiles: total,
  restoredBytes: total,
  durationSeconds: z.number(),
  meanDurationSeconds: z.number().nullable(),
});
export type RunStatisticsJson = z.infer<typeof RunStatisticsJson>;

const SpaceJson = z.object({
  period: PeriodJson.nullable(),
  measuredAt: instant,
  client: z.string().nullable(),
  pool: z.string().nullable(),
  bytes: total,
  purgedBytes: total.describe('In Volumes that wait to be deleted or recycled. Not part of `bytes`.'),
});
export type SpaceJson = z.infer<typeof SpaceJson>;

export const STATISTICS_ENDPOINTS = {
  runStatistics: {
    method: 'GET',
    path: '/v1/statistics/runs',
    summary: 'Sum up the history of runs, by period and then by group',
    query: PageQuery.extend({
      groupBy: listOf(RUN_GROUPINGS).optional(),
      per: z.enum(PERIOD_UNITS).optional().describe('Default: one total over the whole range.'),
      ...range,
      job: z.string().optional(),
      client: z.string().optional(),
      pool: z.string().optional(),
      type: listOf(RUN_TYPES).optional(),
      level: listOf(LEVELS).optional(),
      status: listOf(RUN_STATUSES).optional(),
    }),
    reply: pageOf(RunStatisticsJson),
  },
  spaceInUse: {
    method: 'GET',
    path: '/v1/statistics/space',
    summary: 'Measure the space that Volumes take now',
    query: SpaceQuery,
    reply: pageOf(SpaceJson),
  },
  spaceTrend: {
    method: 'GET',
    path: '/v1/statistics/space/trend',
    summary: "List the space that Volumes took at each period's last daily sample",
    query: SpaceQuery.extend({ per: z.enum(PERIOD_UNITS).default('DAY'), ...range }),
    reply: pageOf(SpaceJson),
  },
} as const satisfies Record<string, Endpoint>;
