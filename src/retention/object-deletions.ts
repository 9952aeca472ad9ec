import { sql } from 'kysely';
import { locationsOf } from '../catalog/restore-sources.ts';
import type { Volume } from '../catalog/volumes/list.ts';
import type { Context } from '../context.ts';
import { addSeconds } from '../db/clock.ts';
import { DirigentError } from '../errors.ts';
import { isInS3 } from '../protocol/agent/rules.ts';
import type { Configuration } from '../resources/configuration.ts';
import { getConfiguration } from '../resources/load.ts';
import { withS3 } from '../storage/client.ts';
import { abortUpload, deleteObject } from '../storage/delete.ts';
import { addressOf } from '../storage/objects.ts';
import { followMoves, IS_IN_S3, RETRY_SECONDS } from './deletions.ts';
import type { Steps } from './prune-runs.ts';

// What is in S3 is deleted by the server. A row stays until S3 has shown that its data is gone.

const BATCH_VOLUMES = 16;
/** Less than the margin that a prune leaves after its deadline. */
const BATCH_SECONDS = 8;

/** Deletes the objects of purged Volumes, and aborts the uploads of failed runs, whose parts nothing can read. */
export async function* deleteObjects(ctx: Context): Steps {
  const dueBy = ctx.clock();
  for (let volumes = await takeDue(ctx, dueBy); volumes.length > 0; volumes = await takeDue(ctx, dueBy)) {
    const config = await getConfiguration(ctx);
    await Promise.all(volumes.map((volume) => clear(ctx, config, volume)));
    yield;
  }
}

/** Each is due again later, should this process never get to record what became of it. */
function takeDue({ db, clock }: Context, dueBy: Date): Promise<Volume[]> {
  const isAbandoned = sql`status = 'ERROR' and upload_id is not null and delete_after is null`;
  const due = db
    .selectFrom('volumes')
    .select('id')
    .where(sql<boolean>`${IS_IN_S3} and (delete_after <= ${dueBy} or ${isAbandoned})`)
    .orderBy('deleteAfter')
    .limit(BATCH_VOLUMES)
    .forUpdate()
    .skipLocked();
  return db
    .updateTable('volumes')
    .set({ deleteAfter: addSeconds(clock(), RETRY_SECONDS) })
    .where('id', '=', sql<number>`any(array${due})`)
    .returningAll()
    .execute();
}

async function clear(ctx: Context, config: Configuration, volume: Volume): Promise<void> {
  const { id, name, status, uploadId } = volume;
  const row = ctx.db.updateTable('volumes').where('id', '=', id).where('status', '=', status);
  const locations = locationsOf(config, volume).filter(isInS3);
  let isSettled: boolean;
  try {
    isSettled = await withS3(`delete it from ${locations.join(' and ')}`, BATCH_SECONDS, async (s3) => {
      // The upload first, so that it cannot become an object in between.
      const aborted = uploadId === null || (await abortUpload(s3, addressOf(volume.location ?? '', name), uploadId));
      if (status === 'PURGED') for (const location of locations) await deleteObject(s3, location, volume, ctx.clock());
      return aborted;
    });
  } catch (error) {
    if (!(error instanceof DirigentError)) throw error;
    const { lockedUntil } = error.details;
    await row
      .set({ deleteError: error.message, ...(lockedUntil instanceof Date && { deleteAfter: lockedUntil }) })
      .execute();
    return ctx.log.warn(`Volume "${name}" was not deleted. ${error.message}`);
  }

  if (status !== 'PURGED') await row.set({ uploadId: null, deleteError: null, deleteAfter: null }).execute();
  // S3 may be completing the upload at this moment, so the next prune looks once more.
  else if (!isSettled) await row.set({ uploadId: null, deleteError: null }).execute();
  else if ((await followMoves(ctx, config, [volume])) === 0)
    await ctx.db.deleteFrom('volumes').where('id', '=', id).execute();
}
