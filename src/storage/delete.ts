import { ownerLine } from '../bootstrap/write.ts';
import type { Volume } from '../catalog/volumes/list.ts';
import { DirigentError } from '../errors.ts';
import { belongsTo, type Session } from '../volume/block.ts';
import { MAX_LABEL_BLOCK_BYTES, volumeNameIn } from '../volume/labels.ts';
import { BlockScanner } from '../volume/read/block-scanner.ts';
import { bootstrapAddressOf, findBootstrap } from './bootstraps.ts';
import { describeFailure, isNamed, type S3, statusOf } from './client.ts';
import { type Address, addressOf, findObject, readStart, type StoredObject } from './objects.ts';

/** Returns false if S3 no longer knew the upload. */
export async function abortUpload(s3: S3, address: Address, UploadId: string): Promise<boolean> {
  try {
    await s3.client.send(new s3.sdk.AbortMultipartUploadCommand({ ...address, UploadId }), s3.options);
    return true;
  } catch (error) {
    if (isNamed(error, 'NoSuchUpload')) return false;
    throw error;
  }
}

/**
 * Deletes a Volume and its bootstrap, by version, since a plain delete in a versioned bucket would only hide it and get past a
 * lock. It returns only once S3 shows none. A lock's error has `lockedUntil`, if that is known.
 */
export async function deleteObject(s3: S3, location: string, volume: Volume, now: Date): Promise<void> {
  const address = addressOf(location, volume.name);
  const found = await deleteAll(s3, address, () => findOurs(s3, address, volume), now);
  if (volume.writerSequence === 1) {
    const beside = bootstrapAddressOf(location, volume.name);
    await deleteAll(s3, beside, () => findBootstrap(s3, beside, ownerLine(volume.name, sessionOf(volume))), now);
  }
  // A HEAD does not tell a missing object from a missing bucket, which may just be the wrong server.
  if (found) return;
  await s3.client.send(new s3.sdk.HeadBucketCommand({ Bucket: address.Bucket }), s3.options).catch((error: unknown) => {
    throw statusOf(error) === 404 ? new Error(`there is no bucket "${address.Bucket}"`) : error;
  });
}

/** Deletes until `find` shows nothing more, and says whether there was anything. */
async function deleteAll(
  s3: S3,
  address: Address,
  find: () => Promise<StoredObject | undefined>,
  now: Date,
): Promise<boolean> {
  const deleted = new Set<string | undefined>();
  for (let object = await find(); object; object = await find()) {
    if (deleted.has(object.version)) throw new Error('S3 accepted the delete, but still has the object');
    await deleteVersion(s3, address, object, now);
    deleted.add(object.version);
  }
  return deleted.size > 0;
}

async function deleteVersion(s3: S3, address: Address, object: StoredObject, now: Date): Promise<void> {
  const { version, onLegalHold } = object;
  const lockedUntil = object.lockedUntil && object.lockedUntil > now ? object.lockedUntil : undefined;
  try {
    await s3.client.send(new s3.sdk.DeleteObjectCommand({ ...address, VersionId: version }), s3.options);
  } catch (error) {
    if (![400, 403].includes(statusOf(error) ?? 0) || !(lockedUntil || onLegalHold)) throw error;
    const lock = onLegalHold ? 'a legal hold' : `Object Lock until ${lockedUntil?.toISOString()}`;
    const message = `s3://${address.Bucket}/${address.Key} has ${lock}: ${describeFailure(error)}.`;
    throw new DirigentError('CONFLICT', message, { lockedUntil });
  }
}

/** The version that we wrote, or else the current one. What was written while versioning was off is version "null". */
async function findOurs(s3: S3, address: Address, volume: Volume): Promise<StoredObject | undefined> {
  for (const version of [volume.objectVersion ?? 'null', undefined]) {
    const object = await findObject(s3, address, version);
    if (!object) continue;
    if (object.mark ? object.mark === volume.objectMark : await isLabelled(s3, address, object, volume)) return object;
  }
  return undefined;
}

/** A copy may have lost its mark. It is then known as a file is, by the name and the session in its label. */
async function isLabelled(s3: S3, address: Address, object: StoredObject, volume: Volume): Promise<boolean> {
  const start = await readStart(s3, address, object, MAX_LABEL_BLOCK_BYTES);
  const label = await new BlockScanner({ read: async (at, length) => start.subarray(at, at + length) }).blockAt(0);
  return !!label && volumeNameIn(label) === volume.name && belongsTo(label, sessionOf(volume));
}

function sessionOf(volume: Volume): Session {
  return { id: volume.writerSessionId ?? 0, time: volume.writerSessionTime ?? 0 };
}
