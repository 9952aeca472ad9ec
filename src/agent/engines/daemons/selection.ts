import { includes, rangesOf } from '../../../bootstrap/ranges.ts';
import type { DaemonRestore, DaemonSource } from '../../../protocol/agent/tasks.ts';
import { decodeLstat, LSTAT_FIELDS } from '../../../protocol/lstat.ts';
import { remember } from '../../../remember.ts';
import { type BytePath, showPath } from '../../../volume/byte-path.ts';
import { ChosenPaths } from '../chosen-paths.ts';
import { Chain } from '../records/chain.ts';
import { type CatalogRecord, readRecords } from '../records/read-records.ts';
import type { RunContext } from './job.ts';

export interface Selection {
  sources: DaemonSource[];
  /** How many files the File daemon must get, if that can be told. */
  expected: number | undefined;
}

const LINK_INDEX = LSTAT_FIELDS.indexOf('linkIndex');

/** A File daemon restores all that it is sent, so superseded and deleted files have to be left out by their FileIndex. */
export async function select(
  { sources, paths, wholeChain }: DaemonRestore,
  { reporter, tally }: RunContext,
): Promise<Selection> {
  const lacking = sources.find(({ recorded }) => !recorded);
  const why = `the catalog lacks file records of run ${lacking?.runId}`;
  if (lacking && paths) throw new Error(`Paths cannot be chosen, because ${why}. Restore the whole backup.`);
  if (lacking) {
    if (wholeChain && sources.length > 1)
      tally.log('WARNING', `Files that had been deleted are restored too, because ${why}.`);
    const [only] = wholeChain && sources.length === 1 ? sources : [];
    return { sources, expected: only && only.files - only.objects };
  }

  const chosen = paths && new ChosenPaths(paths.map(atob));
  // Windows and plugins save paths like C:/x, which are chosen as /C:/x.
  const isChosen = (path: BytePath): boolean => !chosen || chosen.takes(path.startsWith('/') ? path : `/${path}`);
  const chain = new Chain();
  const allowed = new Map(sources.map(({ runId, wanted }) => [runId, wanted]));
  const indexes = new Map<number, number[]>();
  const replaced: BytePath[] = [];
  await readRecords(reporter, tally, (record) => {
    const { path, index, age, runId } = record;
    if (!isAllowed(record, allowed.get(runId))) return;
    // Even what is not chosen may be the file that has replaced a chosen directory.
    if (!chain.isCurrent(path, age, index === 0) || !isChosen(path)) return;
    if (chain.isReplaced(path, age)) replaced.push(path);
    else remember(indexes, runId, () => []).push(index, ...dataOf(record));
  });
  for (const path of chosen?.missing() ?? []) tally.log('ERROR', `The backup has no ${showPath(path)}.`);
  if (replaced[0]) {
    reporter.log(
      'INFO',
      `Left out, as a later backup found another kind of file in their place: ${replaced.length}, such as ${showPath(replaced[0])}.`,
    );
  }
  const narrowed = sources.map((source) => ({ ...source, wanted: rangesOf(indexes.get(source.runId) ?? []) }));
  const expected = narrowed.flatMap(({ wanted }) => wanted).reduce((sum, [first, last]) => sum + last - first + 1, 0);
  return { sources: narrowed, expected };
}

/** By a bootstrap, which cannot name a deletion. */
function isAllowed({ index }: CatalogRecord, wanted: DaemonSource['wanted']): boolean {
  return wanted === undefined || includes(wanted, index);
}

/** A hard link's data was saved with the file's first name. */
function dataOf({ lstat }: CatalogRecord): number[] {
  const numeral = lstat.split(' ')[LINK_INDEX] ?? 'A';
  return numeral === 'A' ? [] : decodeLstat(numeral).map(Number);
}
