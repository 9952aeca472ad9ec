import { Worker } from 'node:worker_threads';
import { type Digester, startDigest } from '../../../../volume/digest.ts';
import { DIGEST_ALGORITHMS, type DigestAlgorithm } from '../../../../volume/streams.ts';
import { createRing, EMPTIED, FILLED, FINISH, IS_READY, type Ring, SLOT_BYTES, SLOTS, START, slotOf } from './ring.ts';

const LARGE_BYTES = 8 << 20;
const START_MS = 300;
const STALL_MS = 60_000;

let ring: Ring | undefined;
/** Tells each digester from the one that came after it. */
let turn = 0;

/**
 * Hashing a large file takes longer than all else that is done with it, so another thread does that meanwhile. It serves
 * one file at a time. Until it has started, or if it cannot, the file is hashed here.
 */
export function startFileDigest(algorithm: DigestAlgorithm, size: bigint): Digester {
  if (size < LARGE_BYTES) return startDigest(algorithm);
  ring ??= startThread();
  return Atomics.load(ring.counts, IS_READY) ? onThread(ring, algorithm) : startDigest(algorithm);
}

function startThread(): Ring {
  const workerData = createRing();
  // The build puts the thread's bundle beside this module's.
  const thread = new Worker(new URL('./digest-thread.js', import.meta.url), { workerData });
  thread.on('error', () => Atomics.store(workerData.counts, IS_READY, 0)).unref();
  Atomics.wait(workerData.counts, IS_READY, 0, START_MS);
  return workerData;
}

function onThread(ring: Ring, algorithm: DigestAlgorithm): Digester {
  const { counts, orders } = ring;
  const mine = ++turn;
  const send = (order: number, data?: Buffer): number => {
    if (turn !== mine) throw new Error('Two large files were hashed at once.');
    waitForFree(counts, 1);
    const place = Atomics.load(counts, FILLED) & (SLOTS - 1);
    // Into shared memory, `copy` goes word by word and takes twice as long.
    if (data) slotOf(ring, place, data.length).fill(data);
    orders[place] = order;
    Atomics.add(counts, FILLED, 1);
    Atomics.notify(counts, FILLED);
    return place;
  };
  send(START - DIGEST_ALGORITHMS.indexOf(algorithm));
  return {
    update(piece): void {
      for (let start = 0; start < piece.length; start += SLOT_BYTES) {
        const part = piece.subarray(start, start + SLOT_BYTES);
        send(part.length, part);
      }
    },
    digest(): Buffer {
      const place = send(FINISH);
      waitForFree(counts, SLOTS);
      return Buffer.from(slotOf(ring, place, orders[place]));
    },
  };
}

function waitForFree(counts: Int32Array, slots: number): void {
  for (;;) {
    const emptied = Atomics.load(counts, EMPTIED);
    if (SLOTS - ((Atomics.load(counts, FILLED) - emptied) | 0) >= slots) return;
    if (Atomics.wait(counts, EMPTIED, emptied, STALL_MS) === 'timed-out')
      throw new Error('The hashing thread has stalled.');
  }
}
