import type { Attributes } from '../../../../../volume/attributes.ts';
import { digestOf } from '../../../../../volume/digest.ts';
import { decodeData } from '../../../../../volume/file-data.ts';
import type { FileSink } from '../../../../../volume/read/files.ts';
import { digestAlgorithmOf } from '../../../../../volume/streams.ts';
import type { Place } from '../target.ts';

const MAX_SMALL_BYTES = 65_536n;

type Taken = [stream: number, data: Buffer];

/** Whether the file can be written later, and by another thread: nothing depends on it, and it replaces nothing. */
export function isSmall({ stat }: Attributes, { existing }: Place): boolean {
  return stat.size <= MAX_SMALL_BYTES && stat.nlink < 2n && !existing;
}

/**
 * Checks a small file in memory and gives its content to `whole`, if it is just data and a signature, both right.
 * Any other goes to the sink that `usual` makes, so that faults are judged in one place.
 */
export function gather(size: number, whole: (content: Buffer) => void, usual: () => FileSink | undefined): FileSink {
  let held: Taken[] | undefined = [];
  let sink: FileSink | undefined;
  const handOver = (records: Taken[]): void => {
    held = undefined;
    sink = usual();
    for (const [stream, data] of records) sink?.record(stream, data);
  };
  return {
    record(stream, data): void {
      if (!held) sink?.record(stream, data);
      else if (held.push([stream, data]) > 2) handOver(held);
    },
    end(cut): void {
      const content = held && !cut ? contentOf(held, size) : undefined;
      if (content) whole(content);
      else if (held) handOver(held);
      sink?.end(cut);
    },
    abandon: () => sink?.abandon(),
  };
}

function contentOf(records: Taken[], size: number): Buffer | undefined {
  try {
    const [data, signature] = size > 0 ? records : [undefined, ...records];
    const { piece, offset } = data ? decodeData(...data) : { piece: Buffer.alloc(0), offset: undefined };
    if (offset !== undefined || piece.length !== size || (size === 0 && records.length > 1)) return undefined;
    if (!signature) return piece;
    const algorithm = digestAlgorithmOf(signature[0]);
    return algorithm && digestOf(algorithm, piece) === signature[1].toString('base64') ? piece : undefined;
  } catch {
    return undefined;
  }
}
