import { readPage } from '../../db/page.ts';
import { protectionOf } from '../../protection/protection.ts';
import { type JobStatusJson, WATCHING_ENDPOINTS } from '../../protocol/rest/watching.ts';
import { resourcesOf } from '../../resources/configuration.ts';
import { pageOfResources, typeOf } from '../../resources/list.ts';
import { findConfiguration } from '../../resources/load.ts';
import { readableResources } from '../../resources/visible.ts';
import { agentList } from '../../runs/agents.ts';
import { slotList } from '../../runs/slots/records.ts';
import { assurancesOf, type Proof } from '../../verify/proofs.ts';
import { nextRunJson } from './configuration.ts';
import { pageJson, routesFor } from './route.ts';
import { runJson } from './runs.ts';

export const WATCHING_ROUTES = routesFor(WATCHING_ENDPOINTS, {
  listJobs: async ({ ctx }, { query }) => {
    const config = await findConfiguration(ctx);
    const page = pageJson(
      pageOfResources(resourcesOf(readableResources(ctx.actor, config), 'Job'), query),
      (job) => job,
    );
    const protections = config ? await protectionOf(ctx, config, page.items) : [];
    const assurances = await assurancesOf(ctx, page.items);
    const items = protections.map(({ job, lastGoodBackup, lastRun, nextRun, recoveryPoint }, place) => ({
      name: job.name,
      type: typeOf(job),
      enabled: job.settings.Enabled,
      lastGoodBackup: lastGoodBackup && runJson(ctx, lastGoodBackup),
      lastRun: lastRun && runJson(ctx, lastRun),
      nextRun: nextRunJson(nextRun),
      recoveryPoint,
      lastProof: proofJson(assurances[place]?.lastProof),
      damageRunId: assurances[place]?.damageRunId ?? null,
    }));
    return { ...page, items };
  },
  listAgents: async ({ ctx }, { query }) =>
    pageJson(
      await readPage(ctx, agentList(ctx.clock(), {}), query),
      ({ name, version, clients, director, online, lastSeenAt }) => ({
        name,
        version,
        clients,
        director,
        online,
        lastSeenAt: lastSeenAt.toISOString(),
      }),
    ),
  listSlots: async ({ ctx }, { query }) => {
    const page = await readPage(ctx, slotList({ ...query, outcomes: query.outcome && [query.outcome] }), query);
    return pageJson(page, ({ job, schedule, dueAt, level, outcome, reason, runId }) => ({
      job,
      schedule,
      dueAt: dueAt.toISOString(),
      level,
      outcome,
      reason,
      runId,
    }));
  },
});

function proofJson(proof: Proof | null | undefined): JobStatusJson['lastProof'] {
  return proof ? { ...proof, provenAt: proof.provenAt.toISOString() } : null;
}
