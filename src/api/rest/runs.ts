import type { Context } from '../../context.ts';
import { readPage } from '../../db/page.ts';
import { RUN_ENDPOINTS, type RunJson } from '../../protocol/rest/runs.ts';
import { cancelRun } from '../../runs/end/cancel.ts';
import { runList } from '../../runs/list.ts';
import { logList } from '../../runs/log.ts';
import { fractionOf, rateOf } from '../../runs/progress.ts';
import { rerun, runJob } from '../../runs/queue/requests.ts';
import { restoreBackup } from '../../runs/restore/request.ts';
import type { Run } from '../../runs/run.ts';
import type { Wait } from '../../runs/start/admission.ts';
import { explainWaits } from '../../runs/start/waits.ts';
import { getRunFor } from '../../runs/visible.ts';
import { pageJson, routesFor } from './route.ts';

export const RUN_ROUTES = routesFor(RUN_ENDPOINTS, {
  listRuns: async ({ ctx }, { query }) => {
    const filter = { ...query, types: query.type && [query.type], statuses: query.status && [query.status] };
    const page = await readPage(ctx, runList(filter), query);
    const waits = await explainWaits(
      ctx,
      page.edges.map(({ node }) => node),
    );
    return pageJson(page, (run) => runJson(ctx, run, waits.get(run.id)));
  },
  runJob: async ({ ctx }, { body }) => runJson(ctx, await runJob(ctx, body)),
  getRun: async ({ ctx }, { params }) => {
    const run = await getRunFor(ctx, 'READ', params.id);
    return runJson(ctx, run, (await explainWaits(ctx, [run])).get(run.id));
  },
  listLogLines: async ({ ctx }, { params, query }) => {
    const run = await getRunFor(ctx, 'READ', params.id);
    const page = await readPage(ctx, logList(), query, String(run.id));
    return pageJson(page, ({ at, severity, text }) => ({ at: at.toISOString(), severity, text }));
  },
  cancelRun: async ({ ctx }, { params }) => runJson(ctx, await cancelRun(ctx, params.id)),
  rerun: async ({ ctx }, { params, body }) => runJson(ctx, await rerun(ctx, params.id, body.idempotencyKey)),
  restore: async ({ ctx }, { body }) => runJson(ctx, await restoreBackup(ctx, body)),
});

export function runJson({ clock }: Context, run: Run, wait?: Wait): RunJson {
  return {
    id: run.id,
    name: run.name,
    job: run.job,
    type: run.type,
    level: run.level,
    levelReason: run.levelReason,
    status: run.status,
    statusReason: run.statusReason,
    waitingFor: wait ?? (run.status === 'QUEUED' ? undefined : null),
    since: run.since?.toISOString() ?? null,
    baseRunId: run.baseRunId,
    attempt: run.attempt,
    previousRunId: run.previousRunId,
    parentRunId: run.parentRunId,
    catalog: run.catalog,
    client: run.client,
    pool: run.pool,
    storage: run.storage,
    fileSet: run.fileSet,
    priority: run.priority,
    origin: run.origin,
    requestedBy: run.requestedBy,
    scheduledAt: run.scheduledAt.toISOString(),
    startedAt: run.startedAt?.toISOString() ?? null,
    endedAt: run.endedAt?.toISOString() ?? null,
    files: run.files,
    bytes: run.bytes,
    readBytes: run.readBytes,
    errors: run.errors,
    differences: run.differences,
    signedFiles: run.signedFiles,
    unsignedFiles: run.unsignedFiles,
    bytesPerSecond: rateOf(run, clock()),
    fraction: fractionOf(run),
  };
}
