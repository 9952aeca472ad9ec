import fs from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { BOOTSTRAP_SUFFIX } from '../../bootstrap/write.ts';
import { DirigentError } from '../../errors.ts';
import { causeOf } from '../../system-errors.ts';
import { readVolumeLabel } from '../read/volume-label.ts';
import { openFile } from '../stores/directory/store.ts';
import type { StoreAt } from '../stores/store.ts';

export interface VolumeFile {
  path: string;
  /** From its label, since a copy may have been renamed. */
  name: string;
}

/** Here each Volume's "Location" is the path of its own file. */
export const fileStore: StoreAt = (path) => ({
  open: () => openFile(path),
  create: () => Promise.reject(new DirigentError('UNSUPPORTED', 'These Volumes are only read.')),
});

/** The Volumes that are named, and those directly in the directories that are. */
export async function findVolumeFiles(
  paths: readonly string[],
  problem: (text: string) => void,
): Promise<VolumeFile[]> {
  const found = new Map<string, string>();
  for (const given of paths) {
    try {
      const isDirectory = (await fs.stat(given)).isDirectory();
      const names = isDirectory ? (await fs.readdir(given)).filter(mayBeVolume).sort() : [''];
      for (const path of names.map((name) => resolve(join(given, name)))) {
        const name = await nameOf(path).catch((error: unknown) => {
          if (!isDirectory) throw error;
          problem(`Could not read ${path}: ${causeOf(error)}.`);
        });
        if (name) found.set(path, name);
        else if (!isDirectory) throw new Error('it is not a Volume');
      }
    } catch (error) {
      throw new DirigentError('BAD_INPUT', `Could not read ${given}: ${causeOf(error)}.`);
    }
  }
  if (found.size === 0) throw new DirigentError('NOT_FOUND', `There is no Volume in ${paths.join(' or ')}.`);
  return Array.from(found, ([path, name]) => ({ path, name }));
}

function mayBeVolume(name: string): boolean {
  return !name.startsWith('.') && !name.endsWith(BOOTSTRAP_SUFFIX);
}

async function nameOf(path: string): Promise<string | undefined> {
  const file = (await fs.stat(path)).isFile() ? await openFile(path) : undefined;
  if (!file) return undefined;
  try {
    const label = await readVolumeLabel(file);
    return label === 'damaged' ? basename(path) : label?.name;
  } finally {
    await file.close();
  }
}
