import type { Context } from '../context.ts';
import { PREPARED } from '../db/prepared.ts';
import { shareRead } from '../db/shared-reads.ts';
import { DirigentError } from '../errors.ts';
import { findResource } from '../resources/configuration.ts';
import { findConfiguration } from '../resources/load.ts';
import type { Actor } from './actor.ts';
import { aclsOf, NO_ACLS } from './consoles.ts';
import type { IdentityProvider } from './oidc.ts';
import { hashOf } from './tokens.ts';

const JWT_FORM = /^[\w-]+\.[\w-]+\.[\w-]*$/;

/** A credential that is genuine but opens nothing, so that the audit log can say whose it is. */
export class LapsedCredential extends DirigentError {
  readonly owner: Actor;

  constructor(owner: Actor, message: string) {
    super('UNAUTHENTICATED', message);
    this.owner = owner;
  }
}

/** Who sent the header. ACLs are those now in force, so a change to them applies to the next request. */
export async function authenticate(
  ctx: Context,
  authorization: string | undefined,
  oidc?: IdentityProvider,
): Promise<Actor> {
  const secret = /^Bearer +(\S{1,16384})$/i.exec(authorization ?? '')?.[1];
  if (!secret) throw unknown('Send a token, as "Authorization: Bearer TOKEN".');
  const token = await shareRead(ctx.db, `token ${secret}`, () =>
    ctx.db.selectFrom('tokens').selectAll().where('hash', '=', hashOf(secret)).modifyEnd(PREPARED).executeTakeFirst(),
  );
  if (!token && oidc && JWT_FORM.test(secret)) {
    const name = await oidc.identify(secret, ctx.clock());
    return { name, acls: await aclsNamed(ctx, { name }, 'User', name) };
  }
  if (!token) throw unknown('The token is not valid.');

  const { id: tokenId, name, revokedAt, expiresAt, clients, director } = token;
  const caller = { name, tokenId };
  if (revokedAt) throw new LapsedCredential(caller, `The token "${name}" was revoked at ${revokedAt.toISOString()}.`);
  if (expiresAt && expiresAt <= ctx.clock())
    throw new LapsedCredential(caller, `The token "${name}" expired at ${expiresAt.toISOString()}.`);
  switch (token.kind) {
    case 'ADMIN':
      return { name, tokenId };
    case 'AGENT':
      return { name, tokenId, acls: NO_ACLS, serves: { clients, director } };
    case 'CONSOLE':
      return { name, tokenId, acls: await aclsNamed(ctx, caller, 'Console', token.console ?? '') };
  }
}

async function aclsNamed(
  ctx: Context,
  caller: Actor,
  kind: 'Console' | 'User',
  name: string,
): Promise<NonNullable<Actor['acls']>> {
  const config = await findConfiguration(ctx);
  const owner = findResource(config, kind, name);
  if (!config || !owner) throw new LapsedCredential(caller, `The configuration has no ${kind} named "${name}".`);
  return aclsOf(config, owner);
}

function unknown(message: string): DirigentError {
  return new DirigentError('UNAUTHENTICATED', message);
}
