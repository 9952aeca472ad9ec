import { sql } from 'kysely';
import { readChain } from '../../catalog/chain.ts';
import { recordFileSet } from '../../catalog/file-sets.ts';
import { findEngines } from '../../catalog/restore-sources.ts';
import { describeRenaming } from '../../config/renaming.ts';
import type { Context } from '../../context.ts';
import { updateEach } from '../../db/expressions.ts';
import { announceStarts } from '../../messages/run-events.ts';
import type { ClaimRequest } from '../../protocol/agent/lease.ts';
import { titleOf } from '../../protocol/vocabulary.ts';
import type { Configuration } from '../../resources/configuration.ts';
import { prepareVerify } from '../../verify/start.ts';
import { leaseExpiry } from '../lease.ts';
import { appendLogs, type NewLogLine } from '../log.ts';
import { planColumns } from '../plan/columns.ts';
import { deadlineOf } from '../plan/deadlines.ts';
import { type BackupPlan, noticesOf, type Plan, planRun } from '../plan/plan.ts';
import { startClones } from '../queue/clones.ts';
import { bytesIn, sourcesOf } from '../restore/reads.ts';
import { getRun, nameRestored, type RestoreRequest, type Run, requestOf } from '../run.ts';
import { decideLevel, levelRulesOf, requireEngine, requireRecords, sinceTime } from './levels.ts';
import { findPriorBackups, lineageOf } from './prior-backups.ts';
import { checkQuota } from './quotas.ts';

/** What a run would be if it started now. */
export interface Start {
  run: Run;
  plan: Plan;
  warnings: string[];
}

/** The columns that a start sets. */
const STARTED = [
  'id',
  'type',
  'engine',
  'revisionId',
  'priority',
  'catalog',
  'client',
  'pool',
  'storage',
  'fileSet',
  'level',
  'stage',
  'host',
  'fileSetId',
  'levelReason',
  'baseRunId',
  'verifiedJob',
  'verifiedClient',
  'since',
  'quotaBytes',
  'expectedReadBytes',
  'verdict',
  'statusReason',
] as const;

/** Throws if the run cannot start, now or later. */
export async function prepareStart(ctx: Context, config: Configuration, run: Run): Promise<Start> {
  const request = requestOf(run);
  const plan = planRun(config, request);
  if (plan.type === 'BACKUP') return prepareBackup(ctx, config, run, plan);
  const planned = { ...run, ...planColumns(config, request, plan) };
  if (plan.type === 'ADMIN') return { run: planned, plan, warnings: [] };
  if (plan.type === 'VERIFY') return { plan, ...(await prepareVerify(ctx, config, planned, plan)) };
  return { plan, ...(await prepareRestore(ctx, config, planned, plan.request)) };
}

async function prepareRestore(
  { db }: Context,
  config: Configuration,
  run: Run,
  request: RestoreRequest,
): Promise<Omit<Start, 'plan'>> {
  const { backupId, paths } = request;
  if (backupId === null) return { run, warnings: [] };
  const sources = await sourcesOf(db, config, request, run.engine);
  const readsAll = !paths && !sources.some(({ wanted }) => wanted);
  const { status } = await getRun(db, backupId);
  const warning = `Run ${backupId} ended WARNING. Its log names any files that it could not save, which are missing or older here.`;
  return {
    run: { ...run, expectedReadBytes: readsAll ? bytesIn(sources) : null },
    warnings: status === 'WARNING' ? [warning] : [],
  };
}

async function prepareBackup(ctx: Context, config: Configuration, run: Run, asked: BackupPlan): Promise<Start> {
  const now = ctx.clock();
  const request = requestOf(run);
  const { limitBytes, warning } = await checkQuota(ctx, asked.client);
  const [prior = {}] = await findPriorBackups(ctx.db, [lineageOf(asked.job.name, asked.client.name, asked.fileSet)]);
  const decision = decideLevel(asked.level, prior, levelRulesOf(asked.job), now);
  const compared = asked.accurate && decision.base ? await readChain(ctx.db, decision.base.id) : [];
  const recorded = requireRecords(decision, asked.level, compared);
  const { engine } = planRun(config, request, recorded.level);
  const reachedBy = recorded.base && (await findEngines(ctx.db, config, recorded.base.id));
  const { level, reason, base } = requireEngine(recorded, asked.level, engine, reachedBy ?? []);
  const plan = planRun(config, request, level);
  return {
    plan,
    run: {
      ...run,
      ...planColumns(config, request, plan),
      fileSetId: await recordFileSet(ctx.db, asked.fileSet, now),
      levelReason: reason,
      baseRunId: base?.id ?? null,
      since: base ? sinceTime(base, 0) : null,
      quotaBytes: limitBytes ?? null,
      // Only a Full is much like the last of its kind.
      expectedReadBytes: level === 'FULL' ? (prior.full?.readBytes ?? null) : null,
      ...(warning && { verdict: 'WARNING', statusReason: warning }),
    },
    warnings: warning ? [warning] : [],
  };
}

/** Starts the runs in one statement, and returns them, less any that were canceled a moment ago. */
export async function startRuns(
  ctx: Context,
  config: Configuration,
  starts: readonly Start[],
  claim: ClaimRequest,
): Promise<Run[]> {
  const startedAt = ctx.clock();
  const rows = starts.map(
    ({ run, plan }): Partial<Run> => ({
      ...Object.fromEntries(STARTED.map((column) => [column, run[column]])),
      ...deadlineOf(plan, { ...run, startedAt }, startedAt),
      status: 'RUNNING',
      startedAt,
      agent: claim.agent.name,
      leaseToken: claim.leaseToken,
      leaseExpiresAt: leaseExpiry(startedAt),
      sessionId: run.id,
      sessionTime: Math.floor(startedAt.getTime() / 1000),
    }),
  );
  const updated = await updateEach(ctx.db, 'runs', rows, sql`runs.status = 'QUEUED'`);
  const started = starts.flatMap((start) =>
    updated.filter(({ id }) => id === start.run.id).map((run) => ({ ...start, run })),
  );
  await openLogs(ctx, config, started);
  await announceStarts(ctx, config, updated);
  return started.map(({ run }) => run);
}

/** Also queues the runs that each one's Job starts with it, since its log tells of them. */
async function openLogs(ctx: Context, config: Configuration, started: readonly Start[]): Promise<void> {
  const logs = [];
  for (const { run, plan, warnings } of started) {
    const lines: NewLogLine[] = [
      { severity: 'INFO', text: `Agent ${run.agent} started ${describe(run, plan)}` },
      ...[...noticesOf(plan), ...warnings].map((text) => ({ severity: 'WARNING' as const, text })),
      ...(await startClones(ctx, config, run, plan)),
    ];
    logs.push({ run, lines });
  }
  await appendLogs(ctx, logs);
}

function describe(run: Run, plan: Plan): string {
  switch (plan.type) {
    case 'BACKUP':
      return `the ${titleOf(plan.level)} backup of FileSet "${plan.fileSet.name}" to Pool "${plan.pool.name}". ${run.levelReason}`;
    case 'RESTORE':
      return `the restore of ${plan.request.paths ? 'chosen files from ' : ''}${nameRestored(plan.request)} to ${plan.request.where}${describeRenaming(plan.request.renaming)}.`;
    case 'VERIFY':
      return `the Verify at level ${titleOf(plan.level)}. ${run.levelReason}`;
    case 'ADMIN':
      return 'the Admin run.';
  }
}
