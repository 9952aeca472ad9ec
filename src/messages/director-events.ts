import type { Selectable } from 'kysely';
import type { Context } from '../context.ts';
import type { Prunes } from '../db/tables.generated.ts';
import { actionOf, type Change } from '../resources/changes.ts';
import type { Configuration } from '../resources/configuration.ts';
import { findConfiguration } from '../resources/load.ts';
import type { Message, Report } from './event.ts';
import { announce } from './outbox.ts';
import { linkTo } from './settings.ts';

const MAX_CHANGES = 100;

/** To the receivers that the new revision names. It says which resources changed, and none of their settings. */
export function announceRevision(ctx: Context, config: Configuration, changes: readonly Change[]): Promise<void> {
  const { number, author, message } = config.revision;
  const listed = changes
    .slice(0, MAX_CHANGES)
    .map((change) => ({ kind: change.kind, name: change.name, action: actionOf(change) }));
  const data = { revision: number, author, message, changeCount: changes.length, changes: listed };
  const report: Report = {
    event: { type: 'configuration.changed', data },
    failed: false,
    title: `Configuration changed: revision ${number}`,
    facts: [
      ['Author', author],
      ['Message', message],
      ['Changes', changes.length],
      ...listed.map(({ kind, name, action }): [string, string] => [`${kind} "${name}"`, action.toLowerCase()]),
    ],
    messages: [{ at: ctx.clock(), type: 'audit', text: `Revision ${number} was made by ${author}.` }],
  };
  return announce(ctx, config, [report]);
}

export async function announcePrune(
  ctx: Context,
  { id, kind, scope, requestedBy, startedAt, endedAt, complete, error }: Selectable<Prunes>,
  removed: Record<'stats' | 'files' | 'jobs' | 'volumes', number>,
): Promise<void> {
  const config = await findConfiguration(ctx);
  if (!config) return;
  const failed = error !== null;
  const url = linkTo(ctx.messaging, `/v1/prunes/${id}/removals`);
  const data = { id, kind, scope, requestedBy, startedAt, endedAt, removed, complete, error, url };
  const counts = `runs ${removed.jobs}, file records ${removed.files}, Volumes ${removed.volumes}, history ${removed.stats}`;
  const message: Message = failed
    ? { at: ctx.clock(), type: 'error', text: `Prune ${id} failed: ${error}` }
    : { at: ctx.clock(), type: 'volmgmt', text: `Prune ${id} removed: ${counts}.` };
  const report: Report = {
    event: { type: failed ? 'prune.failed' : 'prune.finished', data },
    failed,
    title: `Prune ${id} ${failed ? 'failed' : 'finished'}`,
    facts: [
      ['Requested by', `${requestedBy} (${kind})`],
      ['Started', startedAt],
      ['Ended', endedAt],
      ['Removed', counts],
      ['Link', url],
    ],
    // A prune that found nothing to do is no news to people.
    messages: failed || Object.values(removed).some(Boolean) ? [message] : [],
  };
  await announce(ctx, config, [report]);
}
