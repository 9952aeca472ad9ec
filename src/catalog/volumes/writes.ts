import { randomUUID } from 'node:crypto';
import type { Selectable } from 'kysely';
import type { Resource } from '../../config/resource.ts';
import type { Database } from '../../db/connect.ts';
import type { Runs } from '../../db/tables.generated.ts';
import { DirigentError } from '../../errors.ts';
import { MAX_OBJECT_BYTES } from '../../protocol/agent/objects.ts';
import { isInS3 } from '../../protocol/agent/rules.ts';
import type { VolumeGrant, VolumeReport, VolumeRequest } from '../../protocol/agent/volumes.ts';
import type { Configuration } from '../../resources/configuration.ts';
import type { Volume } from './list.ts';
import { createNamer, insertNamed } from './names.ts';
import { roomIn } from './pool-cap.ts';

export interface Destination {
  pool: Resource<'Pool'>;
  storage: Resource<'Storage'>;
}

export function mediaTypeOf(storage: Resource<'Storage'>): string {
  return storage.settings.MediaType ?? 'File';
}

/** An upload has a limited number of parts, so in S3 there is a limit even if the Pool sets none. */
export function maximumBytesOf({ pool, storage }: Destination): number | null {
  const limit = pool.settings.MaximumVolumeBytes || null;
  return isInS3(storage.settings.Location) ? Math.min(limit ?? MAX_OBJECT_BYTES, MAX_OBJECT_BYTES) : limit;
}

/** Gives a run the name of its nth Volume, and the same name if it asks again. The caller holds the run's lock. */
export async function reserveVolume(
  tx: Database,
  config: Configuration,
  run: Selectable<Runs>,
  { pool, storage }: Destination,
  { sequence, taken, minBytes = 1 }: VolumeRequest,
  now: Date,
): Promise<VolumeGrant> {
  const reserved = await findWritten(tx, run.id, sequence);
  if (reserved) {
    const isStarted = reserved.status !== 'WRITING' || reserved.uploadId !== null || reserved.objectBytes !== null;
    if (reserved.name !== taken || isStarted) return { name: reserved.name, maxBytes: reserved.maxBytes };
    // That file is somebody else's, so the catalog must never take it for one of ours.
    await tx.deleteFrom('volumes').where('id', '=', reserved.id).execute();
  }

  const [limit, room] = [maximumBytesOf({ pool, storage }), await roomIn(tx, pool, minBytes)];
  const mediaType = mediaTypeOf(storage);
  const nameFor = await createNamer(tx, { config, run, pool, storage: storage.name, mediaType, now });
  const values = {
    status: 'WRITING',
    pool: pool.name,
    storage: storage.name,
    location: storage.settings.Location,
    mediaType,
    maxBytes: limit && Math.min(limit, room ?? limit),
    objectMark: isInS3(storage.settings.Location) ? randomUUID() : null,
    labelledAt: now,
    firstWrittenAt: now,
    writerRunId: run.id,
    writerClient: run.client,
    writerSessionId: run.sessionId,
    writerSessionTime: run.sessionTime,
    writerSequence: sequence,
  } as const;
  const { name, maxBytes } = await insertNamed(tx, nameFor, values, reserved !== undefined);
  return { name, maxBytes };
}

/** Records that a reserved Volume is durable. From here on the catalog refers to it. */
export async function recordVolume(tx: Database, runId: number, report: VolumeReport, now: Date): Promise<void> {
  const { sequence, bytes, blocks, firstIndex, lastIndex, startAddress, endAddress } = report;
  const volume = await findWritten(tx, runId, sequence);
  if (!volume) throw new DirigentError('CONFLICT', `Run ${runId} has not reserved a Volume number ${sequence}.`);
  if (volume.status !== 'WRITING') return;
  if (isInS3(volume.location) && volume.objectBytes !== bytes) {
    throw new DirigentError('CONFLICT', `S3 has no finished object of ${bytes} bytes for Volume "${volume.name}".`);
  }
  await tx
    .updateTable('volumes')
    .set({ status: 'USED', bytes, blocks, lastWrittenAt: now })
    .where('id', '=', volume.id)
    .execute();
  await tx
    .insertInto('volumeSpans')
    .values({ runId, volumeId: volume.id, sequence, firstIndex, lastIndex, startAddress, endAddress })
    .execute();
}

function findWritten(tx: Database, runId: number, sequence: number): Promise<Volume | undefined> {
  return tx
    .selectFrom('volumes')
    .selectAll()
    .where('writerRunId', '=', runId)
    .where('writerSequence', '=', sequence)
    .executeTakeFirst();
}
