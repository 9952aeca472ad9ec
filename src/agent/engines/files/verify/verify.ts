import type { Outcome } from '../../../../protocol/agent/lease.ts';
import type { VerifyTask } from '../../../../protocol/agent/tasks.ts';
import { loadDigests } from '../../../../volume/digest.ts';
import type { Reporter } from '../../reporter.ts';
import { Tally } from '../../tally.ts';
import { Findings } from '../../verify/findings.ts';
import { storesOf } from '../stores.ts';
import { checkData } from './data.ts';
import { compareDisk, recordDisk } from './disk.ts';
import { compareVolumes } from './volumes.ts';

const LEVELS = {
  INIT_CATALOG: recordDisk,
  CATALOG: compareDisk,
  DISK_TO_CATALOG: compareDisk,
  VOLUME_TO_CATALOG: compareVolumes,
  DATA: checkData,
};

/** Carries out a Verify. It writes no file, and marks nothing in the catalog, so any number may run at once. */
export async function verify(task: VerifyTask, reporter: Reporter): Promise<Outcome> {
  await loadDigests();
  const tally = new Tally(reporter);
  const findings = new Findings(reporter);
  await LEVELS[task.level](task, { reporter, stores: storesOf(task, reporter), tally, findings });
  return findings.finish(tally);
}
