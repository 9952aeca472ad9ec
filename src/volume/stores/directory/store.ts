import fs from 'node:fs/promises';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { DirigentError } from '../../../errors.ts';
import { makeDirectory } from '../../../make-directory.ts';
import { causeOf, type ErrorName, hasErrno, isDiskFull } from '../../../system-errors.ts';
import { checkVolumeName, type NewVolume, type StoredVolume, type VolumeStore } from '../store.ts';
import { FileWriter } from './file-writer.ts';

const PARTIAL = /^\..+\.dirigent-partial$/;
const ABANDONED_AFTER_MS = 48 * 3600 * 1000;

/** Volumes as the files of one directory. */
export function directoryStore(directory: string): VolumeStore {
  if (!isAbsolute(directory)) {
    throw new DirigentError('UNSUPPORTED', `The Location "${directory}" is not the absolute path of a directory.`);
  }
  return {
    create: (name) => explained(`Volume "${name}" to ${directory}`, () => create(directory, name)),
    async open(name): Promise<StoredVolume | undefined> {
      const volume = await openFile(volumePath(directory, name));
      if (!volume) await fs.access(directory);
      return volume;
    },
  };
}

/** Creates the directory if it is missing, and removes what killed runs left there long ago. */
export function prepareDirectory(directory: string): Promise<void> {
  return explained(`Volumes to ${directory}`, async () => {
    makeDirectory(directory, 0o700);
    let isEmpty = true;
    for await (const { name } of await fs.opendir(directory)) {
      isEmpty = false;
      if (PARTIAL.test(name)) await removeIfAbandoned(join(directory, name)).catch(ignore);
    }
    // Whoever made it, or any of its parents, may have been stopped before this.
    if (isEmpty) await syncParents(directory);
  });
}

/** One that we may not read or write is not one that we have added to. */
async function syncParents(path: string): Promise<void> {
  const parent = dirname(path);
  if (parent === path) return;
  await syncDirectory(parent).catch(unless('EACCES', 'EPERM', 'EROFS'));
  await syncParents(parent);
}

async function removeIfAbandoned(path: string): Promise<void> {
  if (Date.now() - (await fs.lstat(path)).mtimeMs > ABANDONED_AFTER_MS) await fs.unlink(path);
}

async function create(directory: string, name: string): Promise<NewVolume | undefined> {
  const path = volumePath(directory, name);
  const partial = partialPath(directory, name);
  const file = await fs.open(partial, 'wx', 0o600).catch(unless('EEXIST'));
  if (!file) return undefined;
  const { ino } = await file.stat({ bigint: true });
  const writer = new FileWriter(file);
  const isOurs = async (): Promise<boolean> =>
    (await fs.lstat(partial, { bigint: true }).catch(unless('ENOENT')))?.ino === ino;
  const discard = async (): Promise<void> => {
    if (await isOurs().catch(ignore)) await fs.unlink(partial).catch(ignore);
    await writer.close();
  };
  if (await fs.lstat(path).catch(ignore)) {
    await discard();
    return undefined;
  }
  const what = `Volume "${name}" to ${directory}`;
  return {
    append: (buffers) => explained(what, () => writer.append(buffers)),
    commit: () =>
      explained(what, async () => {
        await writer.sync();
        if (!(await isOurs())) throw new Error('its temporary file was removed');
        await giveName(partial, path);
        await discard();
        await syncDirectory(directory);
      }),
    discard,
  };
}

/** Unlike a plain rename, fails if the name exists. */
export async function giveName(partial: string, path: string): Promise<void> {
  try {
    await fs.link(partial, path);
  } catch (error) {
    if (!hasErrno(error, 'EPERM', 'ENOTSUP', 'ENOSYS', 'EMLINK')) throw error;
    // No hard links here: take the name with an empty file, and replace only that.
    await fs.writeFile(path, '', { flag: 'wx', mode: 0o600 });
    await fs.rename(partial, path);
  }
}

export async function syncDirectory(directory: string): Promise<void> {
  const handle = await fs.open(directory, 'r');
  try {
    // Some network file systems cannot sync a directory, and have no need to.
    await handle.sync().catch(unless('EINVAL', 'ENOTSUP'));
  } finally {
    await handle.close();
  }
}

export async function openFile(path: string): Promise<StoredVolume | undefined> {
  const flags = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK;
  const file = await fs.open(path, flags).catch(unless('ENOENT', 'ENOTDIR'));
  if (!file) return undefined;
  const { size } = await file.stat();
  return {
    size,
    async read(position, length): Promise<Buffer> {
      const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(length, size - position)));
      let filled = 0;
      while (filled < buffer.length) {
        const { bytesRead } = await file.read(buffer, filled, buffer.length - filled, position + filled);
        if (bytesRead === 0) break;
        filled += bytesRead;
      }
      return buffer.subarray(0, filled);
    },
    close: () => file.close(),
  };
}

/** The temporary name follows from the final one, so creating it also claims that name against other agents. */
export function partialPath(directory: string, name: string): string {
  return join(directory, `.${basename(volumePath(directory, name))}.dirigent-partial`);
}

export function volumePath(directory: string, name: string): string {
  checkVolumeName(name);
  return join(directory, name);
}

async function explained<Result>(what: string, write: () => Promise<Result>): Promise<Result> {
  try {
    return await write();
  } catch (error) {
    if (error instanceof DirigentError) throw error;
    const cause = isDiskFull(error) ? `the disk is full (${causeOf(error)})` : causeOf(error);
    throw new DirigentError('UNAVAILABLE', `Could not write ${what}: ${cause}.`);
  }
}

function unless(...codes: ErrorName[]): (error: unknown) => undefined {
  return (error) => {
    if (!hasErrno(error, ...codes)) throw error;
    return undefined;
  };
}

function ignore(): undefined {
  return undefined;
}
