import { cancelRun } from '../../../runs/end/cancel.ts';
import { CHAIN_LIST, historyList } from '../../../runs/list.ts';
import { logList } from '../../../runs/log.ts';
import { fractionOf, rateOf } from '../../../runs/progress.ts';
import { rerun, runJob } from '../../../runs/queue/requests.ts';
import { restoreBackup } from '../../../runs/restore/request.ts';
import { parseRunId, requestOf } from '../../../runs/run.ts';
import { explainWaits } from '../../../runs/start/waits.ts';
import { rowConnection } from '../connections.ts';
import type { Resolvers } from '../types.generated.ts';
import { named, optionalRunId, runById, runsOf, volumesOf } from './links.ts';

export const runs: Resolvers = {
  Query: {
    run: (_, { id }, context) => runById(context, parseRunId(id)),
    runs: (_, args, context) => runsOf(context, args),
    history: (_, args, context) => rowConnection(context, historyList(args.filter ?? {}), args),
  },
  Mutation: {
    runJob: (_, { input }, { ctx }) => runJob(ctx, { ...input, verifyRunId: optionalRunId(input.verifyRunId) }),
    restore: (_, { input }, { ctx }) => restoreBackup(ctx, { ...input, runId: optionalRunId(input.runId) }),
    rerun: (_, { id, idempotencyKey }, { ctx }) => rerun(ctx, parseRunId(id), idempotencyKey),
    cancelRun: (_, { id }, { ctx }) => cancelRun(ctx, parseRunId(id)),
  },

  Run: {
    waitingFor: (run, _, context) =>
      context.batched('wait', run, async (runs) => {
        const waits = await explainWaits(context.ctx, runs);
        return runs.map(({ id }) => waits.get(id) ?? null);
      }),
    baseRun: (run, _, context) => runById(context, run.baseRunId),
    chain: (run, args, context) => rowConnection(context, CHAIN_LIST, args, { kind: 'run', key: run.id }),
    previousRun: (run, _, context) => runById(context, run.previousRunId),
    parentRun: (run, _, context) => runById(context, run.parentRunId),
    duplicateOf: (run, _, context) => runById(context, run.duplicateOf),
    bytesPerSecond: (run, _, { ctx }) => rateOf(run, ctx.clock()),
    fraction: fractionOf,
    where: (run) => {
      const request = requestOf(run);
      return request.kind === 'restore' ? request.where : null;
    },
    paths: (run) => {
      const request = requestOf(run);
      return request.kind === 'restore' ? (request.paths ?? null) : null;
    },
    agentName: (run) => run.agent,
    catalogName: (run) => run.catalog,
    revision: (run) => run.revisionId,
    jobName: (run) => run.job,
    job: (run, _, context) => named(context, 'Job', run.job),
    clientName: (run) => run.client,
    client: (run, _, context) => named(context, 'Client', run.client),
    poolName: (run) => run.pool,
    pool: (run, _, context) => named(context, 'Pool', run.pool),
    storageName: (run) => run.storage,
    storage: (run, _, context) => named(context, 'Storage', run.storage),
    fileSetName: (run) => run.fileSet,
    fileSet: (run, _, context) => named(context, 'FileSet', run.fileSet),
    fileCount: (run) => run.files,
    errorCount: (run) => run.errors,
    logs: (run, args, context) =>
      rowConnection(context, logList(args.filter ?? {}), args, { kind: 'run', key: run.id }),
    volumes: (run, args, context) => volumesOf(context, args, { kind: 'run', key: run.id }),
  },

  HistoryEntry: {
    run: (entry, _, context) => runById(context, entry.runId),
    jobName: (entry) => entry.job,
    clientName: (entry) => entry.client,
    poolName: (entry) => entry.pool,
    fileCount: (entry) => entry.files,
    errorCount: (entry) => entry.errors,
  },
};
