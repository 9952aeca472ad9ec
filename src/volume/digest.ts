import { createHash, hash } from 'node:crypto';
import type { IHasher } from 'hash-wasm';
// Its index would load two dozen other hashes.
import xxhash from 'hash-wasm/dist/xxhash128.umd.min.js';
import type { DigestAlgorithm } from './streams.ts';

export interface Digester {
  update(piece: Buffer): unknown;
  digest(): Buffer;
}

/** Made asynchronously, so there is one, and each digester carries its own state. */
let loaded: IHasher | undefined;

/** Comes before any digest. It is no top-level await, since Node 24 aborts when a thread is ended in the wake of one. */
export async function loadDigests(): Promise<void> {
  loaded ??= await xxhash.createXXHash128();
}

function hasher(): IHasher {
  if (!loaded) throw new Error('XXH128 has not been loaded.');
  return loaded;
}

export function startDigest(algorithm: DigestAlgorithm): Digester {
  if (algorithm !== 'xxh128') return createHash(algorithm);
  const xxh128 = hasher();
  let state = xxh128.init().save();
  return {
    update(piece): void {
      state = xxh128.load(state).update(piece).save();
    },
    digest: () => Buffer.from(xxh128.load(state).digest('binary')),
  };
}

/** As base64. For a small file this takes a third less than a digester. */
export function digestOf(algorithm: DigestAlgorithm, whole: Buffer): string {
  if (algorithm !== 'xxh128') return hash(algorithm, whole, 'base64');
  return Buffer.from(hasher().init().update(whole).digest('binary')).toString('base64');
}
