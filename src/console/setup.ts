import type { Actor } from '../access/actor.ts';
import { authorizeClaim } from '../access/agents.ts';
import { passwordOf } from '../access/passwords.ts';
import type { Resource, Settings } from '../config/resource.ts';
import type { Context } from '../context.ts';
import {
  type ConsoleAccount,
  type ConsoleSetup,
  DEFAULT_CONSOLE,
  type ListenAddress,
} from '../protocol/agent/console.ts';
import { directorOf, resourcesOf } from '../resources/configuration.ts';
import { keyOf, tlsOf } from '../resources/daemon-logins.ts';
import { findConfiguration } from '../resources/load.ts';
import { VERSION } from '../version.ts';

export function authorizeDirectorAgent(actor: Actor): void {
  authorizeClaim(actor, { clients: [], director: true });
}

/** What a director agent needs in order to listen. Null if no password can log in: then it opens no port. */
export async function readConsoleSetup(ctx: Context): Promise<ConsoleSetup | null> {
  authorizeDirectorAgent(ctx.actor);
  const config = await findConfiguration(ctx);
  if (!config) return null;
  const director = directorOf(config);
  const accounts = [director, ...resourcesOf(config, 'Console')].flatMap((owner) => accountOf(ctx, owner) ?? []);
  if (accounts.length === 0) return null;
  const { name, settings } = director;
  return {
    director: name,
    version: VERSION,
    addresses: addressesOf(settings),
    maxConnections: settings.MaximumConsoleConnections,
    tls: tlsOf(settings),
    accounts,
  };
}

export function accountOf(
  { vault }: Context,
  owner: Resource<'Director'> | Resource<'Console'>,
): ConsoleAccount | undefined {
  const password = passwordOf(vault, owner);
  if (password === undefined) return undefined;
  return {
    name: owner.kind === 'Director' ? DEFAULT_CONSOLE : owner.name,
    key: keyOf(password),
    tls: tlsOf(owner.settings),
  };
}

function addressesOf({ Address, Port, Addresses = [] }: Settings<'Director'>): ListenAddress[] {
  const port = String(Port);
  const listed = Addresses.flatMap(({ Ip, Ipv4, Ipv6 }) =>
    ([[Ip], [Ipv4, 4], [Ipv6, 6]] as const).flatMap(([endpoints = [], family]) =>
      endpoints.map(({ Addr, Port }): ListenAddress => ({ host: Addr, family, port: Port ?? port })),
    ),
  );
  return listed.length > 0 && Address === undefined ? listed : [{ host: Address, port }, ...listed];
}
