import type { Resource } from '../../config/resource.ts';
import { DirigentError } from '../../errors.ts';
import type { Variables } from '../../protocol/command-line.ts';
import { getResource, resourcesOf } from '../../resources/configuration.ts';
import { refuseUnsupported } from '../../runs/plan/unsupported.ts';
import { offlineConfiguration, storageOf } from './offline.ts';

interface Subject {
  fileSet: Resource<'FileSet'>;
  /** Known if every Job in question would write a Full to the same place. */
  location: string | undefined;
  /** The `%` codes that are known without a run. */
  variables: Variables;
}

/** What to estimate, in a configuration that no server has. */
export function subjectOf(resources: Resource[], names: { job?: string; fileset?: string }): Subject {
  const config = offlineConfiguration(resources);
  const job = names.job === undefined ? undefined : getResource(config, 'Job', names.job);
  const name = job ? job.settings.FileSet : names.fileset;
  if (name === undefined || (job && job.settings.Type !== 'Backup')) {
    throw new DirigentError('BAD_INPUT', `Job "${names.job}" is not a Backup Job with a FileSet.`);
  }
  const fileSet = getResource(config, 'FileSet', name);
  refuseUnsupported([fileSet], 'FILES');

  const jobs = job
    ? [job]
    : resourcesOf(config, 'Job').filter(({ settings }) => settings.Type === 'Backup' && settings.FileSet === name);
  const [location, ...others] = new Set(
    jobs.map((each) => storageOf(config, each, each.settings.FullBackupPool)?.settings.Location),
  );
  return {
    fileSet,
    location: others.length === 0 ? location : undefined,
    variables: { f: name, t: 'Backup', ...(job && { n: job.name, c: job.settings.Client ?? '' }) },
  };
}
