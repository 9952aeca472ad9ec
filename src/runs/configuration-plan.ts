import { isDeepStrictEqual } from 'node:util';
import { authorize } from '../access/permissions.ts';
import type { Diagnostic } from '../config/diagnostic.ts';
import type { ConfigSource } from '../config/source.ts';
import type { Context } from '../context.ts';
import { proposalFor } from '../resources/apply.ts';
import { type Change, changesBetween } from '../resources/changes.ts';
import { checkSource } from '../resources/check-source.ts';
import { draft } from '../resources/commit.ts';
import { type Configuration, findResource, resourcesOf } from '../resources/configuration.ts';
import { findConfiguration } from '../resources/load.ts';
import { type Impact, retentionImpact } from '../retention/impact.ts';
import { type NextRun, nextRuns } from './slots/next-run.ts';
import { type LevelRules, levelRulesOf, whyFull } from './start/levels.ts';
import { findPriorBackups, type Lineage, lineageOf } from './start/prior-backups.ts';

/** What applying a configuration would change, and what would follow for runs. */
export interface ConfigurationPlan {
  /** The revision in force, to pass as `expectedRevision`; 0 if there is none. */
  revision: number;
  changes: Change[];
  queryFileChanged: boolean;
  fullBackups: { job: string; reason: string }[];
  movedRuns: { job: string; before: NextRun | null; after: NextRun | null }[];
  expiringBackups: Impact;
  diagnostics: Diagnostic[];
}

export async function planConfiguration(ctx: Context, source: ConfigSource): Promise<ConfigurationPlan> {
  authorize(ctx.actor, 'ADMINISTER');
  const current = await findConfiguration(ctx);
  const checked = checkSource(source);
  const next = draft(ctx, current, proposalFor(source, checked, current));
  const changes = changesBetween(current, next);
  return {
    revision: current?.revision.number ?? 0,
    changes,
    queryFileChanged: current?.queryFile?.text !== next.queryFile?.text,
    fullBackups: await fullBackups(ctx, current, next),
    movedRuns: movedRuns(current, next, ctx.clock()),
    expiringBackups: await retentionImpact(ctx, current, next, changes),
    diagnostics: checked.diagnostics,
  };
}

/** Of the Jobs whose basis for a level changes, those that would then be upgraded. */
async function fullBackups(
  ctx: Context,
  current: Configuration | undefined,
  next: Configuration,
): Promise<ConfigurationPlan['fullBackups']> {
  const affected = resourcesOf(next, 'Job').flatMap(({ name }) => {
    const basis = basisOf(next, name);
    return basis && !isDeepStrictEqual(basis, basisOf(current, name)) ? basis : [];
  });
  const priors = await findPriorBackups(ctx.db, affected);
  return affected.flatMap((basis, index) => {
    const reason = whyFull(priors[index] ?? {}, basis, ctx.clock());
    return reason ? { job: basis.job, reason } : [];
  });
}

function basisOf(config: Configuration | undefined, name: string): (Lineage & LevelRules) | undefined {
  const job = findResource(config, 'Job', name);
  const fileSet = findResource(config, 'FileSet', job?.settings.FileSet);
  if (job?.settings.Type !== 'Backup' || job.settings.Client === undefined || !fileSet) return undefined;
  return { ...lineageOf(name, job.settings.Client, fileSet), ...levelRulesOf(job), maxDiffInterval: undefined };
}

function movedRuns(current: Configuration | undefined, next: Configuration, now: Date): ConfigurationPlan['movedRuns'] {
  const byJob = (config: Configuration | undefined): Map<string, NextRun | null> => {
    const nextRunOf = config && nextRuns(config, now);
    return new Map(resourcesOf(config, 'Job').map((job) => [job.name, nextRunOf?.(job) ?? null]));
  };
  const [before, after] = [byJob(current), byJob(next)];
  return [...new Set([...before.keys(), ...after.keys()])]
    .sort()
    .map((job) => ({ job, before: before.get(job) ?? null, after: after.get(job) ?? null }))
    .filter((run) => !isDeepStrictEqual(run.before, run.after));
}
