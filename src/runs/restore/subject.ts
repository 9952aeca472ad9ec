import type { Context } from '../../context.ts';
import { checkLength, DirigentError } from '../../errors.ts';
import { type Configuration, findResource } from '../../resources/configuration.ts';
import { findByKey } from '../queue/insert.ts';
import { keyFor } from '../queue/requests.ts';
import { type BackupChoice, requestOf } from '../run.ts';
import { chooseBackup } from './choice.ts';

const MAX_NAME = 1000;

export interface SubjectInput {
  runId?: number | null;
  client?: string | null;
  fromClient?: string | null;
  job?: string | null;
  restoreJob?: string | null;
  fileSet?: string | null;
  at?: Date | null;
  idempotencyKey?: string | null;
}

/** Which backup a caller means, by its id or by date, and which Restore Job. */
export async function subjectOf(
  ctx: Context,
  config: Configuration,
  { runId, client, fromClient, job, restoreJob, fileSet, at, idempotencyKey }: SubjectInput,
): Promise<{ backupId: number; choice?: BackupChoice; jobName: string | null | undefined }> {
  const refuse = (message: string): DirigentError => new DirigentError('BAD_INPUT', message);
  if (runId != null) {
    if ((fromClient ?? fileSet ?? at ?? (restoreJob && job)) != null)
      throw refuse('Give either the id of a backup, or the Client, Job, FileSet and time to choose one by.');
    return { backupId: runId, jobName: restoreJob ?? job };
  }
  const source = fromClient ?? client;
  if (source == null) throw refuse('Give the id of a backup, or the Client whose newest backup to restore.');
  for (const name of [source, job, fileSet]) checkLength('A name', name, MAX_NAME);

  // `job` names the Restore Job if it is one, as it does beside an id.
  const isRestoreJob = restoreJob == null && findResource(config, 'Job', job)?.settings.Type === 'Restore';
  const choice = {
    client: source,
    job: isRestoreJob ? undefined : (job ?? undefined),
    fileSet: fileSet ?? undefined,
    at: at?.toISOString(),
  };
  // A repeat means the backup that the first request got, even if there is a newer one by now.
  const earlier = await findByKey(ctx, keyFor(ctx, idempotencyKey));
  const request = earlier && requestOf(earlier);
  const backupId = (request?.kind === 'restore' ? request.backupId : null) ?? (await chooseBackup(ctx, choice));
  return { backupId, choice, jobName: isRestoreJob ? job : restoreJob };
}
