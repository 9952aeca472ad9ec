import { constants } from 'node:fs';
import type { VerifyTask } from '../../../../protocol/agent/tasks.ts';
import { lstatOf } from '../../../../volume/attributes.ts';
import type { BytePath } from '../../../../volume/byte-path.ts';
import { Stream } from '../../../../volume/streams.ts';
import { Batches } from '../../records/batches.ts';
import { readRecords } from '../../records/read-records.ts';
import type { Tally } from '../../tally.ts';
import { asksForSignature, Comparison, signatureChange } from '../../verify/comparison.ts';
import { type RecordedFile, RecordedTree } from '../../verify/recorded-tree.ts';
import { compileFileSet } from '../fileset/compile.ts';
import { couldNotRead, type Entry } from '../fileset/events.ts';
import { TakenNames } from '../fileset/strip-path.ts';
import { inodeAt, walk } from '../fileset/walk.ts';
import { isSparse } from '../save/source-file.ts';
import { typeOf } from '../stat.ts';
import { hashFile, type Method, methodsOf } from './signatures.ts';
import type { Verification } from './verification.ts';

/** Level InitCatalog. A file gets a signature if a later comparison will ask for one, whatever its options say. */
export async function recordDisk(task: VerifyTask, { reporter, tally, findings }: Verification): Promise<void> {
  const batches = new Batches(reporter);
  try {
    for (const { entry, letters } of selected(task, tally)) {
      const algorithm = entry.options.digest ?? (asksForSignature(letters) ? 'sha256' : undefined);
      const sparse = isSparse(entry.stat, entry.options.sparse);
      const digest =
        algorithm && isRegular(entry) ? tryHash(entry, { algorithm, sparse }, tally)?.toString('base64') : undefined;
      batches.add(entry.path, {
        index: ++tally.files,
        lstat: lstatText(entry, sparse),
        ...(digest && { digest }),
      });
      if (batches.isFull) await batches.flush();
    }
    findings.fileBatches = await batches.finish();
  } finally {
    await batches.settle();
  }
}

/** Levels Catalog and DiskToCatalog, which differ only in the records that the server gives. */
export async function compareDisk(task: VerifyTask, verification: Verification): Promise<void> {
  const { reporter, tally, findings } = verification;
  const comparison = new Comparison(task.letters.join(''));
  const tree = new RecordedTree();
  tally.log('INFO', `Verify letters: ${[...new Set(task.letters)].join(', ')}.`);
  await readRecords(reporter, tally, (record) => tree.add(record, comparison.summary(record.lstat)));

  for (const { entry, letters } of selected(task, tally, (path) => tree.spare(path))) {
    const expected = tree.visit(entry.path);
    if (expected === 'seen') continue;
    tally.files += 1;
    if (expected === 'new') {
      findings.add('NEW', entry.path);
      continue;
    }
    const changes = comparison.changes(expected.summary, comparison.summary(lstatText(entry)), letters);
    for (const change of changes) findings.add('CHANGED', entry.path, change);
    const isSameType = changes[0]?.attribute !== 'TYPE';
    if (isSameType && isRegular(entry) && asksForSignature(letters))
      compareContent(entry, expected, task, verification);
  }
  for (const path of tree.missing()) findings.add('MISSING', path);
  if (findings.unsignedFiles > 0) {
    tally.log('INFO', `Files whose content was not compared, for want of a signature: ${findings.unsignedFiles}.`);
  }
}

function compareContent(
  entry: Entry,
  { signature, sparse }: RecordedFile,
  { mayBeImported }: VerifyTask,
  { tally, findings }: Verification,
): void {
  let first: Buffer | undefined;
  for (const method of signature ? methodsOf(signature, entry.options.digest, { sparse, mayBeImported }) : []) {
    const found = tryHash(entry, method, tally);
    if (!found) return;
    if (!first) findings.signedFiles += 1;
    if (signature?.equals(found)) return;
    first ??= found;
  }
  if (first) findings.add('CHANGED', entry.path, signatureChange(signature, first));
  else if (entry.stat.size > 0n) findings.unsignedFiles += 1;
}

/** What a backup would save, each with the Verify letters of its Include. `spare` is given what could not be read. */
function* selected(
  task: VerifyTask,
  tally: Tally,
  spare?: (path: BytePath) => void,
): Generator<{ entry: Entry; letters: string }> {
  const location = inodeAt(task.location);
  const includes = compileFileSet(task.fileSet.settings, false);
  const taken = TakenNames.of(includes);
  for (const [place, include] of includes.entries()) {
    for (const event of walk([include], location, taken)) {
      tally.report();
      if (event.type === 'notice') tally.log(event.severity, event.text);
      if (event.type === 'entry') yield { entry: event, letters: task.letters[place] ?? '' };
      if (event.type !== 'unreadable') continue;
      tally.log('WARNING', couldNotRead(event.path, event.error));
      for (const name of event.names) spare?.(name);
    }
  }
}

function tryHash(entry: Entry, method: Method, tally: Tally): Buffer | undefined {
  try {
    return hashFile(entry, method, tally);
  } catch (error) {
    tally.report();
    tally.log('WARNING', couldNotRead(entry.source, error));
    return undefined;
  }
}

/** The file's stat as the catalog has it. */
function lstatText({ stat }: Entry, sparse = false): string {
  return lstatOf({ stat, linkIndex: 0, dataStream: sparse ? Stream.sparse : Stream.data });
}

function isRegular({ stat }: Entry): boolean {
  return typeOf(stat) === constants.S_IFREG;
}
