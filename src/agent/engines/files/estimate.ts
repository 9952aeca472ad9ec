import fs from 'node:fs';
import type { BytePath } from '../../../volume/byte-path.ts';
import { compileFileSet } from './fileset/compile.ts';
import { couldNotRead } from './fileset/events.ts';
import { inodeAt, walk } from './fileset/walk.ts';
import { changedSince } from './save/changes.ts';
import { FirstNames } from './save/first-names.ts';
import { typeOf } from './stat.ts';

export type EstimateEvent =
  { type: 'file'; path: BytePath; bytes: number } | { type: 'notice'; severity: 'INFO' | 'WARNING'; text: string };

export interface EstimateOptions {
  /** The directory that the backup would write to. */
  location?: string;
  since?: Date;
}

/** What a backup of the FileSet would save, in its order, with the size of each file's data. Opens no file. */
export function* estimate(
  settings: Record<string, unknown>,
  { location, since }: EstimateOptions,
): Generator<EstimateEvent> {
  const sinceNs = since && BigInt(since.getTime()) * 1_000_000n;
  const firstNames = new FirstNames();
  for (const event of walk(compileFileSet(settings, false), inodeAt(location))) {
    if (event.type === 'notice') yield event;
    if (event.type === 'unreadable') {
      yield { type: 'notice', severity: 'WARNING', text: couldNotRead(event.path, event.error) };
    }
    if (event.type !== 'entry') continue;
    const { path, stat, options } = event;
    if (sinceNs !== undefined && !changedSince(stat, sinceNs, options.mtimeOnly)) continue;

    const isLinked = typeOf(stat) === fs.constants.S_IFREG && options.hardLinks && stat.nlink > 1n;
    const first = isLinked ? firstNames.take(stat, path) : undefined;
    // Includes may overlap, and a backup saves no link from a name to itself.
    if (first?.path === path) continue;
    if (isLinked && !first) firstNames.add(stat, { index: 0, path, digest: undefined });
    yield { type: 'file', path, bytes: typeOf(stat) === fs.constants.S_IFREG && !first ? Number(stat.size) : 0 };
  }
}
