import fs from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { type BootstrapRecord, parseBootstrap } from '../../bootstrap/parse.ts';
import { BOOTSTRAP_SUFFIX, ownerIn } from '../../bootstrap/write.ts';
import { causeOf } from '../../system-errors.ts';
import type { Session } from '../block.ts';
import { readBootstrapFile } from '../stores/directory/bootstrap-file.ts';
import type { VolumeFile } from './volume-files.ts';

/** What a backup stored beside its first Volume. It can tell of Volumes that are no longer there. */
export interface KeptBootstrap {
  path: string;
  /** Of that backup. Its id is the run's, and its time the run's start. */
  session: Session;
  /** Of the backup's whole chain. */
  records: BootstrapRecord[];
  /** It was found in a directory that was given, and not only beside a Volume that was. */
  inDirectory: boolean;
}

/** Oldest first. */
export async function findKeptBootstraps(
  given: readonly string[],
  volumes: readonly VolumeFile[],
  problem: (text: string) => void,
): Promise<KeptBootstrap[]> {
  const paths = new Map(volumes.map(({ path, name }) => [resolve(dirname(path), name + BOOTSTRAP_SUFFIX), false]));
  for (const directory of given) {
    const names = (await fs.stat(directory)).isDirectory() ? await fs.readdir(directory) : [];
    for (const name of names) if (name.endsWith(BOOTSTRAP_SUFFIX)) paths.set(resolve(directory, name), true);
  }
  const found: KeptBootstrap[] = [];
  for (const [path, inDirectory] of paths) {
    try {
      const text = (await readBootstrapFile(path)) ?? '';
      const session = ownerIn(text);
      if (session) found.push({ path, session, records: parseBootstrap(text, 'it'), inDirectory });
    } catch (error) {
      problem(`Could not read ${path}: ${causeOf(error).replace(/^it, |\.$/g, '')}.`);
    }
  }
  return found.sort((a, b) => compareSessions(a.session, b.session));
}

/** Negative if the first began earlier, and zero if they are the same. */
export function compareSessions(one: Session, other: Session): number {
  return one.time - other.time || one.id - other.id;
}
