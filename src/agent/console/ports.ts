import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type Server, type Socket } from 'node:net';
import type { Logger } from '../../log.ts';
import type { ListenAddress } from '../../protocol/agent/console.ts';
import { causeOf, hasErrno } from '../../system-errors.ts';

const KEEP_ALIVE_MS = 300_000;
/** Most holders are harmless, such as a second director agent, so a taken port stops no backup. */
const IF_TAKEN =
  'If bareos-dir has the port and commands the same Storage daemons, stop it or this agent now: ' +
  "they would overwrite each other's Volumes. Otherwise only bconsole is affected, and DirPort can name another port.";
const ALL_ADDRESSES = { 4: '0.0.0.0', 6: '::' };

/** Returns a function that makes these the addresses that are listened on. Connections outlast their address. */
export function openPorts(
  onConnection: (socket: Socket) => void,
  log: Logger,
): (wanted: readonly ListenAddress[]) => Promise<void> {
  /** A server, or why there is none. */
  const ports = new Map<string, Server | string>();

  return async (wanted) => {
    const byTitle = new Map(wanted.map((address) => [titleOf(address), address]));
    for (const [title, port] of ports) {
      if (byTitle.has(title)) continue;
      if (typeof port === 'object') port.close();
      ports.delete(title);
    }
    for (const [title, address] of byTitle) {
      if (typeof ports.get(title) === 'object') continue;
      try {
        const server = await listen(address, onConnection);
        ports.set(
          title,
          server.on('error', (error) => log.warn(`A console's connection failed: ${causeOf(error)}.`)),
        );
        log.info(`Answering bconsole on ${title}.`);
      } catch (error) {
        const cause = causeOf(error);
        const advice = hasErrno(error, 'EADDRINUSE') ? ` ${IF_TAKEN}` : '';
        const sequel = `This agent takes runs all the same, and keeps trying to listen.${advice}`;
        if (ports.get(title) !== cause) log.warn(`Cannot answer bconsole on ${title}: ${cause}. ${sequel}`);
        ports.set(title, cause);
      }
    }
  };
}

function titleOf({ host, family, port }: ListenAddress): string {
  return `port ${port} of ${host ?? 'all addresses'}${family ? ` (IPv${family})` : ''}`;
}

async function listen({ host, family, port }: ListenAddress, onConnection: (socket: Socket) => void): Promise<Server> {
  const address = host ? (await lookup(host, { family })).address : family && ALL_ADDRESSES[family];
  const server = createServer({ noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS }, onConnection);
  await once(
    server.listen({
      host: address,
      port: await portNumber(port),
      ipv6Only: address?.includes(':'),
    }),
    'listening',
  );
  return server;
}

async function portNumber(port: string): Promise<number> {
  if (/^\d+$/.test(port)) return Number(port);
  for (const line of (await readFile('/etc/services', 'utf8')).split('\n')) {
    const [name, number = '', ...aliases] = line.replace(/#.*/, '').trim().split(/\s+/);
    if (number.endsWith('/tcp') && [name, ...aliases].includes(port)) return Number.parseInt(number, 10);
  }
  throw new Error('/etc/services has no such service');
}
