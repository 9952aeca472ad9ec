import { BLOCK_HEADER_BYTES, MAX_BLOCK_BYTES, RECORD_HEADER_BYTES, readRecordHeader } from '../block.ts';
import { STREAM_MASK } from '../streams.ts';

export interface VolumeRecord {
  index: number;
  stream: number;
  data: Buffer;
}

/** Joins the records that a session's blocks hold in pieces. */
export class RecordAssembler {
  #open: { index: number; stream: number; pieces: Buffer[]; missing: number } | undefined;

  /** The records that end in this block. Null stands where something was lost. */
  read(block: Buffer, afterGap: boolean): (VolumeRecord | null)[] {
    const records: (VolumeRecord | null)[] = afterGap ? [null] : [];
    if (afterGap) this.#open = undefined;
    for (let offset = BLOCK_HEADER_BYTES; offset + RECORD_HEADER_BYTES <= block.length; ) {
      const { index, stream, length } = readRecordHeader(block, offset);
      offset += RECORD_HEADER_BYTES;
      const data = block.subarray(offset, offset + length);
      offset += data.length;
      const open = this.#open;
      this.#open = undefined;
      // A label's stream is a JobId, whatever its sign.
      const continues = stream < 0 && index >= 0;
      const fits = continues ? open?.index === index && open.stream === -stream && open.missing === length : !open;
      if (!fits || length > MAX_BLOCK_BYTES) {
        records.push(null);
        if (continues || length > MAX_BLOCK_BYTES) continue;
      }
      const pieces = continues && open ? open.pieces : [];
      pieces.push(data);
      if (data.length < length) {
        this.#open = { index, stream: Math.abs(stream), pieces, missing: length - data.length };
      } else {
        records.push({ index, stream: Math.abs(stream) & STREAM_MASK, data: continues ? Buffer.concat(pieces) : data });
      }
    }
    return records;
  }
}
