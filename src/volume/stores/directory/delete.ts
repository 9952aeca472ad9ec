import fs from 'node:fs/promises';
import { belongsTo, type Session } from '../../block.ts';
import { volumeNameIn } from '../../labels.ts';
import { BlockScanner } from '../../read/block-scanner.ts';
import { bootstrapPath, readKeptBootstrap } from './bootstrap-file.ts';
import { openFile, partialPath, syncDirectory, volumePath } from './store.ts';

/**
 * Deletes a Volume from a directory, finished or not, with its bootstrap, and says whether there was one.
 * A name proves nothing: another catalog may write to the same directory. So a file goes only if its label has
 * the name and the session.
 */
export async function deleteVolume(directory: string, name: string, session: Session): Promise<boolean> {
  await fs.access(directory);
  let deleted = false;
  // In this order, so that a writer that is still at work cannot give the file its name in between.
  for (const path of [partialPath(directory, name), volumePath(directory, name)]) {
    if (!(await isLabelled(path, name, session))) continue;
    await fs.rm(path, { force: true });
    deleted = true;
  }
  const bootstrap = bootstrapPath(directory, name);
  if ((await readKeptBootstrap(bootstrap, name, session)) !== undefined) await fs.rm(bootstrap, { force: true });
  // Even if there was nothing: an earlier try may have got no further than this.
  await syncDirectory(directory);
  return deleted;
}

async function isLabelled(path: string, name: string, session: Session): Promise<boolean> {
  const volume = await openFile(path);
  try {
    const label = volume && (await new BlockScanner(volume).blockAt(0));
    return !!label && volumeNameIn(label) === name && belongsTo(label, session);
  } finally {
    await volume?.close();
  }
}
