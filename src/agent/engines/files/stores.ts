import { setTimeout } from 'node:timers/promises';
import type { StoreAt, VolumeStore } from '../../../volume/stores/store.ts';
import { storeAt } from '../../../volume/stores/store-at.ts';
import type { Reporter } from '../reporter.ts';

/** How often a waiting run looks whether it is to stop. */
const NAP_MS = 200;
/** Time that was not used is made up for, but only this much of it. */
const MAX_CREDIT_MS = 1000;

/** A run's Volume stores. All that it writes to them and reads from them shares its Maximum Bandwidth. */
export function storesOf({ maximumBandwidth }: { maximumBandwidth?: number }, { objects }: Reporter): StoreAt {
  if (!maximumBandwidth) return (location) => storeAt(location, objects);
  const pace = createPace(maximumBandwidth, performance.now());
  const wait = async (bytes: number): Promise<void> => {
    for (const due = pace(bytes, performance.now()); performance.now() < due; objects.giveUp()) {
      await setTimeout(Math.min(NAP_MS, due - performance.now()));
    }
  };
  return (location) => paced(storeAt(location, objects), wait);
}

/** The result says when so many more bytes may have passed. Times are in milliseconds. */
export function createPace(bytesPerSecond: number, start: number): (bytes: number, now: number) => number {
  let due = start;
  return (bytes, now) => {
    due = Math.max(due, now - MAX_CREDIT_MS) + (1000 * bytes) / bytesPerSecond;
    return due;
  };
}

function paced(store: VolumeStore, wait: (bytes: number) => Promise<void>): VolumeStore {
  return {
    async create(name): ReturnType<VolumeStore['create']> {
      const volume = await store.create(name);
      const append = async (buffers: Buffer[]): Promise<void> => {
        await wait(buffers.reduce((sum, { length }) => sum + length, 0));
        await volume?.append(buffers);
      };
      return volume && { ...volume, append };
    },
    async open(name): ReturnType<VolumeStore['open']> {
      const volume = await store.open(name);
      if (!volume) return undefined;
      const read = async (position: number, length: number): Promise<Buffer> => {
        const bytes = await volume.read(position, length);
        await wait(bytes.length);
        return bytes;
      };
      return { ...volume, read };
    },
  };
}
