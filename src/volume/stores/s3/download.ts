import type { ObjectRequest } from '../../../protocol/agent/objects.ts';
import { remember } from '../../../remember.ts';
import type { StoredVolume } from '../store.ts';
import type { ReadBroker } from './broker.ts';
import { transfer } from './transfer.ts';

const RANGE_BYTES = 4 << 20;
/** Fetched while the reader works, which hides S3's latency. */
const RANGES_AHEAD = 3;
/** Enough for a label and the block after it. */
const MIN_FETCH_BYTES = 128 << 10;

/** Reads an object in ranges. It fetches ahead no more than has been read in order, so a reader that seeks pays little. */
export async function download(broker: ReadBroker, request: ObjectRequest): Promise<StoredVolume | undefined> {
  let { object } = await broker.openObject(request);
  if (!object) return undefined;
  const { size } = object;
  const stop = new AbortController();
  const ranges = new Map<number, Promise<Buffer>>();
  let piece: { start: number; bytes: Buffer } = { start: 0, bytes: Buffer.alloc(0) };
  /** What has been read without a jump. */
  let streak = { start: 0, end: 0 };

  async function url(renew: boolean): Promise<string> {
    if (renew) ({ object } = await broker.openObject(request));
    if (!object?.url) throw new Error(object ? 'this run may not read it' : 'it is no longer there');
    return object.url;
  }

  function fetchRange(start: number, length: number): Promise<Buffer> {
    const into = Buffer.allocUnsafe(Math.min(length, size - start));
    const headers = { range: `bytes=${start}-${start + into.length - 1}` };
    const fetched = transfer(broker, { method: 'GET', url, headers, into, signal: stop.signal }).then(() => into);
    // One that is fetched ahead may never be read.
    fetched.catch(() => undefined);
    return fetched;
  }

  const range = (start: number): Promise<Buffer> => remember(ranges, start, () => fetchRange(start, RANGE_BYTES));

  return {
    size,
    async read(position, length): Promise<Buffer> {
      const end = Math.min(position + length, size);
      if (end <= position) return Buffer.alloc(0);
      if (position >= piece.start && end <= piece.start + piece.bytes.length) {
        return piece.bytes.subarray(position - piece.start, end - piece.start);
      }
      const first = position - (position % RANGE_BYTES);
      const goesOn = ranges.has(first) || (position >= streak.start && position <= streak.end);
      streak = { start: goesOn ? streak.start : position, end };
      const behind = position - streak.start;
      if (behind < RANGE_BYTES && !ranges.has(first)) {
        const bytes = await fetchRange(position, Math.max(end - position, behind, MIN_FETCH_BYTES));
        piece = { start: position, bytes };
        streak.end = position + bytes.length;
        return bytes.subarray(0, end - position);
      }
      const horizon = Math.min(end + Math.min(Math.max(0, behind), RANGES_AHEAD * RANGE_BYTES), size);
      for (const start of ranges.keys()) if (start < first) ranges.delete(start);
      for (let start = first; start < horizon; start += RANGE_BYTES) void range(start);
      const pieces: Buffer[] = [];
      for (let start = first; start < end; start += RANGE_BYTES) {
        pieces.push((await range(start)).subarray(Math.max(0, position - start), end - start));
      }
      return pieces.length === 1 && pieces[0] ? pieces[0] : Buffer.concat(pieces);
    },
    async close(): Promise<void> {
      stop.abort();
      await Promise.allSettled(ranges.values());
    },
  };
}
