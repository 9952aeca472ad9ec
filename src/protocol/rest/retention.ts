import { z } from 'zod';
import type { Endpoint } from '../endpoint.ts';
import {
  LEVELS,
  PRUNE_KINDS,
  PRUNE_SCOPES,
  REMOVAL_KINDS,
  RETENTION_ACTIONS,
  RETENTION_REASONS,
  RUN_STATUSES,
  RUN_TYPES,
} from '../vocabulary.ts';
import { byId, givenId, instant } from './fields.ts';
import { PageQuery, pageOf } from './pages.ts';

const PruneCountsJson = z.object({
  stats: z.int().describe('History entries.'),
  files: z.int().describe('File records.'),
  jobs: z.int().describe('Runs.'),
  volumes: z.int(),
});
export type PruneCountsJson = z.infer<typeof PruneCountsJson>;

const decision = { action: z.enum(RETENTION_ACTIONS), reason: z.enum(RETENTION_REASONS), message: z.string() };
export const RunDecisionJson = z.object({
  id: z.int(),
  job: z.string(),
  type: z.enum(RUN_TYPES),
  level: z.enum(LEVELS).nullable(),
  status: z.enum(RUN_STATUSES),
  endedAt: instant.describe('When it was due, if it has not ended.'),
  ...decision,
});
export type RunDecisionJson = z.infer<typeof RunDecisionJson>;

const VolumeDecisionJson = z.object({ name: z.string(), pool: z.string(), bytes: z.int(), ...decision });
export type VolumeDecisionJson = z.infer<typeof VolumeDecisionJson>;

const HoldJson = z.object({ runId: z.int(), reason: z.string().nullable(), placedBy: z.string(), placedAt: instant });
export type HoldJson = z.infer<typeof HoldJson>;

const AUTOMATIC = 'Honour Auto Prune, as the daily prune does.';
const selection = {
  scope: z.enum(PRUNE_SCOPES).default('ALL'),
  client: z.string().optional(),
  pool: z.string().optional(),
};
const PreviewQuery = PageQuery.extend({
  ...selection,
  automatic: z.stringbool().default(false).describe(AUTOMATIC),
  action: z.enum(RETENTION_ACTIONS).optional(),
});
const outcome = {
  id: z.int().nullable().describe('Of its record; null for a dry run.'),
  dryRun: z.boolean(),
  removed: PruneCountsJson,
};

export const RETENTION_ENDPOINTS = {
  prune: {
    method: 'POST',
    path: '/v1/prunes',
    summary: 'Remove what has outlived its retention',
    body: z.strictObject({
      ...selection,
      automatic: z.boolean().default(false).describe(AUTOMATIC),
      dryRun: z.boolean().default(false),
      after: z.string().nullish().describe('The `next` of the same prune, to carry on.'),
    }),
    reply: z.object({
      ...outcome,
      complete: z.boolean().describe('False if it stopped at its time limit.'),
      next: z.string().nullable(),
    }),
  },
  listPrunes: {
    method: 'GET',
    path: '/v1/prunes',
    summary: 'List past prunes and purges, newest first',
    query: PageQuery.extend({ failed: z.stringbool().optional() }),
    reply: pageOf(
      z.object({
        id: z.int(),
        kind: z.enum(PRUNE_KINDS),
        scope: z.enum(PRUNE_SCOPES),
        requestedBy: z.string(),
        startedAt: instant,
        endedAt: instant.nullable(),
        removed: PruneCountsJson,
        complete: z.boolean(),
        error: z.string().nullable(),
      }),
    ),
  },
  listRemovals: {
    method: 'GET',
    path: '/v1/prunes/{id}/removals',
    summary: 'List what a prune removed',
    params: byId,
    query: PageQuery,
    reply: pageOf(
      z.object({ kind: z.enum(REMOVAL_KINDS), runId: z.int().nullable(), name: z.string(), reason: z.string() }),
    ),
  },
  previewRuns: {
    method: 'GET',
    path: '/v1/retention/runs',
    summary: 'List what a prune would do with each run, and why',
    query: PreviewQuery,
    reply: pageOf(RunDecisionJson),
  },
  previewVolumes: {
    method: 'GET',
    path: '/v1/retention/volumes',
    summary: 'List what a prune would do with each Volume, and why',
    query: PreviewQuery,
    reply: pageOf(VolumeDecisionJson),
  },
  purge: {
    method: 'POST',
    path: '/v1/purges',
    summary: 'Remove runs whatever their retention, with the Volumes that hold nothing else',
    body: z.strictObject({
      runIds: z.array(givenId).default([]),
      volume: z.string().optional().describe('In place of `runIds`: this Volume, and every run on it.'),
      force: z.boolean().default(false).describe("Also break chains, and take Archives and a Job's newest chain."),
      dryRun: z.boolean().default(false),
    }),
    reply: z.object({
      ...outcome,
      brokenRunIds: z.array(z.int()).describe('Backups that can no longer be restored.'),
      complete: z.boolean().describe('False if it stopped at its time limit. The same request carries on.'),
    }),
  },
  listHolds: {
    method: 'GET',
    path: '/v1/holds',
    summary: 'List holds, newest run first',
    query: PageQuery.extend({ job: z.string().optional(), client: z.string().optional() }),
    reply: pageOf(HoldJson),
  },
  holdRun: {
    method: 'PUT',
    path: '/v1/runs/{id}/hold',
    summary: 'Keep a run, and all that it builds on, from prunes and purges',
    params: byId,
    body: z.strictObject({ reason: z.string().optional() }),
    reply: HoldJson,
  },
  releaseHold: {
    method: 'DELETE',
    path: '/v1/runs/{id}/hold',
    summary: "End a run's hold, if it has one",
    params: byId,
    reply: z.object({ runId: z.int() }),
  },
} as const satisfies Record<string, Endpoint>;
