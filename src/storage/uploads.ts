import type { Volume } from '../catalog/volumes/list.ts';
import type { Context } from '../context.ts';
import { DirigentError } from '../errors.ts';
import type { PartGrant, PartRequest, UploadGrant, UploadReport, UploadRequest } from '../protocol/agent/objects.ts';
import type { Lease } from '../runs/lease.ts';
import { whileBackingUp } from '../runs/lease.ts';
import { isNamed, type S3, statusOf } from './client.ts';
import { withS3ForRun } from './for-run.ts';
import { type Address, addressOf, findObject, MARK, type StoredObject, URL_SECONDS } from './objects.ts';

// Each call checks the lease in a transaction that ends before S3 is called, and is safe to repeat.

type Upload = Volume & { objectMark: string; address: Address; title: string };

export async function startUpload(ctx: Context, lease: Lease, { name }: UploadRequest): Promise<UploadGrant> {
  const { id, address, objectMark, objectBytes, uploadId, title } = await getUpload(ctx, lease, name);
  if (uploadId !== null || objectBytes !== null) return { taken: false };
  const started = await withS3ForRun(ctx, lease, `start ${title}`, async (s3) => {
    if (await findObject(s3, address)) return undefined;
    const command = new s3.sdk.CreateMultipartUploadCommand({ ...address, Metadata: { [MARK]: objectMark } });
    return s3.client.send(command, s3.options);
  });
  if (!started) return { taken: true };
  // Even if the lease has gone meanwhile, so that the prune finds the upload.
  await ctx.db
    .updateTable('volumes')
    .set({ uploadId: started.UploadId })
    .where('id', '=', id)
    .where('uploadId', 'is', null)
    .where('objectBytes', 'is', null)
    .execute();
  return { taken: false };
}

export async function signPart(ctx: Context, lease: Lease, request: PartRequest): Promise<PartGrant> {
  const upload = await getUpload(ctx, lease, request.name);
  const part = { PartNumber: request.number, ContentLength: request.bytes, ContentMD5: request.md5 };
  const input = { ...upload.address, UploadId: uploadIdOf(upload), ...part };
  const { getSignedUrl } = await import('@aws-sdk/s3-request-presigner');
  return withS3ForRun(ctx, lease, `sign a part of ${upload.title}`, async ({ sdk, client }) => ({
    url: await getSignedUrl(client, new sdk.UploadPartCommand(input), { expiresIn: URL_SECONDS }),
  }));
}

export async function completeUpload(ctx: Context, lease: Lease, { name, bytes, etags }: UploadReport): Promise<void> {
  const upload = await getUpload(ctx, lease, name);
  const size = upload.objectBytes ?? (await recordObject(ctx, lease, upload, etags));
  if (size !== bytes) {
    throw new DirigentError('CONFLICT', `The object of ${upload.title} has ${size} bytes, but ${bytes} were written.`);
  }
}

/** Returns its size. */
async function recordObject(ctx: Context, lease: Lease, upload: Upload, etags: string[]): Promise<number> {
  // The look beforehand finds a completion whose reply was lost, and guards a server that ignores If-None-Match.
  const object = await withS3ForRun(
    ctx,
    lease,
    `complete ${upload.title}`,
    async (s3) => (await findObject(s3, upload.address)) ?? complete(s3, upload, etags),
  );
  if (object.mark !== upload.objectMark) {
    throw new DirigentError(
      'CONFLICT',
      `Could not complete ${upload.title}: another object of that name already exists.`,
    );
  }
  await ctx.db
    .updateTable('volumes')
    .set({ uploadId: null, objectBytes: object.size, objectVersion: object.version ?? null })
    .where('id', '=', upload.id)
    .where('status', '=', 'WRITING')
    .execute();
  return object.size;
}

async function complete(s3: S3, upload: Upload, etags: string[]): Promise<StoredObject> {
  const command = new s3.sdk.CompleteMultipartUploadCommand({
    ...upload.address,
    UploadId: uploadIdOf(upload),
    MultipartUpload: { Parts: etags.map((ETag, index) => ({ ETag, PartNumber: index + 1 })) },
    IfNoneMatch: '*',
  });
  let failure: unknown = new DirigentError('UNAVAILABLE', `S3 has completed ${upload.title}, but does not show it.`);
  await s3.client.send(command, s3.options).catch((error: unknown) => {
    // Either may be the work of our own earlier try. The mark tells.
    if (statusOf(error) !== 412 && !isNamed(error, 'NoSuchUpload')) throw error;
    failure = error;
  });
  const object = await findObject(s3, upload.address);
  if (!object) throw failure;
  return object;
}

function getUpload(ctx: Context, lease: Lease, name: string): Promise<Upload> {
  return whileBackingUp(ctx, lease, async ({ db }, run) => {
    const volume = await db.selectFrom('volumes').selectAll().where('name', '=', name).executeTakeFirst();
    if (volume?.writerRunId !== run.id || volume.status !== 'WRITING' || !volume.objectMark || !volume.location) {
      throw new DirigentError('FORBIDDEN', `Run ${run.id} is not writing a Volume "${name}" to S3.`);
    }
    const { objectMark, location } = volume;
    return { ...volume, objectMark, address: addressOf(location, name), title: `Volume "${name}" in ${location}` };
  });
}

function uploadIdOf({ uploadId, title }: Upload): string {
  if (uploadId === null) throw new DirigentError('CONFLICT', `No upload of ${title} is under way.`);
  return uploadId;
}
