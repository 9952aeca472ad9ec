import type { Actor } from '../../access/actor.ts';
import { allows, authorize, authorizeNames, forbidden } from '../../access/permissions.ts';
import { visiblePart } from '../../access/visibility.ts';
import { type RestorePart, resolveBootstrap } from '../../catalog/bootstrap/resolve.ts';
import { readRestorableChain } from '../../catalog/chain.ts';
import { displayName } from '../../catalog/files/names.ts';
import { readChosenPaths } from '../../catalog/files/paths.ts';
import { findEngines } from '../../catalog/restore-sources.ts';
import { engineOf } from '../../config/engine.ts';
import type { Resource } from '../../config/resource.ts';
import type { Context } from '../../context.ts';
import { DirigentError } from '../../errors.ts';
import { findWord, REPLACE_MODES, type ReplaceMode } from '../../protocol/vocabulary.ts';
import { type Configuration, findResource, getResource, resourcesOf } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { queueForCaller } from '../queue/requests.ts';
import type { BackupChoice, RestoreRequest, Run } from '../run.ts';
import { getRunFor } from '../visible.ts';
import { type PlacementInput, placementOf } from './placement.ts';
import { type SubjectInput, subjectOf } from './subject.ts';

export interface RestoreInput extends SubjectInput, PlacementInput {
  /** The text of a .bsr file. */
  bootstrap?: string | null;
  paths?: readonly string[] | null;
  replace?: ReplaceMode | null;
}

interface Restored {
  backup?: Run;
  parts?: RestorePart[];
  choice?: BackupChoice;
  jobName: string | null | undefined;
}

/** Queues a restore of the tree as of a backup, or of what a bootstrap selects; or of chosen paths in either. */
export async function restoreBackup(ctx: Context, input: RestoreInput): Promise<Run> {
  authorize(ctx.actor, 'RESTORE');
  const config = await getConfiguration(ctx);
  const { backup, parts, choice, jobName } = await findRestored(ctx, config, input);

  const usual = backup ? backup.client : restoreJob(ctx.actor, config, '', jobName)?.settings.Client;
  const client = input.client ?? findResource(config, 'Client', usual)?.name;
  if (client === undefined) {
    throw new DirigentError(
      'BAD_INPUT',
      `${usual ? `Client "${usual}" has left the configuration. ` : ''}Name a Client to restore to.`,
    );
  }
  const job = restoreJob(ctx.actor, config, client, jobName);
  const replace = input.replace ?? findWord(REPLACE_MODES, job?.settings.Replace ?? '') ?? 'ALWAYS';
  const engines = backup ? await findEngines(ctx.db, config, parts?.map(({ runId }) => runId) ?? backup.id) : [];
  // A backup that saved nothing goes by its Storage.
  const engine = engines[0] ?? (backup && engineOf(findResource(config, 'Storage', backup.storage)));
  const request: RestoreRequest = {
    kind: 'restore',
    job: job?.name,
    backupId: backup?.id ?? null,
    parts,
    client,
    storage: backup?.storage ?? null,
    engine: engine === 'DAEMONS' ? engine : undefined,
    ...placementOf(input, job, engine),
    choice,
    replace,
    paths: input.paths ? readChosenPaths(input.paths).map(displayName) : undefined,
  };
  return queueForCaller(ctx, config, request, input);
}

function restoreJob(
  actor: Actor,
  config: Configuration,
  client: string,
  name: string | null | undefined,
): Resource<'Job'> | undefined {
  if (name != null) {
    authorizeNames(actor, { Job: name });
    const job = getResource(visiblePart(actor, config), 'Job', name);
    if (job.settings.Type !== 'Restore') throw new DirigentError('BAD_INPUT', `Job "${name}" is not a Restore Job.`);
    return job;
  }
  const configured = resourcesOf(config, 'Job').filter((job) => job.settings.Type === 'Restore');
  const all = configured.filter((job) => allows(actor, 'Job', job.name));
  if (all.length === 0 && configured.length > 0)
    throw forbidden(`The Job ACL of "${actor.name}" allows no Restore Job.`);
  const forClient = all.filter((job) => job.settings.Client === client);
  const candidates = forClient.length > 0 ? forClient : all;
  if (candidates.length > 1) {
    const names = candidates.slice(0, 10).map((job) => job.name);
    throw new DirigentError('BAD_INPUT', `Several Restore Jobs could apply. Name one, such as ${names.join(', ')}.`);
  }
  return candidates[0];
}

/** If no backup is chosen, it is left to the Bootstrap of the Restore Job that is named. */
async function findRestored(ctx: Context, config: Configuration, input: RestoreInput): Promise<Restored> {
  const { runId, bootstrap, client, fromClient, fileSet, at } = input;
  const jobName = input.restoreJob ?? input.job;
  const choosesBackup = (runId ?? fromClient ?? fileSet ?? at) != null;
  if (bootstrap != null) {
    if (choosesBackup) throw new DirigentError('BAD_INPUT', 'Give a backup or a bootstrap, not both.');
    const parts = await resolveBootstrap(ctx.db, ctx.actor, bootstrap);
    return { backup: await getRunFor(ctx, 'RESTORE', parts.at(-1)?.runId ?? 0), parts, jobName };
  }
  const job = findResource(visiblePart(ctx.actor, config), 'Job', jobName)?.settings;
  if (!choosesBackup && job?.Type === 'Restore' && (job.Bootstrap !== undefined || client == null)) return { jobName };

  const { backupId, ...chosen } = await subjectOf(ctx, config, input);
  const backup = await getRunFor(ctx, 'RESTORE', backupId);
  await readRestorableChain(ctx.db, backup.id);
  return { backup, ...chosen };
}
