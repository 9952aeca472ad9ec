import type { Context } from '../context.ts';
import { protectionOf } from '../protection/protection.ts';
import { type Configuration, resourcesOf } from '../resources/configuration.ts';
import { assurancesOf } from '../verify/proofs.ts';
import { gauge, type Metric, type Sample } from './exposition.ts';

export async function protectionMetrics(ctx: Context, config: Configuration | undefined): Promise<Metric[]> {
  const jobs = config ? await protectionOf(ctx, config, resourcesOf(config, 'Job')) : [];
  const perJob = gaugesOver(jobs, ({ job }) => job.name);
  const statuses = jobs.flatMap(({ job, lastRun }): Sample[] =>
    lastRun ? [[{ job_name: job.name, status: lastRun.status }, 1]] : [],
  );
  return [
    gauge('job_last_run_status', "1 for the status of the Job's newest finished run, duplicates aside.", statuses),
    perJob('last_run_timestamp_seconds', 'When that run ended.', ({ lastRun }) => lastRun?.endedAt),
    perJob(
      'last_good_backup_timestamp_seconds',
      "When the Job's newest good backup started.",
      ({ lastGoodBackup }) => lastGoodBackup?.startedAt,
    ),
    perJob(
      'recovery_point_objective_seconds',
      'How old that backup may be.',
      ({ recoveryPoint }) => recoveryPoint?.objectiveSeconds,
    ),
    perJob(
      'recovery_point_met',
      '1 if the Job has a good backup within its objective, else 0.',
      ({ recoveryPoint }) => recoveryPoint?.met,
    ),
  ];
}

export async function proofMetrics(ctx: Context, config: Configuration | undefined): Promise<Metric[]> {
  const jobs = resourcesOf(config, 'Job').filter(({ settings }) => settings.Type === 'Backup');
  const perJob = gaugesOver(await assurancesOf(ctx, jobs), (_, place) => jobs[place]?.name ?? '');
  return [
    perJob(
      'last_proven_restorable_timestamp_seconds',
      "When a Verify at level Data last read the Job's chain and found it sound.",
      ({ lastProof }) => lastProof?.provenAt,
    ),
    perJob(
      'last_proof_unsigned_files',
      'Files in that chain that have no signature to check.',
      ({ lastProof }) => lastProof?.unsignedFiles,
    ),
    perJob(
      'damage_found',
      "1 if a Verify has found damage on the Job's Volumes since, else 0.",
      ({ damageRunId }) => damageRunId !== null,
    ),
  ];
}

/** The label is job_name, since Prometheus keeps `job` for the target that it scrapes. */
function gaugesOver<Item>(
  items: readonly Item[],
  jobOf: (item: Item, place: number) => string,
): (name: string, help: string, pick: (item: Item) => Sample[1]) => Metric {
  return (name, help, pick) => {
    const samples = items.map((item, place): Sample => [{ job_name: jobOf(item, place) }, pick(item)]);
    return gauge(`job_${name}`, help, samples);
  };
}
