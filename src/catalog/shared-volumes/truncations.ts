import { randomUUID } from 'node:crypto';
import { type RawBuilder, sql } from 'kysely';
import { authorizeAgent } from '../../access/agents.ts';
import { forbidden } from '../../access/permissions.ts';
import type { Resource } from '../../config/resource.ts';
import { type Context, inTransaction } from '../../context.ts';
import { addSeconds } from '../../db/clock.ts';
import { storable } from '../../db/expressions.ts';
import { lock } from '../../db/locks.ts';
import { MAX_TRUNCATIONS, TRUNCATION_SECONDS } from '../../protocol/agent/rules.ts';
import type { Truncation, TruncationReport } from '../../protocol/agent/shared-volumes.ts';
import { findResource } from '../../resources/configuration.ts';
import { storageDaemonOf } from '../../resources/daemon-logins.ts';
import { getConfiguration } from '../../resources/load.ts';
import { RETRY_SECONDS } from '../../retention/deletions.ts';
import { IS_IMPORTING } from '../../retention/policy.ts';
import { changeVolume, EMPTY, NO_TRUNCATION } from './columns.ts';
import { mayRecycle } from './limits.ts';

// Action On Purge. From the offer until the report, or long after the agent must have given up, no run gets the Volume.

const HOLD_SECONDS = 5 * TRUNCATION_SECONDS;

function isDue(now: Date): RawBuilder<boolean> {
  return sql`truncate_after between '-infinity' and ${now} and (imported_at is null or not ${IS_IMPORTING})`;
}

export function anyTruncationDue(now: Date): RawBuilder<boolean> {
  return sql`exists (select from volumes where ${isDue(now)})`;
}

/** For a director agent. Each is offered again, should it never report. */
export function offerTruncations(ctx: Context): Promise<Truncation[]> {
  return inTransaction(ctx, async (ctx) => {
    const { db, clock, vault } = ctx;
    await lock(db, 'volumes');
    const config = await getConfiguration(ctx);
    const now = clock();
    const due = await db
      .selectFrom('volumes')
      .selectAll()
      .where(isDue(now))
      .orderBy('truncateAfter')
      .limit(MAX_TRUNCATIONS)
      .execute();

    const truncations: Truncation[] = [];
    for (const volume of due) {
      const { id, name, pool, mediaType, slot } = volume;
      const settings = findResource(config, 'Pool', pool)?.settings;
      const storage = findResource(config, 'Storage', volume.storage);
      // Since the purge, somebody may have decided to keep what is on it.
      if (!storage || !hasDaemon(storage) || !volume.enabled || !mayRecycle(volume, settings)) {
        await changeVolume(db, id, NO_TRUNCATION);
        continue;
      }
      const token = randomUUID();
      await changeVolume(db, id, {
        truncationToken: token,
        truncatingUntil: addSeconds(now, HOLD_SECONDS),
        truncateAfter: addSeconds(now, RETRY_SECONDS),
      });
      const blockSizes = {
        minBlockSize: settings?.MinimumBlockSize ?? 0,
        maxBlockSize: settings?.MaximumBlockSize ?? 0,
      };
      truncations.push({
        token,
        name,
        pool,
        mediaType,
        slot,
        ...blockSizes,
        storage: storageDaemonOf(vault, config, storage),
      });
    }
    return truncations;
  });
}

/** A report that comes after the Volume has been recycled, or offered again, finds no token and changes nothing. */
export async function recordTruncations(ctx: Context, { volumes }: TruncationReport): Promise<void> {
  if (authorizeAgent(ctx.actor)?.director === false)
    throw forbidden(`The token "${ctx.actor.name}" does not serve the Director.`);
  await inTransaction(ctx, async ({ db }) => {
    await lock(db, 'volumes');
    for (const { token, bytes, error = '', mayYetHappen } of volumes) {
      const change =
        bytes === undefined
          ? { deleteError: storable(error), truncatingUntil: mayYetHappen ? undefined : null }
          : { ...EMPTY, ...NO_TRUNCATION, bytes, deleteError: null };
      await db
        .updateTable('volumes')
        .set(change)
        .where('truncateAfter', 'is not', null)
        .where('truncationToken', '=', token)
        .execute();
    }
  });
}

function hasDaemon({ settings }: Resource<'Storage'>): boolean {
  return settings.Location === undefined && settings.Address !== undefined && settings.Password !== undefined;
}
