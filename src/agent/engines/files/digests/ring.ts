// The memory through which an engine hands data to the thread that hashes it. One side fills slots, and the other empties them.

/** About 50 ms of hashing, which goes on while the side that fills waits for the disk. */
export const SLOTS = 128;
export const SLOT_BYTES = 256 << 10;

/** Places in `counts`. The first two count slots, and wrap around. */
export const [FILLED, EMPTIED, IS_READY] = [0, 1, 2];
/** An order other than these is the length of the slot's data. START goes on downwards, for each algorithm. */
export const [FINISH, START] = [-1, -2];

export interface Ring {
  counts: Int32Array;
  /** One for each slot. That of a FINISH becomes the length of the digest, which is put into the slot. */
  orders: Int32Array;
  data: Uint8Array;
}

export function createRing(): Ring {
  const words = (count: number): Int32Array => new Int32Array(new SharedArrayBuffer(4 * count));
  return { counts: words(3), orders: words(SLOTS), data: new Uint8Array(new SharedArrayBuffer(SLOTS * SLOT_BYTES)) };
}

export function slotOf({ data }: Ring, place: number, length = SLOT_BYTES): Buffer {
  return Buffer.from(data.buffer, place * SLOT_BYTES, length);
}
