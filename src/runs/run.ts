import { isDeepStrictEqual } from 'node:util';
import { type Selectable, sql } from 'kysely';
import type { Engine } from '../config/engine.ts';
import type { Renaming } from '../config/renaming.ts';
import type { Database } from '../db/connect.ts';
import { isAnyOf } from '../db/expressions.ts';
import type { Runs } from '../db/tables.generated.ts';
import { DirigentError } from '../errors.ts';
import { MAX_INTEGER } from '../protocol/limits.ts';
import { isFinal, isGood, type Level, type ReplaceMode, type Verdict } from '../protocol/vocabulary.ts';

export type Run = Selectable<Runs>;

/** A range, which the planner takes to be rare. Without statistics it takes "is not null" for nearly every row. */
export const IS_LEASED = sql<boolean>`(runs.lease_expires_at between '-infinity' and 'infinity')`;

/** What was asked for. With a revision of the configuration, it decides everything about a run but its level. */
export type RunRequest = JobRequest | RestoreRequest;

/** A run of a Job, with what a caller or a Run line overrides. */
export interface JobRequest {
  kind: 'job';
  job: string;
  level?: Level;
  priority?: number;
  accurate?: boolean;
  pool?: string;
  fullPool?: string;
  differentialPool?: string;
  incrementalPool?: string;
  storage?: string;
  spoolData?: boolean;
  maxRunSchedTime?: number;
  messages?: string;
  /** For a Verify Job: the run to verify, in place of the newest. */
  verifyRunId?: number;
}

export interface RestoreRequest {
  kind: 'restore';
  /** The Restore Job, if the configuration has one. */
  job?: string;
  /** The newest backup that is read. Null for a Job's Bootstrap, which has yet to be read. */
  backupId: number | null;
  /** What the caller's bootstrap selects, in place of the backup's chain. */
  parts?: { runId: number; wanted?: [number, number][] }[];
  client: string;
  storage: string | null;
  /** Whoever can reach the Volumes. Left out for the files engine. */
  engine?: Extract<Engine, 'DAEMONS'>;
  where: string;
  replace: ReplaceMode;
  /** In the form of `displayName`. Left out for the whole tree. */
  paths?: string[];
  renaming?: Renaming;
  prefixLinks?: true;
  /** What the backup was chosen by, unless by its id. */
  choice?: BackupChoice;
}

/** The newest backup of a Client that started at or before `at`. */
export interface BackupChoice {
  client: string;
  job?: string;
  fileSet?: string;
  at?: string;
}

/** For the JSON in which a request is stored, which has no `undefined`. */
export function isSameRequest(one: unknown, other: unknown): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify(one)), JSON.parse(JSON.stringify(other)));
}

export function requestOf(run: Pick<Run, 'request'>): RunRequest {
  return run.request as RunRequest;
}

/** What a restore's bootstrap selects, if it has one. A Job's is known only once a director agent has sent it. */
export function partsOf(request: RestoreRequest, run?: Pick<Run, 'restoreParts'>): RestoreRequest['parts'] {
  if (request.parts || request.backupId !== null) return request.parts;
  return (run?.restoreParts ?? []) as RestoreRequest['parts'];
}

export function parseRunId(text: string | number, what = 'run'): number {
  const id = Number(text);
  if (!/^\d+$/.test(String(text)) || id > MAX_INTEGER) {
    throw new DirigentError('BAD_INPUT', `"${text}" is not a ${what} id, which is a number up to ${MAX_INTEGER}.`);
  }
  return id;
}

export async function findRuns(db: Database, ids: readonly number[]): Promise<Run[]> {
  return db.selectFrom('runs').selectAll().where(isAnyOf('id', ids)).execute();
}

export async function getRun(db: Database, id: number): Promise<Run> {
  const [run] = await findRuns(db, [id]);
  if (!run) throw new DirigentError('NOT_FOUND', `There is no run ${id}.`);
  return run;
}

export function findUnfinished(db: Database, job: string): Promise<Run[]> {
  const ofJob = db.selectFrom('runs').selectAll().where('job', '=', job);
  // Two halves, so that each has a partial index.
  const running = ofJob.where(IS_LEASED).where('status', '=', 'RUNNING');
  return running.unionAll(ofJob.where('status', '=', 'QUEUED')).execute();
}

export function isRestorable({ type, status, chainBroken }: Pick<Run, 'type' | 'status' | 'chainBroken'>): boolean {
  return type === 'BACKUP' && isGood(status) && !chainBroken;
}

export function areFilesPruned({ fileRecords }: Run): boolean {
  return fileRecords === 'PRUNING' || fileRecords === 'PRUNED';
}

/** How the run stands: its final status, or the worst that has happened so far. */
export function verdictOf({ status, verdict, statusReason }: Run): Verdict {
  const standing = isFinal(status) ? status : (verdict ?? 'OK');
  return { status: isFinal(standing) ? standing : 'OK', reason: statusReason ?? undefined };
}

/** What a run's log and the audit log call the thing that is restored. */
export function nameRestored({ backupId, parts }: RestoreRequest): string {
  if (backupId === null) return "the Job's Bootstrap";
  return parts ? `a bootstrap that ends with run ${backupId}` : `run ${backupId}`;
}
