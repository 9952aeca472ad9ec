import { RESOURCE_KINDS, type Resource, type ResourceKind } from '../config/resource.ts';
import { didYouMean, nearest } from '../config/spelling.ts';
import { DirigentError } from '../errors.ts';
import { remember } from '../remember.ts';

export interface Revision {
  number: number;
  createdAt: Date;
  author: string;
  message: string | null;
}

/** One revision of the configuration, whole. It never changes, so decisions that read it can be pure. */
export interface Configuration {
  revision: Revision;
  queryFile: { path: string; text: string } | null;
  /** By kind, then by name, each in the order of its names. Secrets are sealed. */
  resources: ReadonlyMap<ResourceKind, ReadonlyMap<string, Resource>>;
}

/** Revisions that a process has read. Losing it costs only the time to read them again. */
export type ConfigurationCache = Map<number, Configuration>;

export function indexResources(resources: readonly Resource[]): Configuration['resources'] {
  const index = new Map<ResourceKind, Map<string, Resource>>();
  for (const resource of resources.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    remember(index, resource.kind, () => new Map()).set(resource.name, resource);
  }
  return index;
}

export function resourcesOf<Kind extends ResourceKind>(
  config: Configuration | undefined,
  kind: Kind,
): Resource<Kind>[] {
  return [...(config?.resources.get(kind)?.values() ?? [])] as Resource<Kind>[];
}

export function allResources(config: Configuration | undefined): Resource[] {
  return RESOURCE_KINDS.flatMap((kind): Resource[] => resourcesOf(config, kind));
}

export function findResource<Kind extends ResourceKind>(
  config: Configuration | undefined,
  kind: Kind,
  name: string | null | undefined,
): Resource<Kind> | undefined {
  return name == null ? undefined : (config?.resources.get(kind)?.get(name) as Resource<Kind> | undefined);
}

export function getResource<Kind extends ResourceKind>(
  config: Configuration,
  kind: Kind,
  name: string,
): Resource<Kind> {
  const resource = findResource(config, kind, name);
  if (resource) return resource;
  const names = resourcesOf(config, kind).map((other) => other.name);
  const choices =
    names.length > 10 ? `${names.slice(0, 10).join(', ')} and ${names.length - 10} more` : names.join(', ');
  const meant = names.length > 10 ? didYouMean(nearest(name, names)) : undefined;
  const hint = meant ?? (names.length > 0 ? `It has: ${choices}.` : 'It has none.');
  throw new DirigentError('NOT_FOUND', `The configuration has no ${kind} named "${name}". ${hint}`);
}

/** Some kinds have no Enabled directive. */
export function isDisabled({ settings }: Resource): boolean {
  return 'Enabled' in settings && !settings.Enabled;
}

export function directorOf(config: Configuration): Resource<'Director'> {
  const [director] = resourcesOf(config, 'Director');
  if (!director) throw new Error(`Revision ${config.revision.number} has no Director.`);
  return director;
}

export function timeZoneOf(config: Configuration | undefined, schedule?: Resource<'Schedule'>): string {
  return schedule?.settings.TimeZone ?? resourcesOf(config, 'Director')[0]?.settings.TimeZone ?? 'UTC';
}
