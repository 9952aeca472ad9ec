import { backupsNeededBy } from '../catalog/needed-backups.ts';
import { locationsOf } from '../catalog/restore-sources.ts';
import type { Volume } from '../catalog/volumes/list.ts';
import type { Context } from '../context.ts';
import { isAnyOf } from '../db/expressions.ts';
import { DirigentError } from '../errors.ts';
import type { ObjectGrant, ObjectRequest } from '../protocol/agent/objects.ts';
import { getConfiguration } from '../resources/load.ts';
import { type Lease, withLease } from '../runs/lease.ts';
import type { Run } from '../runs/run.ts';
import { readsVolumes } from '../verify/plan.ts';
import type { S3 } from './client.ts';
import { withS3ForRun } from './for-run.ts';
import { type Address, addressOf, findObject, type StoredObject, URL_SECONDS } from './objects.ts';

/** Looks for a Volume of the backups that the run reads or builds on. A backup gets no URL to read it. */
export async function openObject(ctx: Context, lease: Lease, request: ObjectRequest): Promise<ObjectGrant> {
  const { volume, mayRead } = await withLease(ctx, lease, (ctx, run) => getNeeded(ctx, run, request));
  const address = addressOf(request.location, volume.name);
  return withS3ForRun(ctx, lease, `open Volume "${volume.name}" in ${request.location}`, async (s3) => {
    const found = await findReadable(s3, address, volume);
    if (!found) return { object: null };
    const { getSignedUrl } = await import('@aws-sdk/s3-request-presigner');
    const command = new s3.sdk.GetObjectCommand({ ...address, VersionId: found.version });
    const url = mayRead ? await getSignedUrl(s3.client, command, { expiresIn: URL_SECONDS }) : null;
    return { object: { size: found.size, url } };
  });
}

async function getNeeded(
  ctx: Context,
  run: Run,
  { name, location }: ObjectRequest,
): Promise<{ volume: Volume; mayRead: boolean }> {
  const config = await getConfiguration(ctx, run.revisionId);
  const mayRead = run.type === 'RESTORE' || readsVolumes(run.level);
  const ids = await backupsNeededBy(ctx.db, run);
  const volumes = await ctx.db
    .selectFrom('volumes')
    .selectAll()
    .where('id', 'in', ctx.db.selectFrom('volumeSpans').select('volumeId').where(isAnyOf('runId', ids)))
    .where('name', '=', name)
    .execute();
  const volume = volumes.find((each) => locationsOf(config, each).includes(location));
  if (!volume) throw new DirigentError('FORBIDDEN', `Run ${run.id} does not need a Volume "${name}" in ${location}.`);
  return { volume, mayRead };
}

/** The version that we wrote, even if it has been overwritten or hidden since; failing that, a copy that has no mark. */
async function findReadable(s3: S3, address: Address, volume: Volume): Promise<StoredObject | undefined> {
  const current = await findObject(s3, address);
  if (current?.mark === volume.objectMark) return current;
  const written = volume.objectVersion === null ? undefined : await findObject(s3, address, volume.objectVersion);
  if (written?.mark === volume.objectMark) return written;
  return current?.mark === undefined ? current : undefined;
}
