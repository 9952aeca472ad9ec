import { type Frame, WireError } from '../../../native/channel.ts';
import { MAX_PATH_BYTES } from '../../../protocol/agent/files.ts';
import type { RestoreObject } from '../../../protocol/agent/restore-objects.ts';
import { LSTAT_FIELDS } from '../../../protocol/lstat.ts';
import { FileType } from '../../../volume/attributes.ts';
import { type BytePath, showPath } from '../../../volume/byte-path.ts';
import { digestAlgorithmOf, isAttributesStream, STREAM_MASK, Stream } from '../../../volume/streams.ts';
import { Batches } from '../records/batches.ts';
import type { RunContext } from './job.ts';

const PREFIX = Buffer.from('UpdCat ');
const MARK = ' FileAttributes ';
/** VolSessionId, VolSessionTime, FileIndex, stream and length. */
const HEADER_BYTES = 20;
const MAX_DIGEST_BYTES = 64;
const NUMERAL = /^-?[A-Za-z0-9+/]{1,11}$/;

/** Takes the copies of file attributes that a Storage daemon sends as it writes, and has the catalog store them. */
export class Attributes {
  /** Files, deletions and restore objects, each of which has a FileIndex. */
  count = 0;
  readonly #context: RunContext;
  readonly #batches: Batches;
  #objects = 0;
  /** It waits for its signature, which comes after its data. */
  #last: { path: BytePath; fileIndex: number; index: number; lstat: string; digest?: string } | undefined;

  constructor(context: RunContext) {
    this.#context = context;
    this.#batches = new Batches(context.reporter);
  }

  take(frame: Frame): boolean | Promise<boolean> {
    if (typeof frame === 'number' || PREFIX.compare(frame, 0, Math.min(PREFIX.length, frame.length)) !== 0)
      return false;
    const at = frame.indexOf(MARK) + MARK.length;
    if (
      at < MARK.length ||
      frame.length < at + HEADER_BYTES ||
      frame.length < at + HEADER_BYTES + frame.readUInt32BE(at + 16)
    ) {
      throw new WireError('sent file attributes that are cut short');
    }
    const [fileIndex, stream] = [frame.readInt32BE(at + 8), frame.readInt32BE(at + 12) & STREAM_MASK];
    const record = frame.subarray(at + HEADER_BYTES, at + HEADER_BYTES + frame.readUInt32BE(at + 16));
    if (stream === Stream.restoreObject) return this.#storeObject(readObject(fileIndex, record));
    if (isAttributesStream(stream)) this.#add(fileIndex, record.toString('latin1'));
    else if (digestAlgorithmOf(stream) && this.#last?.fileIndex === fileIndex && record.length <= MAX_DIGEST_BYTES) {
      this.#last.digest = record.toString('base64');
    }
    return this.#batches.isFull ? this.#batches.flush().then(() => true) : true;
  }

  /** Sends the rest, and returns the number of batches. */
  finish(): Promise<number> {
    this.#release();
    return this.#batches.finish();
  }

  #add(fileIndex: number, record: string): void {
    const [, type, rest = ''] = /^\d+ (\d+) (.*)/s.exec(record) ?? [];
    const [name = '', lstat = '', , , delta] = rest.split('\0');
    if (fileIndex < 1) throw new WireError(`sent attributes with the FileIndex ${fileIndex}`);
    const fields = readFile(name, lstat);
    // A restore would need every earlier piece too, and the catalog keeps only the newest.
    if (Number(delta) > 0) throw new Error(`A plugin saved ${showPath(name)} as a delta, which is not supported.`);
    this.#release();
    this.#last = { ...fields, fileIndex, index: (Number(type) & 0xffff) === FileType.deleted ? 0 : fileIndex };
    this.#context.tally.files = Math.max(this.#context.tally.files, ++this.count);
  }

  #release(): void {
    if (!this.#last) return;
    const { path, index, lstat, digest } = this.#last;
    this.#batches.add(path, { index, lstat, ...(digest && { digest }) });
    this.#last = undefined;
  }

  async #storeObject(object: RestoreObject): Promise<true> {
    this.count += 1;
    await this.#context.call('reportRestoreObject', { ...object, sequence: ++this.#objects });
    return true;
  }
}

/** A name and a stat as the catalog takes them. Throws if they are neither. */
export function readFile(name: BytePath, lstat: string): { path: BytePath; lstat: string } {
  const numerals = lstat.split(' ');
  if (
    name === '' ||
    name.length > MAX_PATH_BYTES ||
    numerals.length < 13 ||
    !numerals.every((numeral) => NUMERAL.test(numeral))
  ) {
    throw new WireError(`sent attributes that cannot be read, for ${JSON.stringify(showPath(name.slice(0, 200)))}`);
  }
  return {
    // A plugin may give a name with no directory, which Bareos's catalog takes for a directory's.
    path: name.includes('/') ? name : `${name}/`,
    lstat:
      numerals.length === LSTAT_FIELDS.length
        ? lstat
        : LSTAT_FIELDS.map((_, place) => numerals[place] ?? 'A').join(' '),
  };
}

export function readObject(fileIndex: number, record: Buffer): RestoreObject {
  const match = /^\d+ (\d{1,9}) (\d{1,9}) (\d{1,9}) (\d{1,9}) (\d{1,9}) ([^\0]*)\0([^\0]*)\0/.exec(
    record.toString('latin1'),
  );
  const [head = '', type, objectIndex, length, fullLength, compression, plugin = '', name = ''] = match ?? [];
  const data = record.subarray(head.length, head.length + Number(length));
  if (!match || fileIndex < 0 || data.length !== Number(length))
    throw new WireError('sent a restore object that cannot be read');
  return {
    fileIndex,
    objectIndex: Number(objectIndex),
    type: Number(type),
    compression: Number(compression),
    fullLength: Number(fullLength),
    plugin: btoa(plugin),
    name: btoa(name),
    data: data.toString('base64'),
  };
}
