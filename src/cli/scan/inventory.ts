import { BOOTSTRAP_SUFFIX } from '../../bootstrap/write.ts';
import type { BackupAnswer, KnownVolume } from '../../protocol/rest/scans.ts';
import { causeOf } from '../../system-errors.ts';
import { compareSessions } from '../../volume/offline/kept-bootstraps.ts';
import { type FoundBackup, survey } from '../../volume/offline/survey.ts';
import { fileStore } from '../../volume/offline/volume-files.ts';
import { readVolumeLabel, type VolumeLabel } from '../../volume/read/volume-label.ts';
import type { StoreAt } from '../../volume/stores/store.ts';
import type { Place } from './places.ts';
import type { Scan } from './session.ts';

export interface FoundVolume extends VolumeLabel {
  place: Place;
  bytes: number;
  damaged: boolean;
  backups: FoundBackup[];
  known?: KnownVolume | null;
}

/** A backup on the Volumes, and what becomes of it. */
export interface Entry {
  backup: FoundBackup;
  volumes: FoundVolume[];
  answer?: BackupAnswer | undefined;
  /** NEW until it has been dealt with. FAILED is by its own label or by the catalog. */
  outcome: 'NEW' | 'ENTERED' | 'KNOWN' | 'PRUNED' | 'FAILED' | 'LEFT_OUT';
  /** In the catalog. A dry run does not know one that is new. */
  id?: number | undefined;
  reason?: string | undefined;
}

export interface Inventory {
  volumes: Map<string, FoundVolume>;
  /** Oldest first. */
  entries: Entry[];
  /** The names of those whose label cannot be read. */
  unreadable: string[];
  storeAt: StoreAt;
}

/** Reads every Volume through, and holds only where each backup lies. */
export async function takeInventory(scan: Scan, places: readonly Place[]): Promise<Inventory> {
  const storeAt: StoreAt = (location) => places.find((place) => place.location === location)?.store ?? fileStore('');
  const inventory: Inventory = { volumes: new Map(), entries: [], unreadable: [], storeAt };
  const { volumes } = inventory;
  for (const place of places) {
    const names = place.names.filter((name) => !name.startsWith('.') && !name.endsWith(BOOTSTRAP_SUFFIX));
    for (const name of names.sort()) await addVolume(scan, inventory, place, name);
  }
  for (const place of places) await reportLost(scan, place, volumes);

  let opened = 0;
  const counting: StoreAt = (location) => {
    scan.show(`Reading Volume ${++opened} of ${volumes.size}`);
    return storeAt(location);
  };
  const files = Array.from(volumes.values(), ({ name, place }) => ({ name, path: place.location }));
  const damage = (text: string, { name }: { name: string }): void => {
    Object.assign(volumes.get(name) ?? {}, { damaged: true });
    scan.problem(text);
  };
  for (const backup of await survey(files, damage, scan.signal, counting)) {
    const holders = backup.spans.flatMap(({ volume }) => volumes.get(volume) ?? []);
    for (const volume of holders) volume.backups.push(backup);
    inventory.entries.push({ backup, volumes: holders, outcome: 'NEW' });
  }
  return inventory;
}

async function addVolume(scan: Scan, { volumes, unreadable }: Inventory, place: Place, name: string): Promise<void> {
  scan.signal.throwIfAborted();
  const title = `"${name}" in ${place.location}`;
  try {
    const file = await place.store.open(name);
    const label = file && (await readVolumeLabel(file).finally(() => file.close()));
    if (!file || !label) return scan.warn(`${title} is not a Volume.`);
    if (label === 'damaged') throw new Error('its label is damaged');
    const other = volumes.get(name)?.place.location;
    if (label.name !== name) scan.warn(`${title} is passed over: a restore would look for it as "${label.name}".`);
    else if (other) scan.warn(`${title} is passed over: the one in ${other} is read.`);
    else volumes.set(name, { ...label, place, bytes: file.size, damaged: false, backups: [] });
  } catch (error) {
    scan.signal.throwIfAborted();
    unreadable.push(name);
    scan.problem(`Could not read ${title}: ${causeOf(error).replace(/\.$/, '')}.`);
  }
}

/** A backup that has left nothing but its bootstrap may be the newest, which no other points to. */
async function reportLost({ problem }: Scan, place: Place, volumes: Inventory['volumes']): Promise<void> {
  for (const name of place.names.filter((each) => each.endsWith(BOOTSTRAP_SUFFIX))) {
    const volume = name.slice(0, -BOOTSTRAP_SUFFIX.length);
    if (volumes.has(volume) || !(await place.isKeptBootstrap(name).catch(() => true))) continue;
    problem(`Volume "${volume}" is missing from ${place.location}, where its backup has left ${name}.`);
  }
}

/** Whether the files engine wrote it, and nothing has been added since. Only such a Volume is ever deleted. */
export function isOwn({ writer, backups }: FoundVolume): boolean {
  return writer !== null && backups.every(({ session }) => compareSessions(session, writer) === 0);
}
