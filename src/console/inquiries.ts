import { authorize, authorizeNames } from '../access/permissions.ts';
import { visiblePart } from '../access/visibility.ts';
import type { Resource } from '../config/resource.ts';
import type { Context } from '../context.ts';
import { DirigentError } from '../errors.ts';
import type { Inquiry } from '../protocol/agent/daemons.ts';
import { type Level, titleOf } from '../protocol/vocabulary.ts';
import { type Configuration, directorOf, getResource } from '../resources/configuration.ts';
import { fileDaemonOf, storageDaemonOf } from '../resources/daemon-logins.ts';
import { getConfiguration } from '../resources/load.ts';
import { planRun } from '../runs/plan/plan.ts';
import { decideLevel, levelRulesOf, sinceTime } from '../runs/start/levels.ts';
import { findPriorBackups, lineageOf } from '../runs/start/prior-backups.ts';

// What a director agent needs to ask a daemon on a console's behalf. It holds the daemon's key, so it is for no one else.

export interface EstimateInput {
  job: string;
  level?: Level | undefined;
  client?: string | undefined;
  fileSet?: string | undefined;
  listing: boolean;
}

export async function clientStatusInquiry(ctx: Context, client: string): Promise<Inquiry> {
  const config = await getConfiguration(ctx);
  return { type: 'CLIENT_STATUS', client: fileDaemonOf(ctx.vault, config, visible(ctx, config, 'Client', client)) };
}

export async function storageStatusInquiry(ctx: Context, storage: string): Promise<Inquiry> {
  const config = await getConfiguration(ctx);
  return {
    type: 'STORAGE_STATUS',
    storage: storageDaemonOf(ctx.vault, config, visible(ctx, config, 'Storage', storage)),
  };
}

/** At the level that a run would have now. It goes by time stamps, whatever the Job says of Accurate. */
export async function estimateInquiry(ctx: Context, input: EstimateInput): Promise<Inquiry> {
  const config = await getConfiguration(ctx);
  const job = visible(ctx, config, 'Job', input.job);
  const plan = planRun(config, { kind: 'job', job: job.name, level: input.level });
  if (plan.type !== 'BACKUP') throw new DirigentError('BAD_INPUT', `Job "${job.name}" is not a Backup Job.`);
  const client = visible(ctx, config, 'Client', input.client ?? plan.client.name);
  const fileSet = visible(ctx, config, 'FileSet', input.fileSet ?? plan.fileSet.name);
  const [prior = {}] = await findPriorBackups(ctx.db, [lineageOf(job.name, client.name, fileSet)]);
  const { level, base } = decideLevel(plan.level, prior, levelRulesOf(job), ctx.clock());
  return {
    type: 'ESTIMATE',
    client: fileDaemonOf(ctx.vault, config, client),
    job: job.name,
    level,
    since: base ? sinceTime(base, 0).toISOString() : null,
    fileSet: fileSet.settings,
    listing: input.listing,
    variables: { c: client.name, d: directorOf(config).name, f: fileSet.name, l: titleOf(level), n: job.name },
  };
}

function visible<Kind extends 'Job' | 'Client' | 'Storage' | 'FileSet'>(
  { actor }: Context,
  config: Configuration,
  kind: Kind,
  name: string,
): Resource<Kind> {
  authorize(actor, 'READ');
  authorizeNames(actor, { [kind]: name });
  return getResource(visiblePart(actor, config), kind, name);
}
