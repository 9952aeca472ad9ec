import { hash } from 'node:crypto';
import { sql } from 'kysely';
import { type Context, inTransaction } from '../context.ts';
import { addSeconds, secondsBetween } from '../db/clock.ts';
import { DirigentError } from '../errors.ts';
import { findResource, resourcesOf } from '../resources/configuration.ts';
import { findConfiguration } from '../resources/load.ts';
import { isSameSecret, passwordOf } from './passwords.ts';
import { forbidden } from './permissions.ts';
import { issueToken, type NewToken } from './tokens.ts';

const TOKEN_SECONDS = 12 * 3600;
const WINDOW_SECONDS = 600;
/** The second is looser, so that a stranger at one address cannot lock the owner out. */
const FAILURES_FROM_AN_ADDRESS = 10;
const FAILURES_FROM_ANYWHERE = 100;
/** How long the token of a login stays listed after it has expired. */
const LISTED_SECONDS = 30 * 86_400;

/** Gives a token for a Console's password or, with no Console, an admin's token for the Director's. */
export async function logIn(
  ctx: Context,
  { console = null, password }: { console?: string | null; password: string },
): Promise<NewToken> {
  const config = await findConfiguration(ctx);
  const owner = console === null ? resourcesOf(config, 'Director')[0] : findResource(config, 'Console', console);
  // Counted before the check, so that guesses made at once cannot all get in under the limit.
  const keys = [
    await countAttempt(ctx, [ctx.request?.address], FAILURES_FROM_AN_ADDRESS),
    await countAttempt(ctx, ['name', console], FAILURES_FROM_ANYWHERE),
  ];
  const stored = owner && passwordOf(ctx.vault, owner);
  if (!matches(password, stored ?? '') || !owner || stored === undefined) {
    throw new DirigentError(
      'UNAUTHENTICATED',
      `That is not the password of ${console === null ? 'the Director' : `Console "${console}"`}.`,
    );
  }

  const now = ctx.clock();
  await ctx.db.updateTable('loginAttempts').set({ count: sql`count - 1` }).where('key', 'in', keys).execute();
  await forgetOldLogins(ctx);
  const { name } = owner;
  const expiresAt = addSeconds(now, TOKEN_SECONDS);
  return issueToken(
    { ...ctx, actor: { name } },
    { name, kind: console === null ? 'ADMIN' : 'CONSOLE', origin: 'LOGIN', console, expiresAt },
  );
}

/** Gives a token with the caller's rights, for a sign-in link. It lasts 12 hours, and never longer than the caller's. */
export async function openSession(ctx: Context): Promise<NewToken> {
  const { name, tokenId, serves } = ctx.actor;
  if (serves) throw forbidden(`"${name}" is an agent's token, which can only take work.`);
  if (tokenId === undefined) throw forbidden(`"${name}" is a User, who signs in with the provider's own token.`);
  await forgetOldLogins(ctx);
  return inTransaction(ctx, async (ctx) => {
    // Locked, so that a revocation either comes first or finds the new token.
    const own = await ctx.db.selectFrom('tokens').selectAll().where('id', '=', tokenId).forShare().executeTakeFirst();
    if (!own || own.revokedAt) throw new DirigentError('UNAUTHENTICATED', `The token "${name}" was revoked.`);
    const latest = addSeconds(ctx.clock(), TOKEN_SECONDS);
    const expiresAt = own.expiresAt && own.expiresAt < latest ? own.expiresAt : latest;
    const { kind, console } = own;
    return issueToken(ctx, { name, kind, origin: 'LOGIN', console, parentId: tokenId, expiresAt });
  });
}

async function forgetOldLogins({ db, clock }: Context): Promise<void> {
  const cutoff = addSeconds(clock(), -LISTED_SECONDS);
  await db.deleteFrom('tokens').where('origin', '=', 'LOGIN').where('expiresAt', '<', cutoff).execute();
}

/** Bareos keeps a password as its MD5, and a configuration may give only that. */
function matches(given: string, stored: string): boolean {
  const [, md5] = /^\[md5\](.{32})$/.exec(stored) ?? [];
  return md5 ? isSameSecret(hash('md5', given), md5.toLowerCase()) : isSameSecret(given, stored);
}

async function countAttempt({ db, clock }: Context, what: unknown[], limit: number): Promise<Buffer> {
  const now = clock();
  const key = hash('sha256', JSON.stringify(what), 'buffer');
  const over = db.selectFrom('loginAttempts').select('key').where('resetsAt', '<=', now).forUpdate().skipLocked();
  await db.deleteFrom('loginAttempts').where('key', 'in', over).execute();
  const { count, resetsAt } = await db
    .insertInto('loginAttempts')
    .values({ key, count: 1, resetsAt: addSeconds(now, WINDOW_SECONDS) })
    .onConflict((conflict) =>
      conflict.column('key').doUpdateSet({
        count: sql`login_attempts.count + 1`,
        // A success takes its attempt back, and must not leave its window for a failure to fall into.
        resetsAt: sql`case when login_attempts.count <= 0 then excluded.resets_at else login_attempts.resets_at end`,
      }),
    )
    .returningAll()
    .executeTakeFirstOrThrow();
  if (count <= limit) return key;
  const retryAfterSeconds = Math.ceil(secondsBetween(now, resetsAt));
  throw new DirigentError('RATE_LIMITED', `Too many logins have failed. Try again in ${retryAfterSeconds} seconds.`, {
    retryAfterSeconds,
  });
}
