import { type Volume, type VolumeFilter, volumeList } from '../../../catalog/volumes/list.ts';
import type { Resource, ResourceKind } from '../../../config/resource.ts';
import type { PageRequest } from '../../../db/page.ts';
import { findResource, resourcesOf } from '../../../resources/configuration.ts';
import { type JobFilter, matchesJob, type ResourceFilter } from '../../../resources/list.ts';
import { usersOf } from '../../../resources/usage.ts';
import { type RunFilter, runList } from '../../../runs/list.ts';
import { parseRunId, type Run } from '../../../runs/run.ts';
import { findVisibleRuns } from '../../../runs/visible.ts';
import { type Connection, resourceConnection, rowConnection } from '../connections.ts';
import type { GraphqlContext } from '../context.ts';

// The links between types, which several of them share.

type Args<Filter> = PageRequest & { filter?: Filter | null };

export async function named<Kind extends ResourceKind>(
  context: GraphqlContext,
  kind: Kind,
  name: string | null | undefined,
): Promise<Resource<Kind> | null> {
  return findResource(await context.resources(), kind, name) ?? null;
}

export async function allOf<Kind extends ResourceKind>(
  context: GraphqlContext,
  kind: Kind,
  args: Args<ResourceFilter>,
): Promise<Connection<Resource<Kind>>> {
  return resourceConnection(context, resourcesOf(await context.resources(), kind), args);
}

/** All Jobs, or those that the owner's part of the filter selects among its users. */
export async function jobsOf(
  context: GraphqlContext,
  args: Args<JobFilter>,
  owner?: { resource: Resource; filter: JobFilter },
): Promise<Connection<Resource<'Job'>>> {
  const config = await context.resources();
  const jobs = owner
    ? usersOf(config, owner.resource)
        .filter((user) => user.kind === 'Job')
        .filter((job) => matchesJob(job, owner.filter))
    : resourcesOf(config, 'Job');
  return resourceConnection(
    context,
    jobs.filter((job) => matchesJob(job, args.filter ?? {})),
    args,
  );
}

export function runsOf(
  context: GraphqlContext,
  args: Args<RunFilter>,
  owner?: { kind: 'job' | 'client' | 'pool' | 'volume'; key: string | number },
): Promise<Connection<Run>> {
  return rowConnection(context, runList(args.filter ?? {}, owner?.kind), args, owner);
}

export function volumesOf(
  context: GraphqlContext,
  args: Args<VolumeFilter>,
  owner?: { kind: 'pool' | 'storage' | 'run'; key: string | number },
): Promise<Connection<Volume>> {
  return rowConnection(context, volumeList(args.filter ?? {}, owner?.kind), args, owner);
}

export async function runById(context: GraphqlContext, id: number | null): Promise<Run | null> {
  if (id === null) return null;
  return context.batched('run', id, async (ids) => {
    const runs = new Map((await findVisibleRuns(context.ctx, ids)).map((run) => [run.id, run]));
    return ids.map((each) => runs.get(each) ?? null);
  });
}

export function optionalRunId(id: string | null | undefined): number | null {
  return id == null ? null : parseRunId(id);
}
