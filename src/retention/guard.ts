import { type RawBuilder, sql } from 'kysely';
import { type Context, inTransaction } from '../context.ts';
import { secondsBetween } from '../db/clock.ts';
import type { Database } from '../db/connect.ts';
import { lock } from '../db/locks.ts';
import { DirigentError } from '../errors.ts';
import { BOOTSTRAP_READERS, NEEDS_BASE } from './facts.ts';
import { IS_IMPORTING, type Policy, VOLUME_EDITS } from './policy.ts';

// A prune decides with no lock held. These checks stand between a decision that has gone stale and the data.

const MAX_SKEW_SECONDS = 300;

/** A clock that runs ahead would expire everything at once. */
export async function checkClock({ db, clock, databaseClock }: Context): Promise<void> {
  const before = clock();
  const theirs = await databaseClock(db);
  const ours = clock();
  if (secondsBetween(theirs, before) <= MAX_SKEW_SECONDS && secondsBetween(ours, theirs) <= MAX_SKEW_SECONDS) return;
  throw new DirigentError(
    'CONFLICT',
    `Nothing was pruned: this server's clock says ${ours.toISOString()} and the database's ${theirs.toISOString()}. They must agree within ${MAX_SKEW_SECONDS} seconds.`,
  );
}

/**
 * Writes if the policy is still in force and the condition holds, and says whether it did. Whatever gives a run new
 * protection takes the same lock: a backup's start, a restore, a hold, an import, a change to a Volume.
 */
export function guarded(
  ctx: Context,
  policy: Policy,
  condition: RawBuilder<boolean>,
  write: (tx: Database) => Promise<void>,
): Promise<boolean> {
  return inTransaction(ctx, async ({ db }) => {
    await lock(db, 'admission');
    const { rows } = await sql`select where ${isInForce(policy)} and ${condition}`.execute(db);
    if (rows.length > 0) await write(db);
    return rows.length > 0;
  });
}

function isInForce({ revision, importing, volumeEdits }: Policy): RawBuilder<boolean> {
  return sql`(select max(id) from revisions) = ${revision} and ${VOLUME_EDITS} = ${volumeEdits}
    and (${importing} or not ${IS_IMPORTING})`;
}

/** No hold is on the runs, and nothing but themselves needs them or, with `onlyRecords`, their file records. */
export function areUnneeded(ids: readonly number[], onlyRecords: boolean): RawBuilder<boolean> {
  return sql`not exists (select from holds where run_id = any(${ids}))
    and not ${BOOTSTRAP_READERS} ?| ${ids}::text[]
    and not exists (
      select from unnest(${ids}::int[]) as base (id)
      cross join lateral (
        select from runs
        where base_run_id = base.id and id <> all(${ids}) and ${NEEDS_BASE} and (file_records = 'KEPT' or not ${onlyRecords})
        limit 1
      ) as dependent)`;
}

/** The newest backups, which let the older ones go, have not been purged meanwhile. */
export function areIntact(ids: readonly number[]): RawBuilder<boolean> {
  return sql`(select count(*) from runs where id = any(${ids}) and not chain_broken) = ${ids.length}`;
}
