import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { BOOTSTRAP_SUFFIX, ownerLine } from '../../../bootstrap/write.ts';
import { decode } from '../../../decode.ts';
import { MAX_BOOTSTRAP_BYTES } from '../../../protocol/limits.ts';
import type { Session } from '../../block.ts';
import { giveName, openFile, syncDirectory, volumePath } from './store.ts';

/** Of the bootstrap that is kept beside a backup's first Volume. */
export function bootstrapPath(directory: string, volume: string): string {
  return volumePath(directory, volume) + BOOTSTRAP_SUFFIX;
}

/** Undefined if there is none, or if a file of that name is somebody else's. */
export async function readKeptBootstrap(path: string, volume: string, session: Session): Promise<string | undefined> {
  const text = await readBootstrapFile(path);
  return text?.startsWith(ownerLine(volume, session)) ? text : undefined;
}

/** Undefined unless it is a regular file. */
export async function readBootstrapFile(path: string): Promise<string | undefined> {
  if (!(await fs.stat(path).catch(() => undefined))?.isFile()) return undefined;
  const file = await openFile(path);
  try {
    return file && decode(await file.read(0, 2 * MAX_BOOTSTRAP_BYTES));
  } finally {
    await file?.close();
  }
}

/** The file appears whole and durable, or not at all. */
export async function writeWhole(path: string, text: string, ifExists: 'replace' | 'fail'): Promise<void> {
  const partial = join(dirname(path), `.${randomBytes(6).toString('hex')}.dirigent-partial`);
  try {
    await fs.writeFile(partial, text, { flag: 'wx', mode: 0o600, flush: true });
    await (ifExists === 'replace' ? fs.rename(partial, path) : giveName(partial, path));
  } finally {
    await fs.rm(partial, { force: true });
  }
  await syncDirectory(dirname(path));
}
