import { sql } from 'kysely';
import { isVisible, RUN_GUARDS } from '../../access/visibility.ts';
import { checkClient, IS_RESTORABLE, SAVED_NOTHING } from '../../catalog/browse/restore-points.ts';
import type { Context } from '../../context.ts';
import { DirigentError } from '../../errors.ts';
import type { BackupChoice } from '../run.ts';

const MAX_LISTED = 20;

/** The id of the newest backup that fits, among those that the caller may see. */
export async function chooseBackup(ctx: Context, { client, job, fileSet, at }: BackupChoice): Promise<number> {
  await checkClient(ctx, 'RESTORE', client);
  const newestOfEachJob = ctx.db
    .selectFrom('runs')
    .select(['id', 'job', 'fileSet', 'startedAt'])
    .distinctOn('job')
    .where('client', '=', client)
    .where(IS_RESTORABLE)
    .where(isVisible(ctx.actor, RUN_GUARDS))
    .$if(job !== undefined, (query) => query.where('job', '=', job ?? ''))
    .$if(fileSet !== undefined, (query) => query.where('fileSet', '=', fileSet ?? ''))
    .$if(at !== undefined, (query) => query.where('startedAt', '<=', new Date(at ?? 0)))
    .orderBy(sql`job, started_at desc nulls last, id desc`);
  const found = await newestOfEachJob.where((eb) => eb.not(SAVED_NOTHING)).execute();
  found.sort((a, b) => Number(b.startedAt) - Number(a.startedAt) || b.id - a.id);

  if (!found[0]) {
    const wanted = [job && ` of Job "${job}"`, fileSet && ` with FileSet "${fileSet}"`, at && ` from ${at} or earlier`];
    const empty = await newestOfEachJob.executeTakeFirst();
    const why = empty ? ` Run ${empty.id} ended WARNING and saved no file.` : '';
    throw new DirigentError(
      'NOT_FOUND',
      `Client "${client}" has no backup${wanted.join('')} that can be restored.${why}`,
    );
  }
  // Jobs that share a FileSet hold the same tree, so the newest of them is the one wanted.
  if (found.length === 1 || fileSet !== undefined) return found[0].id;
  const choices = found.slice(0, MAX_LISTED).map(({ id, ...rest }) => ({ runId: id, ...rest }));
  const listed = choices.map(
    ({ runId, job, fileSet, startedAt }) =>
      `Job "${job}" (FileSet "${fileSet}", run ${runId} of ${startedAt?.toISOString()})`,
  );
  const more = found.length > MAX_LISTED ? ` and ${found.length - MAX_LISTED} more` : '';
  throw new DirigentError(
    'BAD_INPUT',
    `Client "${client}" has backups of several Jobs. Name the Job or the FileSet: ${listed.join(', ')}${more}.`,
    { choices },
  );
}
