import { type RawBuilder, sql } from 'kysely';
import { authorizeAgent } from '../access/agents.ts';
import { locationsOf } from '../catalog/restore-sources.ts';
import type { Volume } from '../catalog/volumes/list.ts';
import type { Context } from '../context.ts';
import { addSeconds } from '../db/clock.ts';
import { isAnyOf, jsonb } from '../db/expressions.ts';
import type { ClaimRequest } from '../protocol/agent/lease.ts';
import { isInS3, MAX_DELETIONS } from '../protocol/agent/rules.ts';
import type { Deletion, DeletionReport } from '../protocol/agent/volumes.ts';
import type { Configuration } from '../resources/configuration.ts';
import { getConfiguration } from '../resources/load.ts';

// The files of purged Volumes lie on the agents' machines. A row stays until an agent has said that its file is gone.

export const RETRY_SECONDS = 600;

/** A condition on `volumes`. These are no agent's business: see object-deletions.ts. */
export const IS_IN_S3 = sql<boolean>`starts_with(location, 's3://')`;

/** A condition on `volumes`. */
export function isDeletableBy(agent: ClaimRequest['agent'], now: Date): RawBuilder<boolean> {
  return sql`delete_after between '-infinity' and ${now} and ${isWithinReach(agent)}`;
}

/** A director agent stands in for Clients that have left the configuration. */
function isWithinReach({ clients, director }: { clients: readonly string[]; director: boolean }): RawBuilder<boolean> {
  const hasLeft = sql`not exists (select from resources where kind = 'Client' and name = writer_client)`;
  return sql`not ${IS_IN_S3} and (writer_client = any(${clients}) or ${director ? hasLeft : false})`;
}

/** Each is offered again, should this agent never report on it. */
export async function offerDeletions(ctx: Context, agent: ClaimRequest['agent']): Promise<Deletion[]> {
  const now = ctx.clock();
  const config = await getConfiguration(ctx);
  const due = ctx.db
    .selectFrom('volumes')
    .select('id')
    .where(isDeletableBy(agent, now))
    .limit(MAX_DELETIONS)
    .forUpdate()
    .skipLocked();
  const volumes = await ctx.db
    .updateTable('volumes')
    .set({ deleteAfter: addSeconds(now, RETRY_SECONDS) })
    .where('id', '=', sql<number>`any(array${due})`)
    .returningAll()
    .execute();
  return volumes.map((volume) => ({
    id: volume.id,
    name: volume.name,
    locations: locationsOf(config, volume).filter((location) => !isInS3(location)),
    session: { id: volume.writerSessionId ?? 0, time: volume.writerSessionTime ?? 0 },
  }));
}

export async function recordDeletions(ctx: Context, { volumes }: DeletionReport): Promise<void> {
  const serves = authorizeAgent(ctx.actor);
  const isOffered = sql<boolean>`delete_after is not null and ${serves ? isWithinReach(serves) : sql`not ${IS_IN_S3}`}`;
  const ids = volumes.filter(({ error }) => error === undefined).map(({ id }) => id);
  const deleted = await ctx.db.selectFrom('volumes').selectAll().where(isAnyOf('id', ids)).where(isOffered).execute();
  if (deleted.length > 0) await followMoves(ctx, await getConfiguration(ctx), deleted);
  await sql`
    with report as (
      select distinct on (id) * from jsonb_to_recordset(${jsonb(volumes)}) as report (id integer, error text)
    ), failed as (
      update volumes set delete_error = error
      from report where volumes.id = report.id and error is not null and ${isOffered}
    )
    delete from volumes using report where volumes.id = report.id and error is null and ${isOffered}`.execute(ctx.db);
}

/**
 * For Volumes that are gone from where they were written. If a Storage has since moved between a directory and S3, they
 * may have been copied along, and are handed to whoever deletes there. Returns how many were.
 */
export async function followMoves(
  { db, clock }: Context,
  config: Configuration,
  volumes: readonly Volume[],
): Promise<number> {
  let moved = 0;
  for (const volume of volumes) {
    const location = locationsOf(config, volume).find((place) => isInS3(place) !== isInS3(volume.location));
    if (!location) continue;
    const handedOver = { location, deleteAfter: clock(), deleteError: null, uploadId: null };
    await db.updateTable('volumes').set(handedOver).where('id', '=', volume.id).execute();
    moved += 1;
  }
  return moved;
}
