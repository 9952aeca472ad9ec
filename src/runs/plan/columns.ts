import type { Configuration } from '../../resources/configuration.ts';
import type { Run, RunRequest } from '../run.ts';
import type { Plan } from './plan.ts';
import { firstStage } from './stages.ts';

const DEFAULT_PRIORITY = 10;

export type PlanColumns = Pick<
  Run,
  | 'type'
  | 'engine'
  | 'revisionId'
  | 'priority'
  | 'catalog'
  | 'client'
  | 'pool'
  | 'storage'
  | 'fileSet'
  | 'level'
  | 'stage'
  | 'host'
>;

/** The part of a plan that is kept on the run, for admission and for lists. */
export function planColumns(config: Configuration, request: RunRequest, plan: Plan): PlanColumns {
  const common = {
    type: plan.type,
    engine: plan.engine,
    revisionId: config.revision.number,
    priority:
      (request.kind === 'job' ? request.priority : undefined) ?? plan.job?.settings.Priority ?? DEFAULT_PRIORITY,
    catalog: plan.job?.settings.Catalog ?? plan.client?.settings.Catalog ?? null,
    client: plan.client?.name ?? null,
    ...firstStage(plan),
  };
  switch (plan.type) {
    case 'BACKUP':
      return {
        ...common,
        catalog: plan.pool.settings.Catalog ?? common.catalog,
        pool: plan.pool.name,
        storage: plan.storage.name,
        fileSet: plan.fileSet.name,
        level: plan.level,
      };
    case 'RESTORE':
      return { ...common, pool: null, storage: plan.request.storage, fileSet: null, level: null };
    case 'VERIFY':
      // One that reads Volumes gets their Storage when it starts.
      return { ...common, pool: null, storage: null, fileSet: plan.fileSet?.name ?? null, level: plan.level };
    case 'ADMIN':
      return { ...common, pool: null, storage: null, fileSet: null, level: null };
  }
}
