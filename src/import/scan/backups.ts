import { sql } from 'kysely';
import { fileSetDigest, recordFileSet } from '../../catalog/file-sets.ts';
import type { Context } from '../../context.ts';
import type { Database } from '../../db/connect.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { DirigentError } from '../../errors.ts';
import type { ImportedJob } from '../../protocol/rest/imports.ts';
import type { ScannedBackup } from '../../protocol/rest/scans.ts';
import { counted } from '../../quantities.ts';
import { findResource } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { appendLogs } from '../../runs/log.ts';
import { getRun } from '../../runs/run.ts';
import { whileImportingAlone } from '../imports.ts';
import { addJobs } from '../jobs.ts';
import { valuesOf } from '../rows.ts';
import { findFreeIds, IS_SCANNED } from './known.ts';
import { addNames, addOwnVolumes } from './volumes.ts';

/** Enters a backup together with its own Volumes, unless an earlier call has. `filesFrom` is the first record to come. */
export function storeScannedBackup(
  ctx: Context,
  importId: number,
  backup: ScannedBackup,
): Promise<{ id: number; filesFrom: number | null }> {
  return whileImportingAlone(ctx, importId, async (ctx) => {
    const id = (await findEntered(ctx.db, backup)) ?? (await addBackup(ctx, backup));
    const { state, stored } = await ctx.db
      .selectFrom('runs')
      .innerJoin('importedJobs as job', 'job.id', 'runs.id')
      .select(['runs.fileRecords as state', 'storedFileRecords as stored'])
      .where('runs.id', '=', id)
      .executeTakeFirstOrThrow();
    return { id, filesFrom: state === 'IMPORTING' ? stored : null };
  });
}

async function findEntered(db: Database, { name, session }: ScannedBackup): Promise<number | undefined> {
  const run = await db
    .selectFrom('runs')
    .select(['id', 'sessionId', 'sessionTime', IS_SCANNED.as('scanned')])
    .where('name', '=', name)
    .executeTakeFirst();
  if (run && !(run.scanned && run.sessionId === session.id && run.sessionTime === session.time)) {
    throw new DirigentError('CONFLICT', `The name ${name} is that of run ${run.id}.`);
  }
  return run?.id;
}

async function addBackup(ctx: Context, backup: ScannedBackup): Promise<number> {
  const { db } = ctx;
  const { name, job, client, pool, level, session, startedAt, endedAt, files, bytes, readBytes, errors } = backup;
  const id = await chooseId(db, backup.id);
  await addNames(db, 'clients', [client]);
  await addNames(db, 'pools', [pool]);
  await addOwnVolumes(ctx, backup);
  const spans = await spansOf(db, backup);
  const statusReason = errors > 0 ? `The label at its end counts ${counted(errors, 'problem')}.` : null;
  const row: ImportedJob = {
    ...{ id, name, job, client, pool, level, startedAt, endedAt, files, bytes, readBytes, errors },
    type: 'BACKUP',
    status: statusReason ? 'WARNING' : 'OK',
    fileSetId: await fileSetIdOf(ctx, backup),
    sessionId: session.id,
    sessionTime: session.time,
    scheduledAt: startedAt,
    bareosColumns: null,
    chain: null,
    run: { statusReason, scannedAt: backup.scannedAt, fileRecords: backup.fileRecords, logLines: 0, spans },
  };
  await addJobs(ctx, [row], true);
  const volumeIds = backup.own ? spans.map(([volumeId]) => volumeId) : [];
  await db.updateTable('volumes').set({ writerRunId: id }).where(isAnyOf('id', volumeIds)).execute();
  const text = `A scan entered this backup from its Volumes, where it has the JobId ${backup.id}. Its own log is lost.`;
  await appendLogs(ctx, [{ run: await getRun(db, id), lines: [{ severity: 'INFO', text }] }]);
  return id;
}

/** The import has set aside the ids on the Volumes, so the next is none of those. */
async function chooseId(db: Database, wanted: number): Promise<number> {
  const sequence = sql`pg_get_serial_sequence('runs', 'id')`;
  const isFree = (await findFreeIds(db, [wanted])).has(wanted);
  const { id } = await db
    .selectNoFrom(
      sql<number>`case when ${isFree} and ${wanted}::bigint <= pg_sequence_last_value(${sequence}::regclass)
        then ${wanted}::bigint else nextval(${sequence}) end`.as('id'),
    )
    .executeTakeFirstOrThrow();
  return id;
}

async function spansOf(db: Database, { spans }: ScannedBackup): Promise<NonNullable<ImportedJob['run']>['spans']> {
  const volumes = await db
    .selectFrom('volumes')
    .select(['id', 'name'])
    .where(isAnyOf('name', valuesOf(spans, 'volume')))
    .where('importedAt', 'is not', null)
    .where('status', '<>', 'PURGED')
    .execute();
  const ids = new Map(volumes.map(({ id, name }) => [name, id]));
  return spans.map(({ volume, firstIndex, lastIndex, startAddress, endAddress }, place) => {
    const id = ids.get(volume);
    if (id === undefined) throw new DirigentError('BAD_INPUT', `Volume "${volume}" has not been entered.`);
    return [id, place + 1, firstIndex, lastIndex, startAddress, endAddress];
  });
}

/** The label has only the FileSet's digest. Its text is known if the configuration has that content. */
async function fileSetIdOf(ctx: Context, { fileSet: name, digest, startedAt }: ScannedBackup): Promise<number> {
  const configured = findResource(await getConfiguration(ctx), 'FileSet', name);
  if (configured && fileSetDigest(configured) === digest) return recordFileSet(ctx.db, configured, new Date(startedAt));
  const known = ctx.db
    .selectFrom('fileSets')
    .select('id')
    .where((eb) => eb.and({ name, digest }));
  const added = ctx.db
    .insertInto('fileSets')
    .values({ name, digest, imported: true, definition: '', createdAt: new Date(startedAt) })
    .returning('id');
  return ((await known.executeTakeFirst()) ?? (await added.executeTakeFirstOrThrow())).id;
}
