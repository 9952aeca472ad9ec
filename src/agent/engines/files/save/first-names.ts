import type { FileStat } from '../../../../volume/attributes.ts';
import type { BytePath } from '../../../../volume/byte-path.ts';
import { inodeKey } from '../stat.ts';

export interface Digest {
  stream: number;
  base64: string;
}

/** The name that holds the data of a file with further names. */
interface FirstName {
  index: number;
  path: BytePath;
  digest: Digest | undefined;
}

/** Remembers each file with several names until the last of them has been seen. */
export class FirstNames {
  readonly #known = new Map<string, FirstName & { namesLeft: number }>();

  add(stat: FileStat, first: FirstName): void {
    this.#known.set(inodeKey(stat), { ...first, namesLeft: Number(stat.nlink) - 1 });
  }

  /** Undefined unless the file's data is already saved. */
  take(stat: FileStat, path: BytePath): FirstName | undefined {
    const key = inodeKey(stat);
    const first = this.#known.get(key);
    if (first && first.path !== path && --first.namesLeft === 0) this.#known.delete(key);
    return first;
  }
}
