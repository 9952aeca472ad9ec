import type { Values } from '../directives/directive.ts';
import type { ResourceKind } from '../kinds.ts';
import type { Declared } from '../resource.ts';
import type { Place } from '../syntax/token.ts';
import type { Reading } from './block.ts';

/** A resource while it is being checked: any value may still be missing. */
export interface Entry<K extends ResourceKind = ResourceKind> extends Omit<Reading, 'report'> {
  kind: K;
  name: string;
  at: Place;
  declared: Values & Declared<K>;
  settings: Values & Declared<K>;
  /** Its JobDefs cannot be followed, so there is no telling what it lacks. */
  orphaned?: boolean;
}

export type Entries = { [K in ResourceKind]: Map<string, Entry<K>> };

/** Where a value was written; for an inherited one, where the resource starts. */
export function placeOf(entry: Entry, path: string): Place {
  return entry.places.get(path) ?? entry.places.get(`${path}.0`) ?? entry.at;
}

export function titleOf({ kind, name }: Entry): string {
  return `${kind} "${name}"`;
}
