import { sql } from 'kysely';
import type { Resource } from '../../config/resource.ts';
import { DirigentError } from '../../errors.ts';
import type { Inquiry } from '../../protocol/agent/daemons.ts';
import { resourcesOf } from '../../resources/configuration.ts';
import type { AgentRecord } from '../../runs/agents.ts';
import type { Call } from '../command.ts';
import { formatTime } from '../formats.ts';
import { clientStatusInquiry, storageStatusInquiry } from '../inquiries.ts';
import { readRuns, UNFINISHED } from '../named-runs.ts';
import { showRunning, showRuns } from './director.ts';

export async function showClient(call: Call, { name, settings }: Resource<'Client'>): Promise<void> {
  // A site that has gone over to the files engine may have kept its Clients' addresses.
  const usesDaemons = resourcesOf(call.config, 'Storage').some((storage) => storage.settings.Location === undefined);
  if (usesDaemons && settings.Address !== undefined && settings.Password !== undefined) {
    return askDaemon(
      call,
      `Client ${name} at ${settings.Address}:${settings.Port}`,
      await clientStatusInquiry(call.ctx, name),
    );
  }
  const agent = await findAgent(call, name);
  const isOnline = agent !== undefined && agent.onlineUntil > call.ctx.clock();
  const seen =
    agent &&
    `Its agent, of version ${agent.version}, is ${isOnline ? 'online' : 'offline'}; it was seen at ${formatTime(call.config, agent.lastSeenAt, 'long')}.`;
  call.say(`Client "${name}" has no File daemon. ${seen ?? 'No agent of its own has been seen.'}`);
  call.give({ client: { name, online: isOnline } });
  await showRuns(call, { client: name });
}

export async function showStorage(call: Call, { name, settings }: Resource<'Storage'>): Promise<void> {
  if (settings.Location === undefined) {
    return askDaemon(
      call,
      `Storage daemon ${name} at ${settings.Address}:${settings.Port}`,
      await storageStatusInquiry(call.ctx, name),
    );
  }
  call.say(`Storage "${name}" has no Storage daemon. Agents write its Volumes to ${settings.Location}.`);
  await showRunning(
    call,
    (await readRuns(call.ctx, UNFINISHED)).filter(({ storage }) => storage === name),
  );
}

function askDaemon({ session, say }: Call, daemon: string, inquiry: Inquiry): void {
  if (!session) throw new DirigentError('UNSUPPORTED', 'A RunScript cannot ask a daemon for its status.');
  say(`Connecting to ${daemon}`);
  session.inquire(inquiry);
}

function findAgent({ ctx }: Call, client: string): Promise<Omit<AgentRecord, 'online'> | undefined> {
  return ctx.db
    .selectFrom('agents')
    .selectAll()
    .where(sql<boolean>`${client} = any(clients)`)
    .orderBy('onlineUntil', 'desc')
    .executeTakeFirst();
}
