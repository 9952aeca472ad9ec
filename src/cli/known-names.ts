import { DirigentError } from '../errors.ts';
import { ACCESS_ENDPOINTS } from '../protocol/rest/access.ts';
import { MESSAGE_ENDPOINTS } from '../protocol/rest/messages.ts';
import { RESOURCE_ENDPOINTS } from '../protocol/rest/resources.ts';
import { RUN_ENDPOINTS } from '../protocol/rest/runs.ts';
import { ask, askAll } from './connection.ts';

// For a command that found nothing: a misspelt name must not pass for "none".

const KINDS = { job: 'Job', client: 'Client', pool: 'Pool' } as const;

/** Throws NOT_FOUND. Does not ask for a caller who would be refused, since that would be audited. */
export async function checkConfigured(
  kind: 'Job' | 'Client' | 'Pool' | 'Storage' | 'Webhook',
  name: string,
): Promise<void> {
  const { permissions } = await ask(ACCESS_ENDPOINTS.getViewer, {});
  if (permissions.includes('SHOW')) await ask(RESOURCE_ENDPOINTS.getResource, { params: { kind, name } });
}

/** A name that has left the configuration is still known by its runs. */
export async function checkFilter(filter: { job?: string; client?: string; pool?: string }): Promise<void> {
  for (const key of ['job', 'client', 'pool'] as const) {
    const name = filter[key];
    if (name === undefined) continue;
    const { items } = await ask(RUN_ENDPOINTS.listRuns, { query: { first: 1, [key]: name } });
    if (items.length === 0) await checkConfigured(KINDS[key], name);
  }
}

/** A receiver is known by its deliveries, as an address in a Messages resource, or as a Webhook. */
export async function checkReceiver(receiver: string): Promise<void> {
  const { items } = await ask(MESSAGE_ENDPOINTS.listDeliveries, { query: { first: 1, receiver } });
  if (items.length > 0) return;
  const messages = await askAll((query) =>
    ask(RESOURCE_ENDPOINTS.listResources, { params: { kind: 'Messages' }, query }),
  );
  const words = JSON.stringify(messages.map(({ settings }) => settings)).split(/[\s",]/);
  if (words.includes(receiver)) return;
  if (receiver.includes('@')) throw new DirigentError('NOT_FOUND', `No Messages resource mails to "${receiver}".`);
  await checkConfigured('Webhook', receiver);
}
