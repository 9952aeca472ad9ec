import { createHash } from 'node:crypto';
import { DirigentError, messageOf } from '../../../errors.ts';
import { PART_BYTES } from '../../../protocol/agent/objects.ts';
import type { NewVolume } from '../store.ts';
import type { ObjectBroker } from './broker.ts';
import { transfer } from './transfer.ts';

const PARTS_IN_FLIGHT = 3;

/** Writes a Volume whose upload the server has started. It holds the parts in flight, and the one that it fills. */
export function upload(broker: ObjectBroker, location: string, name: string): NewVolume {
  const stop = new AbortController();
  const etags: string[] = [];
  /** Each gives its buffer back. */
  const inFlight: Promise<Buffer>[] = [];
  let part: Buffer | undefined;
  let md5 = createHash('md5');
  let filled = 0;
  let parts = 0;
  let bytes = 0;

  async function send(number: number, body: Buffer, md5: string): Promise<void> {
    const url = async (): Promise<string> => (await broker.signPart({ name, number, bytes: body.length, md5 })).url;
    const headers = { 'content-length': body.length, 'content-md5': md5 };
    try {
      const { etag } = await transfer(broker, { method: 'PUT', url, headers, body, signal: stop.signal });
      if (!etag) throw new Error('the reply has no ETag');
      etags[number - 1] = etag;
    } catch (error) {
      const cause = messageOf(error).replace(/\.$/, '');
      throw new DirigentError(
        'UNAVAILABLE',
        `Could not write part ${number} of Volume "${name}" to ${location}: ${cause}.`,
      );
    }
  }

  function endPart(buffer: Buffer): void {
    const sent = send(++parts, buffer.subarray(0, filled), md5.digest('base64')).then(() => buffer);
    // A failure surfaces when its buffer is next needed.
    sent.catch(() => undefined);
    inFlight.push(sent);
    [part, md5, filled] = [undefined, createHash('md5'), 0];
  }

  return {
    async append(buffers): Promise<void> {
      for (const buffer of buffers) {
        for (let done = 0; done < buffer.length; ) {
          part ??=
            (inFlight.length > PARTS_IN_FLIGHT && (await inFlight.shift())) || Buffer.allocUnsafeSlow(PART_BYTES);
          const copied = buffer.copy(part, filled, done);
          md5.update(buffer.subarray(done, done + copied));
          done += copied;
          filled += copied;
          if (filled === PART_BYTES) endPart(part);
        }
        bytes += buffer.length;
      }
    },
    async commit(): Promise<void> {
      if (part) endPart(part);
      await Promise.all(inFlight);
      await broker.completeUpload({ name, bytes, etags });
    },
    /** The parts that S3 has are left to the prune, since neither an agent nor the API may delete. */
    async discard(): Promise<void> {
      stop.abort();
      await Promise.allSettled(inFlight);
    },
  };
}
