import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Actor } from '../../access/actor.ts';
import { authorize, authorizeNames, forbidden, isRestricted } from '../../access/permissions.ts';
import { visiblePart } from '../../access/visibility.ts';
import { renamingOfJob } from '../../config/renaming.ts';
import type { Resource } from '../../config/resource.ts';
import type { Context } from '../../context.ts';
import { type Configuration, findResource, getResource } from '../../resources/configuration.ts';
import { verifiedJobOf } from '../../verify/plan.ts';
import { planColumns } from '../plan/columns.ts';
import { planRun } from '../plan/plan.ts';
import type { JobRequest, RestoreRequest, RunRequest } from '../run.ts';
import { findVisibleRuns, getRunFor } from '../visible.ts';

/** Throws unless the caller's ACLs allow all that the run would use. */
export async function authorizeRequest(ctx: Context, config: Configuration, request: RunRequest): Promise<void> {
  if (!ctx.actor.acls) return;
  if (request.kind === 'job') await authorizeJob(ctx, config, request);
  else await authorizeRestore(ctx, config, request);
}

async function authorizeJob(ctx: Context, config: Configuration, request: JobRequest): Promise<void> {
  const { actor } = ctx;
  const job = findResource(config, 'Job', request.job);
  authorizeNames(actor, { Job: request.job, Client: job?.settings.Client });
  // For a name that does not exist, this suggests only those that the caller may know of.
  getResource(visiblePart(actor, config), 'Job', request.job);
  // Any backup may become a Full, and so go to another Pool.
  for (const level of [undefined, 'FULL'] as const) {
    const { pool, storage, fileSet, catalog } = planColumns(config, request, planRun(config, request, level));
    authorizeNames(actor, { Pool: pool, Storage: storage, FileSet: fileSet, Catalog: catalog });
  }
  const verified = verifiedJobOf(config, job);
  authorizeNames(actor, { Job: verified?.name, Client: verified?.settings.Client });
  if (request.verifyRunId !== undefined) await getRunFor(ctx, 'READ', request.verifyRunId);
}

async function authorizeBackups(ctx: Context, { backupId, parts }: RestoreRequest): Promise<void> {
  const { actor } = ctx;
  authorize(actor, 'RESTORE');
  if (backupId === null) {
    if (!isRestricted(actor)) return;
    throw forbidden(
      `A Job's Bootstrap could name any backup, and the ACLs of "${actor.name}" hide some. Send its text.`,
    );
  }
  await getRunFor(ctx, 'RESTORE', backupId);
  if (!parts) return;
  const ids = parts.map(({ runId }) => runId);
  const runs = await findVisibleRuns(ctx, ids);
  if (runs.length < ids.length) throw forbidden(`The bootstrap names a backup that "${actor.name}" cannot see.`);
  for (const { storage } of runs) authorizeNames(actor, { Storage: storage });
}

async function authorizeRestore(ctx: Context, config: Configuration, request: RestoreRequest): Promise<void> {
  const { actor } = ctx;
  const { job, client, storage } = request;
  await authorizeBackups(ctx, request);
  authorizeNames(actor, { Job: job, Client: client, Storage: storage });
  getResource(visiblePart(actor, config), 'Client', client);
  authorizeNames(actor, { Catalog: planColumns(config, request, planRun(config, request)).catalog });
  if (!actor.acls?.Where.isOpen) authorizePlacement(actor, findResource(config, 'Job', job), request);
}

function authorizePlacement(
  actor: Actor,
  job: Resource<'Job'> | undefined,
  { where, renaming, engine }: RestoreRequest,
): void {
  const own = job && renamingOfJob(job.settings);
  // As in Bareos, the Restore Job's own Where, or its own renaming, needs no entry.
  if (isDeepStrictEqual(renaming, own)) {
    if (where === job?.settings.Where || (own && where === '/')) return;
  } else if (engine === 'DAEMONS' && renaming?.regexWhere !== undefined) {
    throw forbidden(
      `A File daemon would follow a ".." that RegexWhere makes, so "${actor.name}" needs Where ACL = *all* for it.`,
    );
  } else if (where === '/' || actor.acls?.Where.hasRefusals) {
    // New names reach anything below `where`.
    throw forbidden(
      `To rename files, "${actor.name}" needs a "where" other than /, and a Where ACL with no "!" entry.`,
    );
  }
  // A pattern could be passed, or a refusal avoided, by another spelling of the path.
  if (where !== posix.resolve(where))
    throw forbidden(`With a Where ACL, write "${where}" as "${posix.resolve(where)}".`);
  authorizeNames(actor, { Where: where });
}
