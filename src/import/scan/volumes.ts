import { sql } from 'kysely';
import { changeVolume, NO_TRUNCATION } from '../../catalog/shared-volumes/columns.ts';
import type { Context } from '../../context.ts';
import type { Database } from '../../db/connect.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { lock } from '../../db/locks.ts';
import { DirigentError } from '../../errors.ts';
import type { ScannedBackup, SharedVolume } from '../../protocol/rest/scans.ts';
import { whileImportingAlone } from '../imports.ts';
import { checkDistinct, checkKnown, insertRows, valuesOf } from '../rows.ts';

/**
 * They become USED, since only its daemon knows whether a Volume can be appended to, or ERROR, which never expires.
 * Of one that the catalog has, as after it was restored from a snapshot, only what a daemon has changed is entered.
 */
export function storeScannedVolumes(ctx: Context, importId: number, volumes: readonly SharedVolume[]): Promise<void> {
  return whileImportingAlone(ctx, importId, async ({ db, clock }) => {
    const names = volumes.map(({ name }) => name);
    checkDistinct('Volume', names);
    await addNames(db, 'pools', valuesOf(volumes, 'pool'));
    await checkKnown(db, 'storages', valuesOf(volumes, 'storage'));
    await lock(db, 'volumes');
    const known = await db
      .selectFrom('volumes')
      .selectAll()
      .select(sql<boolean>`exists (select from volume_grants where volume_id = volumes.id)`.as('isGranted'))
      .where(isAnyOf('name', names))
      .execute();
    const fresh = [];
    for (const { damaged, ...volume } of volumes) {
      const stored = known.find(({ name }) => name === volume.name);
      const status = damaged ? 'ERROR' : 'USED';
      if (!stored) {
        fresh.push({ ...volume, status, importedAt: clock() });
        continue;
      }
      if (stored.location !== null) throw taken(volume.name);
      if (stored.isGranted || stored.truncatingUntil) {
        throw new DirigentError('CONFLICT', `Volume "${volume.name}" is in use. Scan again once it is not.`);
      }
      const { bytes, blocks, jobs, lastWrittenAt } = volume;
      await changeVolume(db, stored.id, {
        ...{ bytes, blocks, jobs, ...NO_TRUNCATION },
        lastWrittenAt: new Date(lastWrittenAt),
        status: ['APPEND', 'RECYCLE', 'PURGED'].includes(stored.status) ? status : stored.status,
        importedAt: clock(),
      });
    }
    await insertRows(db, 'volumes', fresh);
  });
}

/** As the run that wrote them left them, so that they are deleted like any others. That run is entered next. */
export async function addOwnVolumes({ db, clock }: Context, backup: ScannedBackup): Promise<void> {
  const { own, spans, pool, client, session, startedAt, endedAt } = backup;
  if (!own) return;
  const names = spans.map(({ volume }) => volume);
  checkDistinct('Volume', names);
  await checkKnown(db, 'storages', [own.storage]);
  const clash = await db.selectFrom('volumes').select('name').where(isAnyOf('name', names)).executeTakeFirst();
  if (clash) throw taken(clash.name);
  const common = {
    ...own,
    pool,
    status: 'USED',
    labelledAt: startedAt,
    firstWrittenAt: startedAt,
    lastWrittenAt: endedAt,
    importedAt: clock(),
    writerClient: client,
    writerSessionId: session.id,
    writerSessionTime: session.time,
  };
  const rows = spans.map(({ volume, endAddress, blocks, object }, place) => ({
    ...common,
    name: volume,
    bytes: endAddress + 1,
    blocks: blocks + 1,
    writerSequence: place + 1,
    objectMark: object?.mark ?? null,
    objectVersion: object?.version ?? null,
    objectBytes: object ? endAddress + 1 : null,
  }));
  await insertRows(db, 'volumes', rows);
}

/** A Client or Pool that the configuration has never had gets no settings, so no retention period ends its backups. */
export async function addNames(db: Database, table: 'clients' | 'pools', names: readonly string[]): Promise<void> {
  await sql`
    insert into ${sql.table(table)} (name, settings)
    select name, '{}' from (select unnest(${names}::text[]) except select name from ${sql.table(table)}) as new (name)
    on conflict do nothing`.execute(db);
}

function taken(name: string): DirigentError {
  return new DirigentError('CONFLICT', `The catalog has another Volume named "${name}".`);
}
