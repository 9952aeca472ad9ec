import type { VerifyTask } from '../../../../protocol/agent/tasks.ts';
import { type Attributes, FileType, lstatOf } from '../../../../volume/attributes.ts';
import type { FileSink } from '../../../../volume/read/files.ts';
import { digestAlgorithmOf, Stream } from '../../../../volume/streams.ts';
import { Column } from '../../records/column.ts';
import { PathTable } from '../../records/path-table.ts';
import { readRecords } from '../../records/read-records.ts';
import { ALL_LETTERS, Comparison, signatureChange } from '../../verify/comparison.ts';
import { type Expectation, Expectations } from '../../verify/expectations.ts';
import type { Findings } from '../../verify/findings.ts';
import { readBackup, type Verification } from './verification.ts';

const comparison = new Comparison(ALL_LETTERS);
const [UNSEEN, SEEN] = [1, 2];

/** Level VolumeToCatalog. Files are matched by their FileIndex and path, and deletions by their path. */
export async function compareVolumes({ sources }: VerifyTask, verification: Verification): Promise<void> {
  const { reporter, tally, findings } = verification;
  const paths = new PathTable();
  /** By FileIndex. A path's id is cleared once the file is found. */
  const [pathIds, expectations] = [new Column(), new Expectations()];
  const deletions = new Column();
  let lastIndex = 0;
  await readRecords(reporter, tally, ({ path, index, lstat, signature }) => {
    if (index === 0) return deletions.set(paths.add(path), UNSEEN);
    pathIds.set(index, paths.add(path));
    expectations.set(index, { summary: comparison.summary(lstat), signature });
    lastIndex = Math.max(lastIndex, index);
  });

  const file = (saved: Attributes): FileSink | undefined => {
    tally.files += 1;
    const id = paths.find(saved.path);
    const expected = id !== 0 && pathIds.get(saved.index) === id ? expectations.get(saved.index) : undefined;
    if (expected) {
      pathIds.set(saved.index, 0);
      return compareFile(saved, expected, findings);
    }
    if (saved.type === FileType.deleted && deletions.get(id) !== 0) deletions.set(id, SEEN);
    else findings.add('NEW', saved.path);
    return undefined;
  };
  for (const source of sources) await readBackup(source, verification, { file });

  for (let index = 1; index <= lastIndex; index++) {
    if (pathIds.get(index) !== 0) findings.add('MISSING', paths.path(pathIds.get(index)));
  }
  for (let id = 1; id <= paths.size; id++) {
    if (deletions.get(id) === UNSEEN) findings.add('MISSING', paths.path(id), { found: 'no record of its deletion' });
  }
}

function compareFile(saved: Attributes, expected: Expectation, findings: Findings): FileSink {
  let signature: Buffer | undefined;
  let letters = ALL_LETTERS;
  return {
    record(stream, data): void {
      if (digestAlgorithmOf(stream)) signature = Buffer.from(data);
      // The catalog has the size that was saved, and the Volume the size that the file had.
      else if (stream === Stream.shortRead) letters = letters.replace('s', '');
    },
    end(cut): void {
      const changes = comparison.changes(expected.summary, comparison.summary(lstatOf(saved)), letters);
      if (cut && !signature && saved.type === FileType.regular) {
        findings.add('DAMAGED', saved.path, { found: 'its end may be lost' });
      } else if ((signature || !cut) && signature?.toString('hex') !== expected.signature?.toString('hex')) {
        changes.push(signatureChange(expected.signature, signature));
      }
      for (const change of changes) findings.add('CHANGED', saved.path, change);
    },
    abandon: (): void => undefined,
  };
}
