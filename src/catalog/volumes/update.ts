import { sql } from 'kysely';
import { audit } from '../../access/audit.ts';
import { authorize, authorizeNames, forbidden } from '../../access/permissions.ts';
import { isVisible, RUN_GUARDS, visiblePart } from '../../access/visibility.ts';
import { type Context, inTransaction } from '../../context.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { lock } from '../../db/locks.ts';
import { DirigentError } from '../../errors.ts';
import { MAX_INTEGER } from '../../protocol/limits.ts';
import { findResource, getResource } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { readVolumeFacts } from '../../retention/facts.ts';
import { changeVolume } from '../shared-volumes/columns.ts';
import { checkRoom } from './add.ts';
import { decideEdit, type VolumeEdit } from './decide-edit.ts';
import { getVolume, type Volume } from './list.ts';

/** An operator's change to a Volume. */
export function updateVolume(ctx: Context, name: string, edit: VolumeEdit): Promise<Volume> {
  authorize(ctx.actor, 'UPDATE_VOLUME');
  authorizeNames(ctx.actor, { Pool: edit.pool });
  checkRange('The retention', edit.retentionSeconds, Number.MAX_SAFE_INTEGER);
  checkRange('The slot', edit.slot, MAX_INTEGER);
  return inTransaction(ctx, async (ctx) => {
    const { db, actor } = ctx;
    await lock(db, 'admission');
    await lock(db, 'volumes');
    const known = await getVolume(ctx, name, 'UPDATE_VOLUME');
    const [volume = { ...known, userId: null, runs: [] }] = await readVolumeFacts(db, sql`id = ${known.id}`);
    await authorizeContents(ctx, volume);

    const config = await getConfiguration(ctx);
    const from = findResource(config, 'Pool', volume.pool);
    const moved = (edit.pool ?? volume.pool) === volume.pool ? undefined : edit.pool;
    const to = moved == null ? from : getResource(visiblePart(actor, config), 'Pool', moved);
    // This opens the way to deleting it, as releasing a hold does.
    const leavesArchive = volume.status === 'ARCHIVE' && (edit.status ?? 'ARCHIVE') !== 'ARCHIVE';
    if (leavesArchive || (to !== from && from?.settings.PoolType === 'Archive')) authorize(actor, 'PURGE');
    const change = decideEdit(volume, edit, to?.settings, ctx.clock());
    if (to && to !== from && volume.location === null) await checkRoom(db, to);

    await sql`update volume_edits set count = count + 1`.execute(db);
    await audit(ctx, 'volume.update', `Volume "${name}": ${JSON.stringify(edit)}`);
    return changeVolume(db, volume.id, change);
  });
}

/** A Volume's settings decide how long every run on it is kept. */
async function authorizeContents(
  { db, actor }: Context,
  { name, runs }: { name: string; runs: readonly { id: number }[] },
): Promise<void> {
  const ids = runs.map(({ id }) => id);
  const hidden = await db
    .selectFrom('runs')
    .select('id')
    .where(isAnyOf('id', ids))
    .where(sql<boolean>`not ${isVisible(actor, RUN_GUARDS)}`)
    .limit(1)
    .executeTakeFirst();
  if (hidden) throw forbidden(`Volume "${name}" holds runs that the ACLs of "${actor.name}" do not allow.`);
}

function checkRange(what: string, value: number | null | undefined, max: number): void {
  if (value == null || (Number.isInteger(value) && value >= 0 && value <= max)) return;
  throw new DirigentError('BAD_INPUT', `${what} must be from 0 to ${max}, not ${value}.`);
}
