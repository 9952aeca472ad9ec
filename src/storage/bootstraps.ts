import { createHash } from 'node:crypto';
import { BOOTSTRAP_SUFFIX } from '../bootstrap/write.ts';
import type { Context } from '../context.ts';
import { DirigentError } from '../errors.ts';
import type { Lease } from '../runs/lease.ts';
import { type S3, statusOf } from './client.ts';
import { withS3ForRun } from './for-run.ts';
import { type Address, addressOf, findObject, readStart, type StoredObject } from './objects.ts';

export function bootstrapAddressOf(location: string, volume: string): Address {
  const { Bucket, Key } = addressOf(location, volume);
  return { Bucket, Key: Key + BOOTSTRAP_SUFFIX };
}

/** The object at the address, if it begins with the owner's line. */
export async function findBootstrap(s3: S3, address: Address, owner: string): Promise<StoredObject | undefined> {
  // What was written while versioning was off is version "null", and has to be deleted as that.
  for (const version of ['null', undefined]) {
    const object = await findObject(s3, address, version);
    const start = object && (await readStart(s3, address, object, Buffer.byteLength(owner)));
    if (start?.toString() === owner) return object;
  }
  return undefined;
}

/** Never replaces anything, and is safe to repeat. */
export function putBootstrap(
  ctx: Context,
  lease: Lease,
  { location, volume, owner, text }: Record<'location' | 'volume' | 'owner' | 'text', string>,
): Promise<void> {
  const address = bootstrapAddressOf(location, volume);
  const title = `${volume}${BOOTSTRAP_SUFFIX} in ${location}`;
  return withS3ForRun(ctx, lease, `store ${title}`, async (s3) => {
    if (!(await findObject(s3, address))) {
      const ContentMD5 = createHash('md5').update(text).digest('base64');
      try {
        const command = new s3.sdk.PutObjectCommand({ ...address, Body: text, ContentMD5, IfNoneMatch: '*' });
        await s3.client.send(command, s3.options);
        return;
      } catch (error) {
        if (statusOf(error) !== 412) throw error;
      }
    }
    if (!(await findBootstrap(s3, address, owner))) throw new DirigentError('CONFLICT', `${title} already exists.`);
  });
}
