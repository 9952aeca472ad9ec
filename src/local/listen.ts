import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { DirigentError, messageOf } from '../errors.ts';
import { hasErrno } from '../system-errors.ts';

interface Listener {
  /** Where this machine reaches it. */
  url: string;
  close(): Promise<void>;
}

/** How long requests under way get to finish at a stop. */
const DRAIN_MS = 3000;

export async function listen(
  fetch: (request: Request) => Response | Promise<Response>,
  host: string,
  port: number,
): Promise<Listener> {
  const server = createServer(getRequestListener(fetch));
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const inUse = hasErrno(error, 'EADDRINUSE');
    const cause = inUse ? 'another program uses that port. Choose one with --port.' : messageOf(error);
    throw new DirigentError('CONFLICT', `Cannot listen on ${host}, port ${port}: ${cause}`);
  }

  const { address, family, port: bound } = server.address() as AddressInfo;
  const local =
    family === 'IPv6' ? `[${address === '::' ? '::1' : address}]` : address.replace(/^0\.0\.0\.0$/, '127.0.0.1');
  return {
    url: `http://${local}:${bound}`,
    async close(): Promise<void> {
      const cutOff = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
      await once(server.close(), 'close');
      clearTimeout(cutOff);
    },
  };
}
