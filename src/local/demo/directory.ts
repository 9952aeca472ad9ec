import { existsSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DirigentError } from '../../errors.ts';
import { causeOf } from '../../system-errors.ts';
import { type DataDir, openDataDir, readIfPresent, writePrivate } from '../data-dir.ts';
import { isLockName } from '../data-dir-lock.ts';

/** A data directory that also holds all that the sample site reads and writes. */
export interface DemoDirectory extends DataDir {
  /** Says that the directory is a demo's, and how far it has come. */
  marker: string;
  /** A directory for each Client's files. */
  clients: string;
  scripts: string;
  restores: string;
  consolePassword: string;
}

type DemoState = 'EMPTY' | 'FILLING' | 'FILLED';

const MARKER = 'dirigent-demo.json';
/** What `writePrivate` leaves if it is killed. */
const DRAFT = /\.new$/;

export function openDemoDirectory(path: string): DemoDirectory {
  const dataDir = openRealDataDir(path);
  const inside = (name: string): string => join(dataDir.root, name);
  return {
    ...dataDir,
    marker: inside(MARKER),
    clients: inside('clients'),
    scripts: inside('scripts'),
    restores: inside('restores'),
    consolePassword: inside('console.password'),
  };
}

/** Without symlinks, so that the directory has one name however it is reached. */
function openRealDataDir(path: string): DataDir {
  try {
    return openDataDir(realpathSync(openDataDir(path).root));
  } catch (error) {
    throw new DirigentError('BAD_INPUT', `Cannot use ${path} as the demo's directory: ${causeOf(error)}.`);
  }
}

/** Throws unless the directory is the demo's to use. */
export function readState(directory: DemoDirectory): DemoState {
  const { root } = directory;
  const marker = readMarker(directory);
  // Its configuration names the old place, where it would write and prune Volumes.
  if (marker && marker.root !== root) {
    throw refusal(`${root} holds a demo that was made in ${marker.root}, and works only there. Delete it, or`);
  }
  if (marker?.filled && existsSync(directory.postgres)) return 'FILLED';

  const own = [MARKER, ...(marker ? contentsOf(directory).map((path) => basename(path)) : [])];
  const [other] = readdirSync(root).filter((name) => !isLockName(name) && !own.includes(name.replace(DRAFT, '')));
  if (other === undefined) return marker ? 'FILLING' : 'EMPTY';
  const what = !marker && existsSync(directory.secretKey) ? 'a real installation' : `"${other}"`;
  throw refusal(`${root} holds ${what}, which is no part of a demo. Nothing was changed. To go on,`);
}

/** Claims the directory, and clears what an interrupted fill left there. */
export function beginFill(directory: DemoDirectory): void {
  writeMarker(directory, false);
  for (const path of contentsOf(directory)) rmSync(path, { recursive: true, force: true, maxRetries: 10 });
}

export function endFill(directory: DemoDirectory): void {
  writeMarker(directory, true);
}

/** Real backups must not come to lie where the demo clears up, or among data that people are told to delete. */
export function refuseDemoDirectory(root: string): void {
  if (existsSync(join(root, MARKER))) throw refusal(`${root} holds sample data. Serve it with "dirigent demo", or`);
}

function contentsOf(directory: DemoDirectory): string[] {
  const { postgres, volumes, adminToken, secretKey, clients, scripts, restores, consolePassword } = directory;
  return [postgres, volumes, adminToken, secretKey, clients, scripts, restores, consolePassword];
}

function readMarker({ marker }: DemoDirectory): { root: string; filled: boolean } | undefined {
  const text = readIfPresent(marker);
  if (text === undefined) return undefined;
  try {
    const { root, filled } = JSON.parse(text);
    if (typeof root === 'string' && typeof filled === 'boolean') return { root, filled };
  } catch {
    // Refused below, like any other content.
  }
  throw refusal(`${marker} is not as a demo writes it. Nothing was changed. To go on,`);
}

function writeMarker({ marker, root }: DemoDirectory, filled: boolean): void {
  writePrivate(marker, `${JSON.stringify({ root, filled })}\n`);
}

function refusal(opening: string): DirigentError {
  return new DirigentError('CONFLICT', `${opening} choose another --data-dir.`);
}
