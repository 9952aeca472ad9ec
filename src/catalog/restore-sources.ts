import { type Engine, engineOf } from '../config/engine.ts';
import type { Database } from '../db/connect.ts';
import { isAnyOf } from '../db/expressions.ts';
import { DirigentError } from '../errors.ts';
import type { BackupTask, RestoreSource } from '../protocol/agent/tasks.ts';
import { type Configuration, findResource, resourcesOf } from '../resources/configuration.ts';
import { readBackups } from './bootstrap/backups.ts';
import type { RestorePart } from './bootstrap/resolve.ts';
import { type Link, readChain, readRestorableChain } from './chain.ts';
import type { Volume } from './volumes/list.ts';

const MAX_BASE_VOLUMES = 100;

/** A backup to read. Behind a Storage daemon, its spans have no `locations`. */
export interface Source extends RestoreSource {
  spans: (RestoreSource['spans'][number] & { storage: string | null; mediaType: string })[];
}

/** Where the data of a backup's whole chain lies. Throws if any of it is not known, or is out of the engine's reach. */
export async function readRestoreSources(
  db: Database,
  config: Configuration,
  backupId: number,
  engine: Engine,
): Promise<Source[]> {
  const chain = await readRestorableChain(db, backupId);
  const parts = chain.map(({ id }) => ({ runId: id }));
  return readSourcesOf(db, config, parts, engine);
}

export async function readSourcesOf(
  db: Database,
  config: Configuration,
  parts: readonly RestorePart[],
  engine: Engine,
): Promise<Source[]> {
  const ids = parts.map(({ runId }) => runId);
  return (await readBackups(db, ids)).map(({ runId, session, files, spans, storage: written }, place) => ({
    runId,
    session,
    files,
    wanted: parts[place]?.wanted,
    spans: spans.map(({ location, ...span }) => {
      const storage = span.storage ?? written ?? storageFor(config, span.mediaType);
      if (engineAt(config, { storage, location }) === engine) {
        return { ...span, storage, locations: locationsOf(config, { storage, location }) };
      }
      const why =
        engine === 'FILES'
          ? 'has no Location, so no agent can read it'
          : 'has a Location, so no Storage daemon reads it';
      throw new DirigentError('UNSUPPORTED', `Volume "${span.volume}" is on Storage "${storage}", which ${why}.`);
    }),
  }));
}

/** The engines that it takes to read the Volumes of a backup's chain, or of these backups. */
export async function findEngines(
  db: Database,
  config: Configuration,
  backups: number | readonly number[],
): Promise<Engine[]> {
  // Most sites have no daemon, and need not be asked.
  if (resourcesOf(config, 'Storage').every((storage) => engineOf(storage) === 'FILES')) return ['FILES'];
  const ids = typeof backups === 'number' ? (await readChain(db, backups)).map(({ id }) => id) : backups;
  const places = await db
    .selectFrom('runs')
    .innerJoin('volumeSpans', 'runId', 'runs.id')
    .innerJoin('volumes', 'volumes.id', 'volumeId')
    .select(({ fn }) => [fn.coalesce('volumes.storage', 'runs.storage').as('storage'), 'location', 'mediaType'])
    .distinct()
    .where(isAnyOf('runs.id', ids))
    .execute();
  const engines = places.map(({ storage, location, mediaType }) =>
    engineAt(config, { storage: storage ?? storageFor(config, mediaType), location }),
  );
  return [...new Set(engines)];
}

/** For a Volume that names no Storage, as those that bscan has entered do not. Bareos goes by the Media Type too. */
function storageFor(config: Configuration, mediaType: string): string | null {
  return resourcesOf(config, 'Storage').find(({ settings }) => settings.MediaType === mediaType)?.name ?? null;
}

function engineAt(config: Configuration, volume: Pick<Volume, 'storage' | 'location'>): Engine {
  return locationsOf(config, volume).length > 0 ? 'FILES' : 'DAEMONS';
}

/** The first Volume that Dirigent wrote for a chain's Full, and for each of its newest backups. */
export async function readBaseVolumes(
  db: Database,
  config: Configuration,
  chain: readonly Link[],
): Promise<BackupTask['baseVolumes']> {
  const ids = chain.filter((_, place) => place === 0 || place >= chain.length - MAX_BASE_VOLUMES).map(({ id }) => id);
  if (ids.length === 0) return [];
  const volumes = await db
    .selectFrom('volumes')
    .select(['name', 'storage', 'location', 'writerRunId'])
    .where(isAnyOf('writerRunId', ids))
    .where('writerSequence', '=', 1)
    .where('status', 'not in', ['ERROR', 'PURGED', 'ARCHIVE'])
    .orderBy('id')
    .execute();
  return volumes.map((volume) => ({
    runId: volume.writerRunId ?? 0,
    name: volume.name,
    locations: locationsOf(config, volume),
  }));
}

/** When a Storage's Location changes, its Volumes may or may not have been moved along. */
export function locationsOf(
  config: Configuration,
  { storage, location }: Pick<Volume, 'storage' | 'location'>,
): string[] {
  const current = findResource(config, 'Storage', storage)?.settings.Location;
  return [...new Set([current, location])].filter((place) => place != null);
}
