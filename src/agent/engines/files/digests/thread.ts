// The entry point of the thread that hashes large files.

import { workerData } from 'node:worker_threads';
import { loadDigests, startDigest } from '../../../../volume/digest.ts';
import { DIGEST_ALGORITHMS } from '../../../../volume/streams.ts';
import { EMPTIED, FILLED, FINISH, IS_READY, type Ring, SLOTS, START, slotOf } from './ring.ts';

void loadDigests().then(() => emptyForever(workerData as Ring));

function emptyForever(ring: Ring): never {
  const { counts, orders } = ring;
  Atomics.store(counts, IS_READY, 1);
  Atomics.notify(counts, IS_READY);

  let digester = startDigest('md5');
  for (let emptied = 0; ; ) {
    while (Atomics.load(counts, FILLED) === emptied) Atomics.wait(counts, FILLED, emptied);
    const place = emptied & (SLOTS - 1);
    const order = orders[place] ?? 0;
    if (order >= 0) digester.update(slotOf(ring, place, order));
    else if (order === FINISH) orders[place] = digester.digest().copy(slotOf(ring, place));
    else digester = startDigest(DIGEST_ALGORITHMS[START - order] ?? 'md5');
    emptied = (emptied + 1) | 0;
    Atomics.store(counts, EMPTIED, emptied);
    Atomics.notify(counts, EMPTIED);
  }
}
