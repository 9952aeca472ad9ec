import { itemsOf } from './directives/directive.ts';
import { tableOf } from './directives/table.ts';
import type { ResourceKind, ResourceName } from './kinds.ts';

/** The resources that these values name, in Run overrides too, as often as they name them. */
export function referencesIn(kind: ResourceKind, values: object): ResourceName[] {
  return Object.entries(values).flatMap(([name, value]) => {
    const directive = tableOf(kind)[name];
    if (!directive || directive.form === 'blocks') return [];
    return itemsOf(value).flatMap((item) => directive.type.references?.(item) ?? []);
  });
}
