import { selectionDigest } from '../catalog/file-sets.ts';
import type { Resource } from '../config/resource.ts';
import type { Context } from '../context.ts';
import { remember } from '../remember.ts';
import { type Configuration, findResource, resourcesOf } from '../resources/configuration.ts';
import type { TimedJob } from '../resources/list.ts';
import { readableResources } from '../resources/visible.ts';
import { nextRuns } from '../runs/slots/next-run.ts';
import { assurancesOf } from '../verify/proofs.ts';
import { recoveryPointsOf, type Watched } from './protection.ts';

/** How all the Jobs that the actor may see stand. */
export interface Standing {
  metCount: number;
  /** With the time since which they are outside their objective, if they have a good backup. */
  unmet: TimedJob[];
  /** Backup Jobs with no objective. */
  unwatched: Resource<'Job'>[];
  damaged: Resource<'Job'>[];
  /** They meet their objective, but with a backup of other files than they now select. */
  outdated: Resource<'Job'>[];
  /** With the time of their next run. */
  upcoming: TimedJob[];
}

export async function readStanding(ctx: Context, config: Configuration | undefined): Promise<Standing> {
  const jobs = resourcesOf(readableResources(ctx.actor, config), 'Job');
  if (!config) return { metCount: 0, unmet: [], unwatched: [], damaged: [], outdated: [], upcoming: [] };
  const [points, assurances] = await Promise.all([recoveryPointsOf(ctx, config, jobs), assurancesOf(ctx, jobs)]);
  const watched = new Set(points.map(({ job }) => job));
  const nextRunOf = nextRuns(config, ctx.clock());
  return {
    metCount: points.filter(({ met }) => met).length,
    unmet: points.filter(({ met }) => !met).map(({ job, lapsedAt }) => ({ job, at: lapsedAt })),
    unwatched: jobs.filter((job) => job.settings.Type === 'Backup' && !watched.has(job)),
    damaged: jobs.filter((_, place) => assurances[place]?.damageRunId != null),
    outdated: points.filter((point) => point.met && selectsOtherFiles(config, point)).map(({ job }) => job),
    upcoming: jobs.map((job) => ({ job, at: nextRunOf(job)?.at ?? null })).filter(({ at }) => at),
  };
}

const selections = new WeakMap<Resource<'FileSet'>, string>();

function selectsOtherFiles(config: Configuration, { job, selection }: Watched): boolean {
  const fileSet = findResource(config, 'FileSet', job.settings.FileSet);
  if (!fileSet || selection === null) return false;
  return selection !== remember(selections, fileSet, () => selectionDigest(fileSet.settings));
}
