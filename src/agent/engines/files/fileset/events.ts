import { causeOf } from '../../../../system-errors.ts';
import type { FileStat } from '../../../../volume/attributes.ts';
import { type BytePath, showPath } from '../../../../volume/byte-path.ts';
import type { FileOptions } from './compile.ts';

export interface Entry {
  type: 'entry';
  /** Where it is on this machine. */
  source: BytePath;
  /** The name that it is saved under, which Strip Path may shorten. */
  path: BytePath;
  stat: FileStat;
  options: FileOptions;
  /** How many bytes of the path only lead to the root. */
  approach: number;
}

export type WalkEvent =
  | Entry
  /** `names` are those that it may be saved under, as a file and as a directory. It has none if it has gone. */
  | { type: 'unreadable'; path: BytePath; names: BytePath[]; error: unknown }
  | { type: 'notice'; severity: 'INFO' | 'WARNING'; text: string }
  | { type: 'excluded' };

export function couldNotRead(path: BytePath, error: unknown): string {
  return `Could not read ${showPath(path)}: ${causeOf(error)}.`;
}
