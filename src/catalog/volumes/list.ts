import { type Expression, type Selectable, sql } from 'kysely';
import { guardedBy, VOLUME_GUARDS } from '../../access/visibility.ts';
import type { Context } from '../../context.ts';
import { isAnyOf } from '../../db/expressions.ts';
import type { List } from '../../db/page.ts';
import type { Volumes } from '../../db/tables.generated.ts';
import { DirigentError } from '../../errors.ts';
import type { Permission } from '../../protocol/vocabulary.ts';

export type Volume = Selectable<Volumes>;

export interface VolumeFilter {
  pool?: string | null;
  storage?: string | null;
  statuses?: readonly Volume['status'][] | null;
}

export function findVolume(
  { db, actor }: Context,
  name: string,
  permission: Permission = 'READ',
): Promise<Volume | undefined> {
  return db
    .selectFrom('volumes')
    .selectAll()
    .where('name', '=', name)
    .where(guardedBy(permission, VOLUME_GUARDS)(actor))
    .executeTakeFirst();
}

export async function getVolume(ctx: Context, name: string, permission?: Permission): Promise<Volume> {
  const volume = await findVolume(ctx, name, permission);
  if (volume) return volume;
  throw new DirigentError('NOT_FOUND', `There is no Volume named "${name}".`);
}

export function volumeList(filter: VolumeFilter, ownedBy?: 'pool' | 'storage' | 'run'): List<Volume> {
  return {
    name: 'volumes',
    key: 'id',
    order: 'asc',
    guard: guardedBy('READ', VOLUME_GUARDS),
    rows: (db, owner): Expression<Volume> => {
      let query = db.selectFrom('volumes').selectAll();
      if (ownedBy === 'run') {
        const spans = db.selectFrom('volumeSpans').select('volumeId').where('runId', '=', sql<number>`${owner}::int`);
        query = query.where('id', 'in', spans);
      } else if (ownedBy) query = query.where(ownedBy, '=', owner);
      if (filter.pool != null) query = query.where('pool', '=', filter.pool);
      if (filter.storage != null) query = query.where('storage', '=', filter.storage);
      if (filter.statuses) query = query.where(isAnyOf('status', filter.statuses));
      return query;
    },
  };
}
