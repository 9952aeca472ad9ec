import { messageOf } from '../../../errors.ts';
import type { Outcome } from '../../../protocol/agent/lease.ts';
import { DEFAULT_LETTERS } from '../../../protocol/agent/rules.ts';
import type { DaemonVerify } from '../../../protocol/agent/tasks.ts';
import { decodeLstat, LSTAT_FIELDS } from '../../../protocol/lstat.ts';
import { Batches } from '../records/batches.ts';
import { readRecords } from '../records/read-records.ts';
import { ALL_LETTERS, asksForSignature, Comparison, signatureChange } from '../verify/comparison.ts';
import { Findings } from '../verify/findings.ts';
import { type RecordedFile, RecordedTree } from '../verify/recorded-tree.ts';
import type { Options } from './file-options.ts';
import type { RunContext } from './job.ts';
import { planLegs } from './legs.ts';
import type { ScannedFile } from './scanned-files.ts';
import { scan } from './verify-job.ts';

const [MODE, SIZE] = [LSTAT_FIELDS.indexOf('mode'), LSTAT_FIELDS.indexOf('size')];

/** The File daemon says what it finds, and the comparing is done here. */
export async function verify(work: DaemonVerify, context: RunContext): Promise<Outcome> {
  const findings = new Findings(context.reporter);
  const act = work.level === 'INIT_CATALOG' ? record : work.level === 'DATA' ? checkData : compare;
  try {
    context.tally.files = await act(work, context, findings);
  } catch (error) {
    // A Storage daemon gives up at a damaged block, and that is still a finding.
    if (findings.count('DAMAGED') === 0 || context.stop.aborted) throw error;
    context.tally.log('ERROR', messageOf(error));
  }
  return findings.finish(context.tally);
}

async function record({ level, fileSet }: DaemonVerify, context: RunContext, findings: Findings): Promise<number> {
  const batches = new Batches(context.reporter);
  let files = 0;
  await scan(context, findings, {
    level,
    fileSet: fileSet.settings,
    onFile: ({ path, lstat, signature }) =>
      batches.add(path, { index: ++files, lstat, ...(signature && { digest: signature.toString('base64') }) }),
    pace: () => (batches.isFull ? batches.flush() : undefined),
  });
  findings.fileBatches = await batches.finish();
  return files;
}

async function compare(
  { level, fileSet, sources, storages }: DaemonVerify,
  context: RunContext,
  findings: Findings,
): Promise<number> {
  const isOnVolumes = level === 'VOLUME_TO_CATALOG';
  const comparison = new Comparison(ALL_LETTERS);
  const tree = new RecordedTree();
  await readRecords(context.reporter, context.tally, (found) => tree.add(found, comparison.summary(found.lstat)));

  let files = 0;
  const onFile = (file: ScannedFile): void => {
    const expected = file.index === 0 ? 'seen' : tree.visit(file.path);
    if (expected === 'seen') return;
    files += 1;
    if (expected === 'new') findings.add('NEW', file.path);
    else compareFile(file, expected);
  };
  const compareFile = (file: ScannedFile, expected: RecordedFile): void => {
    const letters = isOnVolumes ? ALL_LETTERS : file.letters || DEFAULT_LETTERS;
    const changes = comparison.changes(expected.summary, comparison.summary(file.lstat), letters);
    if (asksForSignature(letters) && changes[0]?.attribute !== 'TYPE') {
      // On disk, one of another length was made by another algorithm, and says nothing.
      const isComparable = isOnVolumes
        ? (expected.signature ?? file.signature)
        : expected.signature && expected.signature.length === file.signature?.length;
      if (isComparable && expected.signature?.toString('hex') !== file.signature?.toString('hex')) {
        changes.push(signatureChange(expected.signature, file.signature));
      }
      if (!isOnVolumes && hasContent(file)) findings[isComparable ? 'signedFiles' : 'unsignedFiles'] += 1;
    }
    for (const change of changes) findings.add('CHANGED', file.path, change);
  };
  for (const leg of isOnVolumes ? planLegs(sources, storages) : [undefined]) {
    await scan(context, findings, { level, fileSet: fileSet.settings, leg, onFile });
  }
  for (const path of tree.missing()) findings.add('MISSING', path);
  return files;
}

/** The Storage daemon checks each block, and we that no file is missing. Only Bacula's File daemon also checks signatures. */
async function checkData(
  { level, signatures, sources, storages }: DaemonVerify,
  context: RunContext,
  findings: Findings,
): Promise<number> {
  // It takes one algorithm for all files.
  const [Signature] = (signatures.length === 1 ? signatures : []) as Options['Signature'][];
  const fileSet = {
    Include: [
      { Options: [{ Signature, Verify: Signature ? 's1' : 's' }], File: [], Plugin: [], ExcludeDirContaining: [] },
    ],
  };
  let total = 0;
  for (const leg of planLegs(sources, storages)) {
    let listed = 0;
    const end = await scan(context, findings, { level, fileSet, leg, onFile: () => void listed++ });
    // Bareos's own count has restore objects in it. Bacula lists no files at this level.
    const files = end.checkedData ? end.files : listed;
    const expected = leg.sources.reduce((sum, source) => sum + source.files - source.objects, 0);
    const runs = leg.sources.map(({ runId }) => runId).join(', ');
    if (files < expected)
      findings.add('DAMAGED', undefined, { found: `the Volumes of run ${runs} gave ${files} of ${expected} files` });
    findings[end.checkedData && Signature ? 'signedFiles' : 'unsignedFiles'] += files;
    total += files;
  }
  if (findings.unsignedFiles > 0) {
    context.reporter.log(
      'INFO',
      `Files of which only the blocks were checked, and no signature: ${findings.unsignedFiles}.`,
    );
  }
  return total;
}

function hasContent({ lstat }: ScannedFile): boolean {
  const fields = decodeLstat(lstat);
  return ((fields[MODE] ?? 0n) >> 12n) % 16n === 8n && fields[SIZE] !== 0n;
}
