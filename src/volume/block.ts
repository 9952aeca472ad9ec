import { crc32 } from 'node:zlib';

/** VolSessionId and VolSessionTime: together they mark one run's blocks. */
export interface Session {
  id: number;
  time: number;
}

export const BLOCK_HEADER_BYTES = 24;
export const RECORD_HEADER_BYTES = 12;
export const BLOCK_MAGIC = 'BB02';
export const BLOCK_MAGIC_OFFSET = 12;
/** The size that the stock tools write and expect unless configured otherwise. */
export const DEFAULT_BLOCK_BYTES = 64_512;
/** Bareos's own limit, on blocks and on records. */
export const MAX_BLOCK_BYTES = 20_000_000;

export interface RecordHeader {
  /** The FileIndex or, when negative, a kind of label. */
  index: number;
  /** Negative when the record continues from the block before. */
  stream: number;
  /** Of all the data still to come, which may be more than this block holds. */
  length: number;
}

/** Fills in the header of a block whose records are in place. */
export function sealBlock(block: Buffer, number: number, session: Session): void {
  block.writeUInt32BE(block.length, 4);
  block.writeUInt32BE(number >>> 0, 8);
  block.write(BLOCK_MAGIC, BLOCK_MAGIC_OFFSET, 'latin1');
  block.writeUInt32BE(session.id, 16);
  block.writeUInt32BE(session.time, 20);
  block.writeUInt32BE(crc32(block.subarray(4)), 0);
}

/** The length of the block that these bytes begin, unless they are no block header. */
export function blockLength(bytes: Buffer): number | undefined {
  if (bytes.length < BLOCK_HEADER_BYTES) return undefined;
  if (bytes.toString('latin1', BLOCK_MAGIC_OFFSET, BLOCK_MAGIC_OFFSET + 4) !== BLOCK_MAGIC) return undefined;
  const length = bytes.readUInt32BE(4);
  return length >= BLOCK_HEADER_BYTES && length <= MAX_BLOCK_BYTES ? length : undefined;
}

export function isIntact(block: Buffer): boolean {
  return block.length === blockLength(block) && block.readUInt32BE(0) === crc32(block.subarray(4));
}

export function blockNumber(block: Buffer): number {
  return block.readUInt32BE(8);
}

export function sessionOf(block: Buffer): Session {
  return { id: block.readUInt32BE(16), time: block.readUInt32BE(20) };
}

export function belongsTo(block: Buffer, session: Session): boolean {
  return block.readUInt32BE(16) === session.id && block.readUInt32BE(20) === session.time;
}

export function writeRecordHeader(block: Buffer, offset: number, header: RecordHeader): void {
  block.writeInt32BE(header.index, offset);
  block.writeInt32BE(header.stream, offset + 4);
  block.writeUInt32BE(header.length, offset + 8);
}

export function readRecordHeader(block: Buffer, offset: number): RecordHeader {
  return {
    index: block.readInt32BE(offset),
    stream: block.readInt32BE(offset + 4),
    length: block.readUInt32BE(offset + 8),
  };
}
