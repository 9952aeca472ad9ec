import { hash, randomBytes } from 'node:crypto';
import { type Expression, type Insertable, type Selectable, sql } from 'kysely';
import { type Context, inTransaction } from '../context.ts';
import type { List } from '../db/page.ts';
import type { Tokens } from '../db/tables.generated.ts';
import { DirigentError } from '../errors.ts';
import type { Change } from '../resources/changes.ts';
import { getResource } from '../resources/configuration.ts';
import { getConfiguration } from '../resources/load.ts';
import { audit } from './audit.ts';
import { authorize } from './permissions.ts';
import { guardedBy } from './visibility.ts';

export type Token = Selectable<Tokens>;

export interface NewToken {
  token: Token;
  /** Shown this once. */
  secret: string;
}

export interface TokenInput {
  name: string;
  kind: Token['kind'];
  console?: string | null;
  clients?: readonly string[] | null;
  director?: boolean | null;
  expiresAt?: Date | null;
}

/** What can follow `Bearer` in a header. */
const TOKEN_FORM = /^[\x21-\x7e]{1,1024}$/;
const NAME_FORM = /^[\w:./@-]([\w:./@ -]{0,125}[\w:./@-])?$/;

export function generateToken(): string {
  return `dirigent_${randomBytes(32).toString('base64url')}`;
}

export function hashOf(token: string): Buffer {
  return hash('sha256', token, 'buffer');
}

/** Makes this the first admin token, in place of any earlier one. */
export async function setAdminToken(ctx: Context, token: string): Promise<void> {
  if (!TOKEN_FORM.test(token)) {
    throw new DirigentError('BAD_INPUT', 'A token is 1 to 1,024 ASCII characters, without spaces.');
  }
  const row = { hash: hashOf(token), createdAt: ctx.clock() };
  await inTransaction(ctx, async (ctx) => {
    const changed = await ctx.db
      .insertInto('tokens')
      .values({ name: 'admin', kind: 'ADMIN', origin: 'FIRST', createdBy: ctx.actor.name, ...row })
      .onConflict((conflict) =>
        conflict
          .column('origin')
          .where(sql<boolean>`origin = 'FIRST'`)
          .doUpdateSet(row)
          .where('tokens.hash', '<>', row.hash),
      )
      .returning('id')
      .executeTakeFirst();
    if (!changed) return;
    await audit(ctx, 'token.create', `Token ${changed.id}, the first admin token`);
    await revoke(ctx, sql`parent_id = ${changed.id}`);
  });
}

export async function isAdminTokenOtherThan({ db }: Context, token: string): Promise<boolean> {
  const other = db.selectFrom('tokens').select('id').where('origin', '=', 'FIRST').where('hash', '<>', hashOf(token));
  return (await other.executeTakeFirst()) !== undefined;
}

export async function createToken(ctx: Context, input: TokenInput): Promise<NewToken> {
  authorize(ctx.actor, 'ADMINISTER');
  const { name, kind, console = null, expiresAt = null } = input;
  const [clients, director] = [[...new Set(input.clients)], input.director ?? false];
  const refuse = (message: string): never => {
    throw new DirigentError('BAD_INPUT', message);
  };
  if (!NAME_FORM.test(name)) refuse("A token's name has 1 to 127 letters, digits, spaces and : . - _ / @");
  if (expiresAt && expiresAt <= ctx.clock()) refuse(`The token would have expired at ${expiresAt.toISOString()}.`);
  if ((kind === 'CONSOLE') !== (console !== null))
    refuse("A Console's token names its Console, and no other token does.");
  if ((kind === 'AGENT') !== (clients.length > 0 || director)) {
    refuse("An agent's token names Clients or the Director's work, and no other token does.");
  }
  if (console !== null || clients.length > 0) {
    const config = await getConfiguration(ctx);
    if (console !== null) getResource(config, 'Console', console);
    for (const client of clients) getResource(config, 'Client', client);
  }
  return issueToken(ctx, { name, kind, origin: 'CREATED', console, clients, director, expiresAt });
}

export function issueToken(
  ctx: Context,
  row: Omit<Insertable<Tokens>, 'hash' | 'createdBy' | 'createdAt'>,
): Promise<NewToken> {
  const secret = generateToken();
  return inTransaction(ctx, async (ctx) => {
    const token = await ctx.db
      .insertInto('tokens')
      .values({ ...row, hash: hashOf(secret), createdBy: ctx.actor.name, createdAt: ctx.clock() })
      .returningAll()
      .executeTakeFirstOrThrow();
    await audit(ctx, 'token.create', describe(token));
    return { token, secret };
  });
}

/** Anyone may revoke the token that they call with. */
export function revokeToken(ctx: Context, id: number): Promise<Token> {
  if (ctx.actor.tokenId !== id) authorize(ctx.actor, 'ADMINISTER');
  return inTransaction(ctx, async (ctx) => {
    const [revoked] = await revoke(ctx, sql`id = ${id} and origin <> 'FIRST'`);
    const token = revoked ?? (await ctx.db.selectFrom('tokens').selectAll().where('id', '=', id).executeTakeFirst());
    if (!token) throw new DirigentError('NOT_FOUND', `There is no token ${id}.`);
    if (token.origin !== 'FIRST') return token;
    throw new DirigentError(
      'CONFLICT',
      'The first admin token is replaced, not revoked: give the server another as DIRIGENT_TOKEN.',
    );
  });
}

/** A Console's tokens end with it, lest a later one of its name inherit them. A login ends with its password. */
export async function revokeOutdatedTokens(ctx: Context, changes: readonly Change[]): Promise<void> {
  const passwordOf = (resource: Change['after']): unknown =>
    resource && 'Password' in resource.settings && resource.settings.Password;
  for (const { kind, name, before, after } of changes) {
    if (!before || (after && passwordOf(before) === passwordOf(after))) continue;
    if (kind === 'Director') await revoke(ctx, sql`kind = 'ADMIN' and origin = 'LOGIN'`);
    if (kind === 'Console') await revoke(ctx, sql`console = ${name} and (origin = 'LOGIN' or ${!after})`);
  }
}

/** Also ends the tokens that were made from these, but does not return them. */
async function revoke(ctx: Context, condition: Expression<boolean>): Promise<Token[]> {
  const tokens = await ctx.db
    .updateTable('tokens')
    .set({ revokedAt: ctx.clock() })
    .where('revokedAt', 'is', null)
    .where(condition)
    .returningAll()
    .execute();
  for (const token of tokens) await audit(ctx, 'token.revoke', describe(token));
  if (tokens.length > 0) await revoke(ctx, sql`parent_id = any(${tokens.map(({ id }) => id)})`);
  return tokens;
}

function describe({ id, name, kind, console, clients, director }: Token): string {
  const served = [...clients, ...(director ? ['the Director'] : [])].join(', ');
  const holders = { ADMIN: 'an admin', CONSOLE: `Console "${console}"`, AGENT: `the agent of ${served}` };
  return `Token ${id}, "${name}", for ${holders[kind]}`;
}

export function tokenList(now: Date, { active }: { active?: boolean | null }): List<Token> {
  return {
    name: 'tokens',
    key: 'id',
    order: 'desc',
    guard: guardedBy('ADMINISTER'),
    rows: (db): Expression<Token> => {
      const tokens = db.selectFrom('tokens').selectAll();
      const isActive = sql`(revoked_at is null and coalesce(expires_at > ${now}, true))`;
      return active == null ? tokens : tokens.where(isActive, '=', active);
    },
  };
}
