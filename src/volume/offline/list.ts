import { displayName } from '../../catalog/files/names.ts';
import type { RestoreSource } from '../../protocol/agent/tasks.ts';
import { type Attributes, FileType, wholeSeconds } from '../attributes.ts';
import { type BytePath, bytesOf } from '../byte-path.ts';
import { readFiles } from '../read/files.ts';
import { fileStore } from './volume-files.ts';

export interface ListedFile {
  index: number;
  path: string;
  type: string;
  size: number;
  mode: number;
  uid: number;
  gid: number;
  modifiedAt: string | null;
  linkTarget: string | null;
}

const TYPES: Record<number, string> = {
  [FileType.hardLink]: 'HARD_LINK',
  [FileType.empty]: 'FILE',
  [FileType.regular]: 'FILE',
  [FileType.symlink]: 'SYMLINK',
  [FileType.directory]: 'DIRECTORY',
  [FileType.special]: 'SPECIAL',
  [FileType.deleted]: 'DELETED',
};

/** One backup's records, in the order written. */
export async function listFiles(
  source: RestoreSource,
  takes: (path: BytePath) => boolean,
  problem: (text: string) => void,
  signal: AbortSignal,
): Promise<ListedFile[]> {
  const files: ListedFile[] = [];
  await readFiles(source, fileStore, {
    file: (saved) => void (takes(saved.path) && files.push(describe(saved))),
    problem,
    advance: () => signal.throwIfAborted(),
  });
  return files;
}

function describe({ index, type, path, stat, linkTarget }: Attributes): ListedFile {
  const isLink = type === FileType.hardLink || type === FileType.symlink;
  return {
    index,
    path: displayName(bytesOf(path)),
    type: TYPES[type] ?? 'UNKNOWN',
    size: Number(stat.size),
    mode: Number(stat.mode) & 0o7777,
    uid: Number(stat.uid),
    gid: Number(stat.gid),
    // Null for a time beyond the calendar.
    modifiedAt: type === FileType.deleted ? null : new Date(Number(wholeSeconds(stat.mtimeNs)) * 1000).toJSON(),
    linkTarget: isLink ? displayName(bytesOf(linkTarget)) : null,
  };
}
