import { readFile, readObject } from '../../agent/engines/daemons/attributes.ts';
import { PIECE_BYTES } from '../../agent/engines/files/save/source-file.ts';
import { Batches } from '../../agent/engines/records/batches.ts';
import { WireError } from '../../native/channel.ts';
import type { DirectoryRecords, FileRecord } from '../../protocol/agent/files.ts';
import type { ReportedObject } from '../../protocol/agent/restore-objects.ts';
import { type Attributes, decodeAttributes, FileType, lstatOf } from '../../volume/attributes.ts';
import { type BytePath, showPath } from '../../volume/byte-path.ts';
import { decodeData } from '../../volume/file-data.ts';
import type { VolumeRecord } from '../../volume/read/record-assembler.ts';
import { digestAlgorithmOf, Stream } from '../../volume/streams.ts';

/** One line of the spool, and one call to the server. */
export type Spooled = { directories: DirectoryRecords[] } | { object: ReportedObject };

export interface Contents {
  fileRecords: number;
  readBytes: number;
}

/** Its text says why the backup cannot be entered. */
export class Unusable extends Error {}

const MAX_DIGEST_BYTES = 64;

/** Makes the records that the agent or the Storage daemon reported when the backup ran. */
export class Lister {
  readonly #contents: Contents = { fileRecords: 0, readBytes: 0 };
  readonly #write: (item: Spooled) => Promise<void>;
  readonly #batches: Batches;
  readonly #objects: ReportedObject[] = [];
  #objectCount = 0;
  /** It waits for its signature, which comes after its data. */
  #file: OpenFile | undefined;

  constructor(write: (item: Spooled) => Promise<void>) {
    this.#write = write;
    this.#batches = new Batches({ reportFiles: ({ directories }): Promise<void> => write({ directories }) });
  }

  take(record: VolumeRecord | null): void {
    if (!record) throw new Unusable('One of its records is cut short');
    try {
      if (record.index > 0) this.#take(record);
    } catch (error) {
      if (error instanceof WireError || error instanceof SyntaxError)
        throw new Unusable(`Its file ${record.index} has a malformed record`);
      throw error;
    }
  }

  async flush(): Promise<void> {
    if (this.#batches.isFull) await this.#batches.flush();
    for (const object of this.#objects.splice(0)) {
      // A long line is written in parts, which must not mingle.
      await this.#batches.settle();
      await this.#write({ object });
    }
  }

  async finish(): Promise<Contents> {
    this.#release();
    await this.#batches.finish();
    return this.#contents;
  }

  settle(): Promise<void> {
    return this.#batches.settle();
  }

  #take(record: VolumeRecord): void {
    const { index, stream, data } = record;
    const file = this.#file?.attributes.index === index ? this.#file : undefined;
    if (stream === Stream.restoreObject) {
      this.#objects.push({ ...readObject(index, data), sequence: ++this.#objectCount });
    } else if (stream === Stream.attributes || stream === Stream.windowsAttributes) {
      this.#release();
      this.#file = openFile(record);
    } else if (file && digestAlgorithmOf(stream) && data.length <= MAX_DIGEST_BYTES) {
      file.listed.digest = data.toString('base64');
    } else if (file && stream === Stream.shortRead) {
      file.size = savedBytes(file);
      file.listed.lstat = lstatOf({ ...file.attributes, stat: { ...file.attributes.stat, size: BigInt(file.size) } });
    } else if (file?.attributes.dataStream === stream) {
      file.pieces += 1;
      file.lastPiece = data;
    }
  }

  #release(): void {
    if (!this.#file) return;
    this.#batches.add(this.#file.path, this.#file.listed);
    this.#contents.fileRecords += 1;
    this.#contents.readBytes += this.#file.size;
    this.#file = undefined;
  }
}

interface OpenFile {
  attributes: Attributes;
  path: BytePath;
  listed: Omit<FileRecord, 'name'>;
  size: number;
  pieces: number;
  lastPiece?: Buffer;
}

function openFile({ index, data }: VolumeRecord): OpenFile {
  const attributes = { ...decodeAttributes(data), index };
  const [, numerals = '', , , delta] = data.toString('latin1').split('\0');
  const { path, lstat } = readFile(attributes.path, numerals);
  if (Number(delta) > 0) throw new Unusable(`It holds ${showPath(path)} as a delta, which is not supported`);
  const { type, stat } = attributes;
  const size = type === FileType.regular ? Math.max(0, Number(stat.size)) : 0;
  return { attributes, path, listed: { index: type === FileType.deleted ? 0 : index, lstat }, size, pieces: 0 };
}

/** Of a file that stops short. The catalog has this size, so that the next backup saves the file again. */
function savedBytes({ attributes, pieces, lastPiece }: OpenFile): number {
  if (!lastPiece) return 0;
  const { piece, offset = (pieces - 1) * PIECE_BYTES } = decodeData(attributes.dataStream, lastPiece);
  return offset + piece.length;
}
