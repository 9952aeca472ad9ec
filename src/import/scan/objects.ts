import { z } from 'zod';
import { authorize } from '../../access/permissions.ts';
import type { Context } from '../../context.ts';
import type { Reply } from '../../protocol/endpoint.ts';
import type { SCAN_ENDPOINTS } from '../../protocol/rest/scans.ts';
import { getResource } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { withS3 } from '../../storage/client.ts';
import { addressOf, CALL_SECONDS, findObject, prefixOf, readStart, URL_SECONDS } from '../../storage/objects.ts';
import { readVolumeLabel, SNIFF_BYTES } from '../../volume/read/volume-label.ts';

// Only the server has credentials for S3, so a scan reads through presigned URLs, as an agent does.

export async function listStorageObjects(
  ctx: Context,
  storage: string,
  { first, after }: { first: number; after?: string },
): Promise<Reply<typeof SCAN_ENDPOINTS.listStorageObjects>> {
  const location = await getLocation(ctx, storage);
  const { Bucket, Prefix } = prefixOf(location);
  return withS3(`list ${location}`, CALL_SECONDS, async ({ sdk, client, options }) => {
    const page = { Bucket, Prefix, Delimiter: '/', MaxKeys: first, ContinuationToken: after };
    const { Contents = [], NextContinuationToken } = await client.send(new sdk.ListObjectsV2Command(page), options);
    return {
      items: Contents.map(({ Key = '' }) => ({ name: Key.slice(Prefix.length) })),
      hasNextPage: NextContinuationToken !== undefined,
      endCursor: NextContinuationToken ?? null,
    };
  });
}

/** The bucket may hold other things, which are nobody's to read through us. */
export async function openStorageObject(
  ctx: Context,
  storage: string,
  name: string,
): Promise<Reply<typeof SCAN_ENDPOINTS.openStorageObject>> {
  const location = await getLocation(ctx, storage);
  const address = addressOf(location, name);
  return withS3(`open Volume "${name}" in ${location}`, CALL_SECONDS, async (s3) => {
    const found = await findObject(s3, address);
    if (!found) return { object: null };
    const mark = z.uuid().safeParse(found.mark).data ?? null;
    if (!mark) {
      const start = await readStart(s3, address, found, SNIFF_BYTES);
      const label = await readVolumeLabel({ read: async (at, length) => start.subarray(at, at + length) });
      if (typeof label !== 'object') return { object: null };
    }
    const { getSignedUrl } = await import('@aws-sdk/s3-request-presigner');
    const command = new s3.sdk.GetObjectCommand({ ...address, VersionId: found.version });
    const url = await getSignedUrl(s3.client, command, { expiresIn: URL_SECONDS });
    return { object: { size: found.size, url, mark, version: found.version ?? null } };
  });
}

async function getLocation(ctx: Context, storage: string): Promise<string> {
  authorize(ctx.actor, 'ADMINISTER');
  return getResource(await getConfiguration(ctx), 'Storage', storage).settings.Location ?? '';
}
