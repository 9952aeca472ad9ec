import type { Table } from '../directives/directive.ts';
import { nearest, squash } from '../spelling.ts';

const indexes = new WeakMap<Table, Map<string, string>>();

/** The canonical name of the directive that `keyword` spells, in any case or spacing, or by an alias. */
export function findDirective(table: Table, keyword: string): string | undefined {
  return indexOf(table).get(squash(keyword));
}

export function nearestDirective(table: Table, keyword: string): string | undefined {
  const index = indexOf(table);
  // As other programs spell it: `max_volumes`.
  const spelledOut = keyword.replace(/[-_]/g, '').replace(/^max(?!imum)/i, 'maximum');
  return index.get(nearest(spelledOut, index.keys()) ?? nearest(keyword, index.keys()) ?? '');
}

/** From each squashed spelling to its directive. */
function indexOf(table: Table): Map<string, string> {
  const known = indexes.get(table);
  if (known) return known;
  const index = new Map<string, string>();
  for (const [name, { aliases = [] }] of Object.entries(table)) {
    for (const spelling of [name, ...aliases]) index.set(squash(spelling), name);
  }
  indexes.set(table, index);
  return index;
}
