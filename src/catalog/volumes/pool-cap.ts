import { sql } from 'kysely';
import type { Resource } from '../../config/resource.ts';
import type { Database } from '../../db/connect.ts';
import { lock } from '../../db/locks.ts';
import { DirigentError } from '../../errors.ts';

/**
 * The bytes that are left under a Pool's cap, if it has one. Throws if they are fewer than `needed`.
 * A Volume being written counts as all that it may become, and the lock lasts until the caller's own does so too.
 */
export async function roomIn(
  tx: Database,
  { name, settings }: Resource<'Pool'>,
  needed: number,
): Promise<number | undefined> {
  const { MaximumVolumes = 0, MaximumVolumeBytes = 0 } = settings;
  const cap = MaximumVolumes * MaximumVolumeBytes;
  if (cap === 0) return undefined;
  await lock(tx, 'volumes');
  const isLeftover = sql`(status = 'ERROR' and location is not null)`;
  const { kept, failed, reserved } = await tx
    .selectFrom('volumes')
    .select([
      sql<number>`coalesce(sum(bytes) filter (where not is_purged(status) and not ${isLeftover}), 0)::float8`.as(
        'kept',
      ),
      sql<number>`coalesce(sum(bytes) filter (where ${isLeftover}), 0)::float8`.as('failed'),
      sql<number>`coalesce(sum(max_bytes) filter (where status = 'WRITING'), 0)::float8`.as('reserved'),
    ])
    .where('pool', '=', name)
    .executeTakeFirstOrThrow();
  const room = cap - kept - failed - reserved;
  if (room >= needed) return room;

  const sentences = [
    `Pool "${name}" is full: Maximum Volumes times Maximum Volume Bytes is ${cap} bytes, and its Volumes hold ${kept + failed}.`,
    failed > 0 && `Of these, ${failed} are from failed runs, which the next prune clears.`,
    reserved > 0 && `Another ${reserved} are set aside for runs that are writing.`,
    'Raise Maximum Volumes, or prune.',
  ];
  throw new DirigentError('CONFLICT', sentences.filter(Boolean).join(' '));
}
