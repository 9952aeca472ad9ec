import { audit } from '../../access/audit.ts';
import { authorize, authorizeNames } from '../../access/permissions.ts';
import { visiblePart } from '../../access/visibility.ts';
import { engineOf } from '../../config/engine.ts';
import { MAX_NAME_LENGTH } from '../../config/limits.ts';
import type { Resource } from '../../config/resource.ts';
import { type Context, inTransaction } from '../../context.ts';
import type { Database } from '../../db/connect.ts';
import { lock } from '../../db/locks.ts';
import { checkLength, DirigentError } from '../../errors.ts';
import { type Configuration, getResource, resourcesOf } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { countShared } from '../shared-volumes/stock.ts';
import type { Volume } from './list.ts';
import { isSafeName } from './names.ts';
import { mediaTypeOf } from './writes.ts';

export interface NewVolume {
  name: string;
  pool: string;
  /** By default the Pool's, or else the only one with a Storage daemon. */
  storage?: string | null;
}

/** Puts an empty Volume in the catalog. Its Storage daemon labels it at first use, if the Device has Label Media. */
export async function addVolume(ctx: Context, input: NewVolume): Promise<Volume> {
  const { name } = input;
  authorize(ctx.actor, 'ADD_VOLUME');
  authorizeNames(ctx.actor, { Pool: input.pool, Storage: input.storage });
  checkLength("A Volume's name", name, MAX_NAME_LENGTH);
  if (!isSafeName(name)) {
    throw new DirigentError(
      'BAD_INPUT',
      `"${name}" cannot name a Volume. Use letters, digits and : . - _ with no dot first.`,
    );
  }
  const config = visiblePart(ctx.actor, await getConfiguration(ctx));
  const pool = getResource(config, 'Pool', input.pool);
  const storage = storageFor(config, input.storage ?? pool.settings.Storage?.[0]);

  return inTransaction(ctx, async (ctx) => {
    await lock(ctx.db, 'volumes');
    await checkRoom(ctx.db, pool);
    const volume = await ctx.db
      .insertInto('volumes')
      .values({ name, status: 'APPEND', pool: pool.name, storage: storage.name, mediaType: mediaTypeOf(storage) })
      .onConflict((conflict) => conflict.column('name').doNothing())
      .returningAll()
      .executeTakeFirst();
    if (!volume) throw new DirigentError('CONFLICT', `There is a Volume named "${name}" already.`);
    await audit(ctx, 'volume.add', `Volume "${name}", to Pool "${pool.name}" on Storage "${storage.name}"`);
    return volume;
  });
}

/** The caller holds the `volumes` lock. */
export async function checkRoom(tx: Database, { name, settings }: Resource<'Pool'>): Promise<void> {
  if (settings.MaximumVolumes && (await countShared(tx, name)) >= settings.MaximumVolumes) {
    throw new DirigentError(
      'CONFLICT',
      `Pool "${name}" has reached its Maximum Volumes of ${settings.MaximumVolumes}.`,
    );
  }
}

function storageFor(config: Configuration, name: string | undefined): Resource<'Storage'> {
  const hasDaemon = (storage: Resource<'Storage'>): boolean => engineOf(storage) === 'DAEMONS';
  const [storage, other] =
    name === undefined ? resourcesOf(config, 'Storage').filter(hasDaemon) : [getResource(config, 'Storage', name)];
  if (!storage || other) throw new DirigentError('BAD_INPUT', 'Name the Storage whose daemon is to hold the Volume.');
  if (hasDaemon(storage)) return storage;
  throw new DirigentError(
    'BAD_INPUT',
    `Storage "${storage.name}" has a Location, so each run makes its own Volumes there.`,
  );
}
