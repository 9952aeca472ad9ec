import { z } from 'zod';
import type { Endpoint } from '../endpoint.ts';
import { LEVELS, RUN_TYPES, SLOT_OUTCOMES } from '../vocabulary.ts';
import { NextRunJson } from './configuration.ts';
import { givenInstant, instant } from './fields.ts';
import { PageQuery, pageOf } from './pages.ts';
import { RunJson } from './runs.ts';
import { ProofJson } from './verify.ts';

const JobStatusJson = z.object({
  name: z.string(),
  type: z.enum(RUN_TYPES),
  enabled: z.boolean(),
  lastGoodBackup: RunJson.nullable(),
  lastRun: RunJson.nullable(),
  nextRun: NextRunJson,
  recoveryPoint: z.object({ objectiveSeconds: z.int(), ageSeconds: z.int().nullable(), met: z.boolean() }).nullable(),
  lastProof: ProofJson.nullable().describe('When a Verify at level Data last proved it restorable.'),
  damageRunId: z.int().nullable().describe('A Verify that found damage on its Volumes, which no proof has followed.'),
});
export type JobStatusJson = z.infer<typeof JobStatusJson>;

const AgentJson = z.object({
  name: z.string(),
  version: z.string(),
  clients: z.array(z.string()),
  director: z.boolean(),
  online: z.boolean(),
  lastSeenAt: instant,
});
export type AgentJson = z.infer<typeof AgentJson>;

const SlotJson = z.object({
  job: z.string(),
  schedule: z.string(),
  dueAt: instant,
  level: z.enum(LEVELS).nullable(),
  outcome: z.enum(SLOT_OUTCOMES),
  reason: z.string().nullable(),
  runId: z.int().nullable(),
});

export const WATCHING_ENDPOINTS = {
  listJobs: {
    method: 'GET',
    path: '/v1/jobs',
    summary: 'List Jobs, each with its last good backup, next run and recovery point',
    query: PageQuery,
    reply: pageOf(JobStatusJson),
  },
  listAgents: { method: 'GET', path: '/v1/agents', summary: 'List agents', query: PageQuery, reply: pageOf(AgentJson) },
  listSlots: {
    method: 'GET',
    path: '/v1/slots',
    summary: "List the Schedules' past slots and what came of them, newest first",
    query: PageQuery.extend({
      job: z.string().optional(),
      outcome: z.enum(SLOT_OUTCOMES).optional(),
      dueFrom: givenInstant.optional(),
      dueBefore: givenInstant.optional(),
    }),
    reply: pageOf(SlotJson),
  },
} as const satisfies Record<string, Endpoint>;
