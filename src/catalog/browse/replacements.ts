import type { Database } from '../../db/connect.ts';
import { asDirectory, SLASH, splitPath } from '../files/paths.ts';
import { findRecords } from './lookup.ts';

/**
 * Without Accurate, no deletion says that a directory became a file, or a file a directory; a restore then passes over
 * the older of the two. For each path, this gives how many runs of the chain, newest first, can still speak of it.
 */
export async function countValidRuns(
  db: Database,
  chain: readonly number[],
  paths: readonly Buffer[],
): Promise<number[]> {
  const lines = paths.map(withAncestors);
  const distinct = [...new Map(lines.flat().map((path) => [path.toString('latin1'), path])).values()];
  const twinPaths = distinct.map((path) => splitPath(twinOf(path)));
  const twins = await findRecords(db, chain.slice(0, -1), twinPaths);
  const replaced = distinct.flatMap((path, place) => {
    const twin = twins[place]?.find(({ deleted }) => !deleted);
    return twin ? { path, validRuns: chain.indexOf(twin.runId) + 1 } : [];
  });
  // A directory that was never saved itself may be a symlink that the FileSet leads through.
  const ownPaths = replaced.map(({ path }) => splitPath(path));
  const own = await findRecords(db, chain, ownPaths);
  const limits = new Map(
    replaced
      .filter((_, place) => own[place]?.length)
      .map(({ path, validRuns }) => [path.toString('latin1'), validRuns]),
  );
  return lines.map((line) =>
    line.reduce((count, path) => Math.min(count, limits.get(path.toString('latin1')) ?? count), chain.length),
  );
}

/** The path and each directory above it, but for the root. */
function withAncestors(path: Buffer): Buffer[] {
  const line: Buffer[] = [];
  for (let end = path.length; end > 1; end = path.lastIndexOf(SLASH, end - 2) + 1) line.push(path.subarray(0, end));
  return line;
}

function twinOf(path: Buffer): Buffer {
  return path.at(-1) === SLASH[0] ? path.subarray(0, -1) : asDirectory(path);
}
