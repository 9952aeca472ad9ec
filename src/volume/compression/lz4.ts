import { MAX_BLOCK_BYTES } from '../block.ts';
import { Window } from './window.ts';

const FRAME_MAGIC = 'FastLZ\0';
const FRAME_HEADER_BYTES = 16;
const STORED = 0x10;
const MIN_MATCH = 4;

/** Bareos puts each LZ4 block in a frame: a magic text, a type, and the lengths after and before compression. */
export function unframeLz4(frames: Buffer): Buffer {
  const pieces: Buffer[] = [];
  let total = 0;
  for (let at = 0; at < frames.length; ) {
    if (frames.toString('latin1', at, at + FRAME_MAGIC.length) !== FRAME_MAGIC) throw new RangeError('Not a frame.');
    const isStored = (frames.readUInt8(at + 7) & 0xf0) === STORED;
    const [packed, original] = [frames.readUInt32LE(at + 8), frames.readUInt32LE(at + 12)];
    const block = frames.subarray(at + FRAME_HEADER_BYTES, at + FRAME_HEADER_BYTES + packed);
    const piece = isStored || packed === 0 ? block : decompressLz4(block);
    total += original;
    if (piece.length !== original || total > MAX_BLOCK_BYTES) throw new RangeError('A frame has the wrong length.');
    pieces.push(piece);
    at += FRAME_HEADER_BYTES + packed;
  }
  return Buffer.concat(pieces);
}

function decompressLz4(block: Buffer): Buffer {
  const window = new Window(block);
  const extended = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = window.byte();
    return length;
  };
  for (;;) {
    const token = window.byte();
    window.literals(extended(token >> 4));
    if (window.isAtEnd) return window.output;
    window.repeat(window.word(), extended(token & 15) + MIN_MATCH);
  }
}
