import { randomBytes } from 'node:crypto';
import { type RawBuilder, sql } from 'kysely';
import pg from 'pg';
import type { Database } from '../db/connect.ts';
import { DirigentError } from '../errors.ts';

export interface Login {
  user: string;
  password: string;
  database: string;
}

const INSUFFICIENT_PRIVILEGE = '42501';

/**
 * Makes the roles that users' SQL runs under, or brings them up to date; the restricted one is made when first needed.
 * If Postgres refuses, backups must still run: each query then tries again, and says what is wrong.
 */
export async function ensureQueryRole(db: Database): Promise<void> {
  try {
    await provideRole(db, false);
    if (await findLogin(db, true)) await provideRole(db, true);
  } catch (error) {
    if (!(error instanceof DirigentError)) throw error;
  }
}

/** Finds nothing in a database that was copied or restored, and so still names the role of another. */
export async function findLogin(db: Database, restricted: boolean): Promise<Login | undefined> {
  const { rows } = await sql<Login>`
    select name as user, password, datname as database
    from query_role
    join pg_database on pg_database.oid = database_oid and datname = current_database()
    join pg_roles on rolname = name
    where restricted = ${restricted}`.execute(db);
  return rows[0];
}

export async function provideRole(db: Database, restricted: boolean): Promise<Login> {
  const { rows } = await sql<{ owner: string; database: string }>`
    select current_user as owner, current_database() as database`.execute(db);
  const { owner = '', database = '' } = rows[0] ?? {};
  try {
    return await db.transaction().execute(async (tx) => {
      await sql`lock table query_role in exclusive mode`.execute(tx);
      const known = await findLogin(tx, restricted);
      if (known) await restoreLogin(tx, known);
      const login = known ?? (await createLogin(tx, database, restricted));
      await grantViews(tx, login, restricted);
      return login;
    });
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error;
    const remedy =
      error.code === INSUFFICIENT_PRIVILEGE
        ? ` Have an administrator run: ALTER ROLE ${pg.escapeIdentifier(owner)} CREATEROLE`
        : '';
    throw new DirigentError(
      'QUERY_FAILED',
      `Queries run under a database role of their own, which could not be made: ${error.message}.${remedy}`,
    );
  }
}

async function createLogin(tx: Database, database: string, restricted: boolean): Promise<Login> {
  // A copy of a database inherits the grants of the original's role.
  const { rows: former } = await sql<{
    name: string;
  }>`select name from query_role join pg_roles on rolname = name where restricted = ${restricted}`.execute(tx);
  for (const { name } of former) {
    await sql`
      revoke all on all tables in schema bareos, bareos_restricted from ${quoted(name)};
      revoke all on all functions in schema bareos, bareos_parts from ${quoted(name)};
      revoke all on schema bareos, bareos_parts, bareos_restricted from ${quoted(name)}`.execute(tx);
  }

  // Role names are shared by the whole cluster.
  const user = `dirigent_query_${randomBytes(8).toString('hex')}`;
  const password = randomBytes(32).toString('base64url');
  await sql`create role ${quoted(user)} login password ${sql.lit(password)}`.execute(tx);
  await sql`delete from query_role where restricted = ${restricted}`.execute(tx);
  await sql`
    insert into query_role (restricted, name, password, database_oid)
    select ${restricted}, ${user}, ${password}, oid from pg_database where datname = current_database()`.execute(tx);
  return { user, password, database };
}

/** A dump may bring a role back without its password. An owner who has since lost CREATEROLE leaves it as it is. */
async function restoreLogin(tx: Database, { user, password }: Login): Promise<void> {
  await sql`savepoint login`.execute(tx);
  try {
    await sql`alter role ${quoted(user)} password ${sql.lit(password)}`.execute(tx);
  } catch (error) {
    if (!(error instanceof pg.DatabaseError && error.code === INSUFFICIENT_PRIVILEGE)) throw error;
    await sql`rollback to login`.execute(tx);
  }
}

async function grantViews(tx: Database, { user, database }: Login, restricted: boolean): Promise<void> {
  const views = sql.raw(viewSchema(restricted));
  await sql`
    grant connect, temporary on database ${quoted(database)} to ${quoted(user)};
    grant usage on schema ${views}, bareos, bareos_parts to ${quoted(user)};
    grant execute on all functions in schema bareos, bareos_parts to ${quoted(user)};
    grant select on all tables in schema ${views} to ${quoted(user)}`.execute(tx);
}

export function viewSchema(restricted: boolean): string {
  return restricted ? 'bareos_restricted' : 'bareos';
}

/** Unlike `sql.id`, this is safe from the plugin that turns camel case into snake case. */
function quoted(name: string): RawBuilder<unknown> {
  return sql.raw(pg.escapeIdentifier(name));
}
