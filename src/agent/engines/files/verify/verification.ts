import type { RestoreSource } from '../../../../protocol/agent/tasks.ts';
import { type FileVisitor, readFiles } from '../../../../volume/read/files.ts';
import type { StoreAt } from '../../../../volume/stores/store.ts';
import type { Reporter } from '../../reporter.ts';
import type { Tally } from '../../tally.ts';
import type { Findings } from '../../verify/findings.ts';

/** What each level of Verify works with. */
export interface Verification {
  reporter: Reporter;
  stores: StoreAt;
  tally: Tally;
  findings: Findings;
}

/** Shows `file` each file of a backup. What is wrong with the Volumes themselves is listed, unless `problem` takes it. */
export async function readBackup(
  source: RestoreSource,
  { stores, tally, findings }: Verification,
  visitor: Pick<FileVisitor, 'file'> & Partial<FileVisitor>,
): Promise<void> {
  await readFiles(source, stores, {
    problem: (text) => findings.add('DAMAGED', undefined, { found: text }),
    ...visitor,
    advance: (bytes) => {
      tally.readBytes += bytes;
      tally.report();
      visitor.advance?.(bytes);
    },
  });
}
