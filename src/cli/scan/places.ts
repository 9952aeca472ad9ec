import fs from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { ownerIn } from '../../bootstrap/write.ts';
import { DirigentError } from '../../errors.ts';
import { isInS3 } from '../../protocol/agent/rules.ts';
import { RESOURCE_ENDPOINTS } from '../../protocol/rest/resources.ts';
import { type ObjectIdentity, SCAN_ENDPOINTS } from '../../protocol/rest/scans.ts';
import { causeOf } from '../../system-errors.ts';
import { fileStore } from '../../volume/offline/volume-files.ts';
import { readBootstrapFile } from '../../volume/stores/directory/bootstrap-file.ts';
import { directoryStore } from '../../volume/stores/directory/store.ts';
import type { ReadBroker } from '../../volume/stores/s3/broker.ts';
import { download } from '../../volume/stores/s3/download.ts';
import type { VolumeStore } from '../../volume/stores/store.ts';
import { askAll } from '../connection.ts';
import type { Scan } from './session.ts';

const S3_PATIENCE_SECONDS = 120;

/** A Storage, and the directory to read in place of its Location. */
export interface Target {
  storage: string;
  directory?: string;
}

/** A directory or an S3 prefix, as a scan reads it. */
export interface Place {
  storage: string;
  location: string;
  /** The Storage's own Location, if it has one. */
  configured: string | undefined;
  names: string[];
  store: VolumeStore;
  /** Whether a `.bsr` is one that a backup left beside its first Volume. */
  isKeptBootstrap(name: string): Promise<boolean>;
  /** Of the objects that have been opened. */
  objects?: Map<string, ObjectIdentity>;
}

export async function openPlace(scan: Scan, { storage, directory }: Target): Promise<Place> {
  const { settings } = await scan.send(RESOURCE_ENDPOINTS.getResource, { params: { kind: 'Storage', name: storage } });
  const configured = typeof settings.Location === 'string' ? settings.Location : undefined;
  const location = directory === undefined ? configured : resolve(directory);
  if (location === undefined) {
    const advice = `Give the directory of its daemon's Volumes, with --storage ${JSON.stringify(storage)}.`;
    throw new DirigentError('BAD_INPUT', `Storage "${storage}" has no Location. ${advice}`);
  }
  const contents = await (isInS3(location) ? openBucket(scan, storage, location) : openDirectory(location));
  return { storage, location, configured, ...contents };
}

type Contents = Omit<Place, 'storage' | 'location' | 'configured'>;

async function openDirectory(directory: string): Promise<Contents> {
  const entries = await fs.readdir(directory, { withFileTypes: true }).catch((error: unknown) => {
    throw new DirigentError('BAD_INPUT', `Could not read ${directory} on this machine: ${causeOf(error)}.`);
  });
  return {
    names: entries.filter((entry) => entry.isFile() || entry.isSymbolicLink()).map(({ name }) => name),
    store: directoryStore(directory),
    isKeptBootstrap: async (name) => ownerIn((await readBootstrapFile(join(directory, name))) ?? '') !== undefined,
  };
}

async function openBucket({ send, signal }: Scan, storage: string, location: string): Promise<Contents> {
  const params = { name: storage };
  const listed = await askAll((query) => send(SCAN_ENDPOINTS.listStorageObjects, { params, query }));
  const names = listed.map(({ name }) => name).filter((name) => name !== '');

  const objects = new Map<string, ObjectIdentity>();
  const broker: ReadBroker = {
    async openObject({ name }): ReturnType<ReadBroker['openObject']> {
      const { object } = await send(SCAN_ENDPOINTS.openStorageObject, { params, body: { name } });
      if (object) objects.set(name, { mark: object.mark, version: object.version });
      return { object };
    },
    patienceSeconds: S3_PATIENCE_SECONDS,
    giveUp: () => signal.throwIfAborted(),
  };
  const store: VolumeStore = {
    create: fileStore(location).create,
    open: (name) => download(broker, { name, location }),
  };
  return { names, store, objects, isKeptBootstrap: async () => true };
}
