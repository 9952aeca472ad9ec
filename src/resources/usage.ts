import type { ResourceName } from '../config/kinds.ts';
import { referencesIn } from '../config/references.ts';
import type { Resource } from '../config/resource.ts';
import { remember } from '../remember.ts';
import { allResources, type Configuration } from './configuration.ts';

/** A configuration never changes, so its index is made once. */
const indexes = new WeakMap<Configuration, Map<string, Set<Resource>>>();

/** The other resources that name this one: themselves, through their JobDefs, or in a Run line. */
export function usersOf(config: Configuration | undefined, { kind, name }: ResourceName): Resource[] {
  if (!config) return [];
  const index = remember(indexes, config, () => indexUsers(config));
  return [...(index.get(`${kind} ${name}`) ?? [])].filter((user) => user.kind !== kind || user.name !== name);
}

function indexUsers(config: Configuration): Map<string, Set<Resource>> {
  const index = new Map<string, Set<Resource>>();
  for (const user of allResources(config)) {
    for (const { kind, name } of referencesIn(user.kind, user.settings)) {
      remember(index, `${kind} ${name}`, () => new Set()).add(user);
    }
  }
  return index;
}

/** The Jobs that name this resource, or name a Pool or a Schedule that leads to it. */
export function jobsReaching(config: Configuration, target: ResourceName): Resource<'Job'>[] {
  const users = new Set(usersOf(config, target));
  // A Set's loop also visits what is added on the way.
  for (const user of users) {
    if (user.kind === 'Pool' || user.kind === 'Schedule') for (const next of usersOf(config, user)) users.add(next);
  }
  return [...users].filter((user) => user.kind === 'Job');
}
