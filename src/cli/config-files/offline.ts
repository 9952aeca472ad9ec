import type { Resource } from '../../config/resource.ts';
import { type Configuration, findResource, indexResources } from '../../resources/configuration.ts';

/** Resources that no server has, in the form of a revision. */
export function offlineConfiguration(resources: readonly Resource[]): Configuration {
  const revision = { number: 0, createdAt: new Date(0), author: '', message: null };
  return { revision, queryFile: null, resources: indexResources(resources) };
}

/** Where a Job writes at a level that has `levelPool`, unless a Run line or a caller overrides that. */
export function storageOf(
  config: Configuration,
  { settings: { Pool, Storage } }: Resource<'Job'>,
  levelPool: string | undefined,
): Resource<'Storage'> | undefined {
  const ofPool = (pool: string | undefined): string | undefined =>
    findResource(config, 'Pool', pool)?.settings.Storage?.[0];
  return findResource(config, 'Storage', ofPool(levelPool ?? Pool) ?? Storage?.[0] ?? ofPool(Pool));
}
