import { z } from 'zod';
import { SEVERITIES } from '../vocabulary.ts';
import { Truncation } from './shared-volumes.ts';
import { Task } from './tasks.ts';
import { VerifyReport } from './verify.ts';
import { Deletion, Session } from './volumes.ts';

/**
 * Goes up when an older server would misread an agent. A server goes on serving every earlier version, and gives such
 * an agent no work that it would misread.
 */
export const PROTOCOL_VERSION = 1;
export const MAX_LOG_LINES = 500;
export const MAX_LOG_TEXT = 2000;

export const ClaimRequest = z.object({
  protocol: z.int(),
  agent: z.object({
    name: z.string().min(1).max(255),
    version: z.string().max(64),
    clients: z.array(z.string().max(127)).max(10_000),
    director: z.boolean(),
  }),
  /** The agent's time as it sends this, which shows how far its clock is from the server's. */
  clock: z.iso.datetime(),
  /** Chosen by the agent, so that a claim whose reply was lost can be repeated, and yields the same runs. */
  leaseToken: z.uuid(),
});
export type ClaimRequest = z.infer<typeof ClaimRequest>;

export const Claim = z.object({
  tasks: z.array(Task),
  deletions: z.array(Deletion),
  truncations: z.array(Truncation),
  leaseSeconds: z.number(),
  heartbeatSeconds: z.number(),
  /** How long to wait before the next claim, unless a run ends sooner. */
  askAgainSeconds: z.number(),
});
export type Claim = z.infer<typeof Claim>;

export const Progress = z.object({
  files: z.int().min(0),
  /** Written, to Volumes or to restored files. */
  bytes: z.int().min(0),
  readBytes: z.int().min(0),
  errors: z.int32().min(0),
});
export type Progress = z.infer<typeof Progress>;

const LogLine = z.object({
  /** From 1. A line sent twice is stored once. */
  sequence: z.int32().min(1),
  severity: z.enum(SEVERITIES),
  text: z.string().max(MAX_LOG_TEXT),
});
export type LogLine = z.infer<typeof LogLine>;

export const Heartbeat = z.object({ progress: Progress, logs: z.array(LogLine).max(MAX_LOG_LINES) });
export type Heartbeat = z.infer<typeof Heartbeat>;

export const Outcome = z.object({
  status: z.enum(['OK', 'WARNING', 'DIFFERENCES', 'ERROR']),
  /** One sentence, unless the status is OK. */
  reason: z.string().max(MAX_LOG_TEXT).optional(),
  progress: Progress,
  /** The last lines, which spares a short run a heartbeat. */
  logs: z.array(LogLine).max(MAX_LOG_LINES).optional(),
  /** What a backup sent. It is not accepted as good unless the catalog has all of it. */
  backup: z
    .object({
      /** The agent's clock before it read the first file: the `since` of the backups that build on this one. */
      scannedAt: z.iso.datetime(),
      /** The spans that it reported: with the files engine, one for each Volume. */
      volumes: z.int32().min(0),
      fileBatches: z.int32().min(0),
      /** One of the task's `baseVolumes` was not found. */
      baseMissing: z.boolean().optional(),
      /** A Storage daemon chooses its own. */
      session: Session.optional(),
    })
    .optional(),
  verify: VerifyReport.optional(),
});
export type Outcome = z.infer<typeof Outcome>;
