import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { NO_TRUNCATION } from '../catalog/shared-volumes/columns.ts';
import { forgetContents } from '../catalog/shared-volumes/overwritten.ts';
import type { Context } from '../context.ts';
import { isAnyOf } from '../db/expressions.ts';
import { lock } from '../db/locks.ts';
import type { ImportedVolume } from '../protocol/rest/imports.ts';
import { refuseClashes } from './clashes.ts';
import { byId, checkDistinct, checkKnown, idsOf, insertRows, updateRows, valuesOf } from './rows.ts';

interface Seen {
  id: number;
  name: string;
  digest: string;
  purged: boolean;
  bytes: number;
  recycleCount: number;
}

/** Adds new Volumes, and updates those that have changed in Bareos. */
export async function storeVolumes({ db, clock }: Context, volumes: ImportedVolume[]): Promise<{ warnings: string[] }> {
  const ids = idsOf(volumes);
  checkDistinct('MediaId', ids);
  checkDistinct('Volume', valuesOf(volumes, 'name'));
  await refuseClashes(db, { volumes });
  await checkKnown(db, 'pools', [...valuesOf(volumes, 'pool'), ...valuesOf(volumes, 'recyclePool')]);
  await checkKnown(db, 'storages', valuesOf(volumes, 'storage'));
  await lock(db, 'volumes');
  const seenBefore = byId(await db.selectFrom('importedVolumes').selectAll().where(isAnyOf('id', ids)).execute());
  const ours = byId(
    await db
      .selectFrom('volumes')
      .select(['id', 'status', 'bytes', 'recycleCount'])
      .select(
        sql<boolean>`exists (select from volume_spans where volume_id = volumes.id)
        or exists (select from volume_grants where volume_id = volumes.id)`.as('holdsRuns'),
      )
      .where(isAnyOf('id', ids))
      .orderBy('id')
      .forUpdate()
      .execute(),
  );

  const changed = [];
  const overwritten: number[] = [];
  const warnings: string[] = [];
  for (const volume of volumes) {
    const [before, now, stored] = [seenBefore.get(volume.id), seenOf(volume), ours.get(volume.id)];
    if (before?.digest === now.digest) continue;
    const isReused = before !== undefined && wasReused(before, now);
    const isPrunedHere = before !== undefined && (!stored || (stored.status === 'PURGED' && !before.purged));
    // Only its name is that of the one that was pruned, if Bareos has begun it anew.
    if (isPrunedHere && (!isReused || now.purged)) continue;
    // Bareos does not know what our own runs have done to it.
    if (before && stored && !isReused && isAhead(stored, before, now)) continue;
    if (isReused) overwritten.push(volume.id);
    const isStillRead = !isReused && stored?.holdsRuns && (volume.status === 'PURGED' || volume.status === 'RECYCLE');
    if (isStillRead)
      warnings.push(`Bareos may overwrite Volume "${volume.name}", which holds backups that are kept here.`);
    const status = isStillRead ? 'USED' : volume.status;
    changed.push({
      row: {
        ...volume,
        ...NO_TRUNCATION,
        status,
        bareosColumns: { ...volume.bareosColumns, status },
        importedAt: clock(),
        deleteAfter: null,
        deleteError: null,
      },
      seen: { ...now, purged: status === 'PURGED' },
    });
  }

  await forgetContents(db, overwritten);
  const rows = valuesOf(changed, 'row');
  const [known, fresh] = [rows.filter(({ id }) => ours.has(id)), rows.filter(({ id }) => !ours.has(id))];
  await updateRows(db, 'volumes', 'id', known);
  await insertRows(db, 'volumes', fresh);
  await db
    .deleteFrom('importedVolumes')
    .where(isAnyOf('id', idsOf(rows)))
    .execute();
  await insertRows(db, 'importedVolumes', valuesOf(changed, 'seen'));
  return { warnings };
}

/** Recycled, or purged and truncated. Fewer bytes alone prove nothing: this may be an older copy of the catalog. */
function wasReused(before: Seen, now: Seen): boolean {
  if (now.recycleCount !== before.recycleCount) return now.recycleCount > before.recycleCount;
  return now.purged && now.bytes < before.bytes;
}

/** It has been recycled here, or appended to beyond what Bareos has written since. */
function isAhead(stored: Pick<Seen, 'bytes' | 'recycleCount'>, before: Seen, now: Seen): boolean {
  return stored.recycleCount > before.recycleCount || stored.bytes > Math.max(before.bytes, now.bytes);
}

function seenOf(volume: ImportedVolume): Seen {
  const { id, name, status, bytes, recycleCount } = volume;
  const digest = createHash('sha256').update(JSON.stringify(volume)).digest('base64url');
  return { id, name, digest, purged: status === 'PURGED', bytes, recycleCount };
}
