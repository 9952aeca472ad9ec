// What goes wrong at the sample site. Each fault is made for real, lasts while `meanwhile` runs, and is then mended.

import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeDirectory } from '../../make-directory.ts';
import { keepTime } from '../../tick.ts';
import { claim } from './agents.ts';
import { CHECK_SCRIPT } from './configuration.ts';
import type { Site } from './site.ts';
import { SCANS } from './trees.ts';

export type Fault = (site: Site, meanwhile: () => unknown) => Promise<void>;

const LOCK_FILE = 'migration.lock';

export function installCheckScript({ directory: { scripts } }: Site): void {
  makeDirectory(scripts, 0o700);
  const script = `#!/bin/sh
if [ -e "\${0%/*}/${LOCK_FILE}" ]; then
  echo "A schema migration holds ${LOCK_FILE}, so the dump may be incomplete." >&2
  exit 1
fi
echo "No schema migration is under way."
`;
  writeFileSync(join(scripts, CHECK_SCRIPT), script, { mode: 0o700 });
}

/** The database's Before script fails. */
export const databaseLocked: Fault = async ({ directory }, meanwhile) => {
  const lock = join(directory.scripts, LOCK_FILE);
  writeFileSync(lock, '');
  await meanwhile();
  rmSync(lock);
};

/** A part of a FileSet is missing, which makes for a WARNING. */
export const scansUnmounted: Fault = ({ directory }, meanwhile) => away(join(directory.clients, SCANS), meanwhile);

/** No Volume can be written, since the Location is not a directory. */
export const diskUnmounted: Fault = ({ directory }, meanwhile) => {
  const disk = join(directory.volumes, 'disk');
  makeDirectory(disk, 0o700);
  return away(disk, async () => {
    writeFileSync(disk, '');
    await meanwhile();
    rmSync(disk);
  });
};

/** Its agent takes the run, and is not heard of again until the lease has run out. */
export const webServerCrashes: Fault = async (site, meanwhile) => {
  await keepTime(site.ctx);
  await claim(site, 'web');
  site.online.delete('web');
  await meanwhile();
  site.online.add('web');
};

async function away(path: string, meanwhile: () => unknown): Promise<void> {
  renameSync(path, `${path}.away`);
  await meanwhile();
  renameSync(`${path}.away`, path);
}
