import { findVolumeFor } from '../../catalog/shared-volumes/find.ts';
import { lookUpVolume } from '../../catalog/shared-volumes/look-up.ts';
import { recordTruncations } from '../../catalog/shared-volumes/truncations.ts';
import { recordSpans, recordUpdate } from '../../catalog/shared-volumes/update.ts';
import { runConsoleStep } from '../../console/script-step.ts';
import { AGENT_ENDPOINTS } from '../../protocol/agent/endpoints.ts';
import { recordDeletions } from '../../retention/deletions.ts';
import { HEARTBEAT_SECONDS, LEASE_SECONDS, type Lease } from '../../runs/lease.ts';
import { acceptBootstrap, keepBootstrap, readBootstraps } from '../../runs/running/bootstraps.ts';
import { readFileLists, reportFileLists } from '../../runs/running/file-lists.ts';
import { finishStage } from '../../runs/running/finish.ts';
import {
  findNeededFiles,
  grantVolume,
  readBase,
  reportFiles,
  reportProgress,
  reportVolume,
} from '../../runs/running/reports.ts';
import { readRestoreObjects, reportRestoreObject } from '../../runs/running/restore-objects.ts';
import { claimRuns } from '../../runs/start/claim.ts';
import { openObject } from '../../storage/reads.ts';
import { completeUpload, signPart, startUpload } from '../../storage/uploads.ts';
import { reportDifferences } from '../../verify/reports.ts';
import { routesFor } from './route.ts';

export const AGENT_ROUTES = routesFor(AGENT_ENDPOINTS, {
  claim: async ({ ctx, agentPollSeconds }, { body }) => {
    const { pollSeconds, ...work } = await claimRuns(ctx, body, agentPollSeconds);
    return { ...work, leaseSeconds: LEASE_SECONDS, heartbeatSeconds: HEARTBEAT_SECONDS, askAgainSeconds: pollSeconds };
  },
  reportDeletions: ({ ctx }, { body }) => done(recordDeletions(ctx, body)),
  reportTruncations: ({ ctx }, { body }) => done(recordTruncations(ctx, body)),
  runConsoleStep: ({ ctx }, input) => runConsoleStep(ctx, leaseOf(input), input.body.index),
  heartbeat: ({ ctx }, input) => done(reportProgress(ctx, leaseOf(input), input.body)),
  readBase: ({ ctx }, input) => readBase(ctx, leaseOf(input), input.body),
  reportFileLists: ({ ctx }, input) => done(reportFileLists(ctx, leaseOf(input), input.body)),
  readFileLists: ({ ctx }, input) => readFileLists(ctx, leaseOf(input)),
  reserveVolume: ({ ctx }, input) => grantVolume(ctx, leaseOf(input), input.body),
  findVolume: ({ ctx }, input) => findVolumeFor(ctx, leaseOf(input), input.body),
  lookUpVolume: ({ ctx }, input) => lookUpVolume(ctx, leaseOf(input), input.body),
  reportVolumeState: ({ ctx }, input) => recordUpdate(ctx, leaseOf(input), input.body),
  reportSpans: ({ ctx }, input) => done(recordSpans(ctx, leaseOf(input), input.body)),
  keepBootstrap: ({ ctx }, input) => keepBootstrap(ctx, leaseOf(input)),
  readBootstraps: ({ ctx }, input) => readBootstraps(ctx, leaseOf(input)),
  sendBootstrap: ({ ctx }, input) => done(acceptBootstrap(ctx, leaseOf(input), input.body.text)),
  findNeeded: ({ ctx }, input) => findNeededFiles(ctx, leaseOf(input)),
  startUpload: ({ ctx }, input) => startUpload(ctx, leaseOf(input), input.body),
  signPart: ({ ctx }, input) => signPart(ctx, leaseOf(input), input.body),
  completeUpload: ({ ctx }, input) => done(completeUpload(ctx, leaseOf(input), input.body)),
  openObject: ({ ctx }, input) => openObject(ctx, leaseOf(input), input.body),
  reportVolume: ({ ctx }, input) => done(reportVolume(ctx, leaseOf(input), input.body)),
  reportFiles: ({ ctx }, input) => done(reportFiles(ctx, leaseOf(input), input.body)),
  reportRestoreObject: ({ ctx }, input) => done(reportRestoreObject(ctx, leaseOf(input), input.body)),
  readRestoreObjects: ({ ctx }, input) => readRestoreObjects(ctx, leaseOf(input), input.body.skip),
  reportDifferences: ({ ctx }, input) => done(reportDifferences(ctx, leaseOf(input), input.body)),
  finish: ({ ctx }, input) => done(finishStage(ctx, leaseOf(input), input.body)),
});

function leaseOf({ params, body }: { params: { id: number }; body: { leaseToken: string } }): Lease {
  return { runId: params.id, token: body.leaseToken };
}

async function done(work: Promise<void>): Promise<Record<string, never>> {
  await work;
  return {};
}
