import { DirigentError } from '../errors.ts';
import { checkVolumeName } from '../volume/stores/store.ts';
import { type S3, statusOf } from './client.ts';

/** The metadata that holds a Volume's `object_mark`. Only the server can set it, as it starts the upload. */
export const MARK = 'dirigent-mark';
/** S3 checks a URL as a request begins, and an agent asks for another when one is refused. */
export const URL_SECONDS = 300;
/** For the calls that serve one request, within API Gateway's 30 seconds. */
export const CALL_SECONDS = 25;

export interface Address {
  Bucket: string;
  Key: string;
}

export interface StoredObject {
  size: number;
  mark: string | undefined;
  version: string | undefined;
  /** These two are known only with the permission to read them. */
  lockedUntil: Date | undefined;
  onLegalHold: boolean;
}

export function addressOf(location: string, name: string): Address {
  checkVolumeName(name);
  const { Bucket, Prefix } = prefixOf(location);
  return { Bucket, Key: Prefix + name };
}

/** What the keys at a Location begin with. */
export function prefixOf(location: string): { Bucket: string; Prefix: string } {
  const [, Bucket, prefix] = /^s3:\/\/([^/]+)\/?(.*?)\/?$/.exec(location) ?? [];
  if (!Bucket) throw new DirigentError('BAD_INPUT', `The Location "${location}" is not in S3.`);
  return { Bucket, Prefix: prefix ? `${prefix}/` : '' };
}

/** Up to `length` bytes. */
export async function readStart(s3: S3, address: Address, object: StoredObject, length: number): Promise<Buffer> {
  if (object.size === 0) return Buffer.alloc(0);
  const range = { VersionId: object.version, Range: `bytes=0-${length - 1}` };
  const { Body } = await s3.client.send(new s3.sdk.GetObjectCommand({ ...address, ...range }), s3.options);
  return Buffer.from((await Body?.transformToByteArray()) ?? []);
}

/** The current version, unless another is named. */
export async function findObject(s3: S3, address: Address, version?: string): Promise<StoredObject | undefined> {
  try {
    const head = await s3.client.send(new s3.sdk.HeadObjectCommand({ ...address, VersionId: version }), s3.options);
    return {
      size: head.ContentLength ?? 0,
      mark: head.Metadata?.[MARK],
      version: head.VersionId ?? version,
      lockedUntil: head.ObjectLockRetainUntilDate,
      onLegalHold: head.ObjectLockLegalHoldStatus === 'ON',
    };
  } catch (error) {
    // The version may be a delete marker, or of a form that this server does not know, or it may have no versions.
    const absent = version === undefined ? [404] : [400, 404, 405, 501];
    if (absent.includes(statusOf(error) ?? 0)) return undefined;
    throw error;
  }
}
