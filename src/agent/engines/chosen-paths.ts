import { type BytePath, parentOf } from '../../volume/byte-path.ts';

/** The paths that a restore was asked for. One without a final slash stands for a file or a directory. */
export class ChosenPaths {
  /** Whether anything has been found for each. */
  readonly #found: Map<BytePath, boolean>;
  readonly #above = new Set<BytePath>();

  constructor(paths: readonly BytePath[]) {
    this.#found = new Map(paths.map((path) => [path, false]));
    for (const path of paths) {
      for (let above = parentOf(path); above !== '' && !this.#above.has(above); above = parentOf(above))
        this.#above.add(above);
    }
  }

  /** Whether the path, or a directory above it, was asked for. */
  takes(path: BytePath): boolean {
    let taken = false;
    for (let each = path; each !== ''; each = parentOf(each)) {
      for (const asked of each.endsWith('/') ? [each, each.slice(0, -1)] : [each]) {
        if (!this.#found.has(asked)) continue;
        this.#found.set(asked, true);
        taken = true;
      }
    }
    return taken;
  }

  leadsThrough(directory: BytePath): boolean {
    return this.#above.has(directory);
  }

  missing(): BytePath[] {
    return [...this.#found].flatMap(([path, found]) => (found ? [] : path));
  }
}
