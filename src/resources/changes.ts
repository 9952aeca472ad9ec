import { isDeepStrictEqual } from 'node:util';
import { tableOf } from '../config/directives/table.ts';
import type { ResourceName } from '../config/kinds.ts';
import { printDirective, printResources } from '../config/print.ts';
import { RESOURCE_KINDS, type Resource } from '../config/resource.ts';
import type { ChangeAction } from '../protocol/vocabulary.ts';
import type { Configuration } from './configuration.ts';
import { redactSecrets } from './secrets.ts';

/** A resource that was added (no `before`), removed (no `after`) or changed. */
export interface Change extends ResourceName {
  before?: Resource;
  after?: Resource;
}

/** A change as it is shown: in Bareos syntax, without secrets. */
export interface Difference extends ResourceName {
  action: ChangeAction;
  /** The resource that was added or removed. */
  text: string | null;
  directives: DirectiveDifference[];
}

interface DirectiveDifference {
  name: string;
  before: string | null;
  after: string | null;
  /** The resource's own text is the same: the value comes from its JobDefs. */
  inherited: boolean;
}

export function changesBetween(before: Configuration | undefined, after: Configuration): Change[] {
  return RESOURCE_KINDS.flatMap((kind) => {
    const [old, next] = [before?.resources.get(kind), after.resources.get(kind)];
    return [...new Set([...(old?.keys() ?? []), ...(next?.keys() ?? [])])]
      .sort()
      .map((name) => ({ kind, name, before: old?.get(name), after: next?.get(name) }))
      .filter((change) => !isDeepStrictEqual(change.before, change.after));
  });
}

export function actionOf({ before, after }: Change): ChangeAction {
  if (!before) return 'ADDED';
  return after ? 'CHANGED' : 'REMOVED';
}

export function describeChange(change: Change): Difference {
  const { kind, name, before, after } = change;
  const action = actionOf(change);
  if (before && after) return { kind, name, action, text: null, directives: differingDirectives(before, after) };
  const text = printResources([before, after].flatMap((resource) => (resource ? redactSecrets(resource) : [])));
  return { kind, name, action, text, directives: [] };
}

function differingDirectives(before: Resource, after: Resource): DirectiveDifference[] {
  const pick = (values: object, name: string): unknown => (values as Record<string, unknown>)[name];
  const same = (part: 'declared' | 'settings', name: string): boolean =>
    isDeepStrictEqual(pick(before[part], name), pick(after[part], name));
  const print = (resource: Resource, part: 'declared' | 'settings', name: string): string | null =>
    printDirective(resource.kind, name, pick(redactSecrets(resource)[part], name)) || null;

  return Object.keys(tableOf(after.kind))
    .filter((name) => !same('settings', name) || !same('declared', name))
    .map((name) => {
      // A default that was written out, or is so no more, differs only in the text.
      const part = same('settings', name) ? 'declared' : 'settings';
      return {
        name,
        before: print(before, part, name),
        after: print(after, part, name),
        inherited: same('declared', name),
      };
    });
}
