import type { Resource } from '../../config/resource.ts';
import { DirigentError } from '../../errors.ts';
import type { Variables } from '../../protocol/command-line.ts';
import { findResource, getResource, indexResources, resourcesOf } from '../../resources/configuration.ts';
import { refuseUnsupported } from '../../runs/plan/unsupported.ts';

export interface Subject {
  fileSet: Resource<'FileSet'>;
  /** Known if every Job in question would write a Full to the same place. */
  location: string | undefined;
  /** The `%` codes that are known without a run. */
  variables: Variables;
}

/** What to estimate, in a configuration that no server has. */
export function subjectOf(resources: Resource[], names: { job?: string; fileset?: string }): Subject {
  const revision = { number: 0, createdAt: new Date(0), author: '', message: null };
  const config = { revision, queryFile: null, resources: indexResources(resources) };
  const job = names.job === undefined ? undefined : getResource(config, 'Job', names.job);
  const name = job ? job.settings.FileSet : names.fileset;
  if (name === undefined || (job && job.settings.Type !== 'Backup')) {
    throw new DirigentError('BAD_INPUT', `Job "${names.job}" is not a Backup Job with a FileSet.`);
  }
  const fileSet = getResource(config, 'FileSet', name);
  refuseUnsupported([fileSet], 'FILES');

  const storageOf = (pool: string | undefined): string | undefined =>
    findResource(config, 'Pool', pool)?.settings.Storage?.[0];
  const locationOf = ({ settings: { FullBackupPool, Pool, Storage } }: Resource<'Job'>): string | undefined =>
    findResource(config, 'Storage', storageOf(FullBackupPool ?? Pool) ?? Storage?.[0] ?? storageOf(Pool))?.settings
      .Location;
  const jobs = job
    ? [job]
    : resourcesOf(config, 'Job').filter(({ settings }) => settings.Type === 'Backup' && settings.FileSet === name);
  const [location, ...others] = new Set(jobs.map(locationOf));
  return {
    fileSet,
    location: others.length === 0 ? location : undefined,
    variables: { f: name, t: 'Backup', ...(job && { n: job.name, c: job.settings.Client ?? '' }) },
  };
}
