import { recordFileSet } from '../catalog/file-sets.ts';
import type { Context } from '../context.ts';
import type { Configuration } from '../resources/configuration.ts';
import { bytesIn } from '../runs/restore/reads.ts';
import type { Run } from '../runs/run.ts';
import { readsVolumes, type VerifyPlan } from './plan.ts';
import { comparedRuns, findTarget, verifiedSources } from './target.ts';

const ACTIONS = {
  CATALOG: 'Compares the files with the InitCatalog',
  DISK_TO_CATALOG: 'Compares the files with the tree as of the backup',
  VOLUME_TO_CATALOG: 'Compares the catalog with the Volumes of the backup',
  DATA: 'Reads the whole chain of the backup',
} as const;

/** The target is chosen only now, so that a Verify that was queued behind a backup takes that backup. */
export async function prepareVerify(
  { db, clock }: Context,
  config: Configuration,
  planned: Run,
  plan: VerifyPlan,
): Promise<{ run: Run; warnings: string[] }> {
  const fileSetId = plan.fileSet ? await recordFileSet(db, plan.fileSet, clock()) : null;
  if (plan.level === 'INIT_CATALOG') {
    return { run: { ...planned, fileSetId, levelReason: 'Records the files as they are.' }, warnings: [] };
  }
  const target = await findTarget(db, plan);
  const run = {
    ...planned,
    fileSetId,
    baseRunId: target.id,
    verifiedJob: target.job,
    verifiedClient: target.client,
    levelReason: `${ACTIONS[plan.level]}, run ${target.id}, of Job "${target.job}".`,
  };
  await comparedRuns(db, run);
  const warnings = [
    target.status === 'WARNING' && `Run ${target.id} ended WARNING. Its log names any files that it left out.`,
    plan.fileSet &&
      target.origin !== 'IMPORT' &&
      target.fileSetId !== fileSetId &&
      `The FileSet is not that of run ${target.id}. What only one of them selects is listed as new or missing.`,
  ].filter((text) => typeof text === 'string');
  if (!readsVolumes(plan.level)) return { run, warnings };

  const expectedReadBytes = bytesIn(await verifiedSources(db, config, run));
  return { run: { ...run, storage: target.storage, expectedReadBytes }, warnings };
}
