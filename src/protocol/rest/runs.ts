import { z } from 'zod';
import type { Endpoint } from '../endpoint.ts';
import {
  LEVELS,
  REPLACE_MODES,
  RUN_ORIGINS,
  RUN_STATUSES,
  RUN_TYPES,
  SEVERITIES,
  WAIT_REASONS,
} from '../vocabulary.ts';
import { byId, givenId, givenInstant, instant } from './fields.ts';
import { PageQuery, pageOf } from './pages.ts';

export const RunJson = z.object({
  id: z.int(),
  name: z.string(),
  job: z.string(),
  type: z.enum(RUN_TYPES),
  level: z.enum(LEVELS).nullable(),
  levelReason: z.string().nullable(),
  status: z.enum(RUN_STATUSES),
  statusReason: z.string().nullable(),
  waitingFor: z
    .object({ reason: z.enum(WAIT_REASONS), message: z.string() })
    .nullish()
    .describe('Null unless it is queued, or waits for a Volume. Left out of the reply that queues it.'),
  since: instant.nullable(),
  baseRunId: z.int().nullable(),
  attempt: z.int(),
  previousRunId: z.int().nullable(),
  parentRunId: z.int().nullable(),
  catalog: z.string().nullable(),
  client: z.string().nullable(),
  pool: z.string().nullable(),
  storage: z.string().nullable(),
  fileSet: z.string().nullable(),
  priority: z.int(),
  origin: z.enum(RUN_ORIGINS),
  requestedBy: z.string(),
  scheduledAt: instant,
  startedAt: instant.nullable(),
  endedAt: instant.nullable(),
  files: z.int(),
  bytes: z.int(),
  readBytes: z.int(),
  errors: z.int(),
  differences: z.int().nullable().describe('All that a Verify found, listed or not.'),
  signedFiles: z.int().nullable().describe('Files whose content a Verify checked against a signature.'),
  unsignedFiles: z.int().nullable().describe('Files for which it had none to check against.'),
  bytesPerSecond: z.int().nullable(),
  fraction: z.number().nullable().describe('An estimate of how far it has come, from 0 to 1.'),
});
export type RunJson = z.infer<typeof RunJson>;

const LogLineJson = z.object({ at: instant, severity: z.enum(SEVERITIES), text: z.string() });
export type LogLineJson = z.infer<typeof LogLineJson>;

const idempotencyKey = z
  .string()
  .optional()
  .describe("A repeated request with the same key returns the first one's run.");

export const RUN_ENDPOINTS = {
  listRuns: {
    method: 'GET',
    path: '/v1/runs',
    summary: 'List runs, newest first',
    query: PageQuery.extend({
      job: z.string().optional(),
      client: z.string().optional(),
      pool: z.string().optional(),
      type: z.enum(RUN_TYPES).optional(),
      status: z.enum(RUN_STATUSES).optional(),
    }),
    reply: pageOf(RunJson),
  },
  runJob: {
    method: 'POST',
    path: '/v1/runs',
    summary: 'Queue a run of a Job',
    body: z.strictObject({
      job: z.string(),
      level: z.enum(LEVELS).optional(),
      priority: z.int().optional(),
      verifyRunId: givenId.optional().describe('For a Verify Job: the run to verify, in place of the newest.'),
      idempotencyKey,
    }),
    reply: RunJson,
    status: 202,
  },
  getRun: { method: 'GET', path: '/v1/runs/{id}', summary: 'Read a run', params: byId, reply: RunJson },
  listLogLines: {
    method: 'GET',
    path: '/v1/runs/{id}/logs',
    summary: "Read a run's log, oldest line first",
    params: byId,
    query: PageQuery,
    reply: pageOf(LogLineJson),
  },
  cancelRun: { method: 'POST', path: '/v1/runs/{id}/cancel', summary: 'Cancel a run', params: byId, reply: RunJson },
  rerun: {
    method: 'POST',
    path: '/v1/runs/{id}/rerun',
    summary: 'Queue again what a finished run did',
    params: byId,
    body: z.strictObject({ idempotencyKey }),
    reply: RunJson,
    status: 202,
  },
  restore: {
    method: 'POST',
    path: '/v1/restores',
    summary: 'Queue a restore of the tree as it was at a backup',
    body: z.strictObject({
      runId: givenId.optional().describe("Default: the newest that fits. The reply's `baseRunId` names it."),
      bootstrap: z.string().optional().describe('In place of `runId`: the text of a .bsr file.'),
      fromClient: z.string().optional().describe('Without `runId`: whose backup to choose. Default: `client`.'),
      fileSet: z.string().optional().describe('Without `runId`: choose a backup of this FileSet.'),
      at: givenInstant.optional().describe('Without `runId`: choose one that started by then.'),
      paths: z.array(z.string()).optional().describe('Only these files, and all below these directories.'),
      where: z.string().optional(),
      stripPrefix: z.string().optional(),
      addPrefix: z.string().optional(),
      addSuffix: z.string().optional(),
      regexWhere: z.string().optional().describe('Such as `!/prod/!/test/!`. It excludes the three before it.'),
      prefixLinks: z.boolean().optional(),
      client: z.string().optional(),
      replace: z.enum(REPLACE_MODES).optional(),
      job: z.string().optional().describe('The Restore Job or, without `runId`, the Job whose backup to choose.'),
      restoreJob: z.string().optional().describe('The Restore Job, where `job` names the other.'),
      idempotencyKey,
    }),
    reply: RunJson,
    status: 202,
  },
} as const satisfies Record<string, Endpoint>;
