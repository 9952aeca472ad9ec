import type { RestoreSource, VerifyTask } from '../../../../protocol/agent/tasks.ts';
import { type Attributes, FileType } from '../../../../volume/attributes.ts';
import { showPath } from '../../../../volume/byte-path.ts';
import type { FileSink } from '../../../../volume/read/files.ts';
import { DIGEST_ALGORITHMS, type DigestAlgorithm } from '../../../../volume/streams.ts';
import { FileCheck } from './file-check.ts';
import { readBackup, type Verification } from './verification.ts';

const KNOWN_TYPES = new Set<number>(Object.values(FileType));
/** Thrown to leave a second reading, once it has what it came for. */
const ENOUGH = Symbol('enough');

/** Level Data. Like a restore, it needs nothing but the Volumes. */
export async function checkData({ sources, signatures }: VerifyTask, verification: Verification): Promise<void> {
  const algorithms = new Set(DIGEST_ALGORITHMS.filter((algorithm) => signatures.includes(algorithm.toUpperCase())));
  for (const source of sources) await checkBackup(source, algorithms, verification);
  const { signedFiles, unsignedFiles } = verification.findings;
  const rest = ` Files with none, of which only block checksums and sizes were checked: ${unsignedFiles}.`;
  verification.tally.log(
    'INFO',
    `Backups read: ${sources.length}. Files checked against a signature: ${signedFiles}.${unsignedFiles > 0 ? rest : ''}`,
  );
}

/** An algorithm that was not foreseen joins `algorithms`, so only the first file that has it must be read again. */
async function checkBackup(
  source: RestoreSource,
  algorithms: Set<DigestAlgorithm>,
  verification: Verification,
): Promise<void> {
  const { tally, findings } = verification;
  const again = new Map<number, Attributes>();
  const sinkFor = (saved: Attributes): FileSink => {
    const check = new FileCheck(algorithms);
    const end = (cut: boolean): void => {
      again.delete(saved.index);
      if (check.algorithm && !check.isSigned) {
        algorithms.add(check.algorithm);
        again.set(saved.index, saved);
      } else {
        judge(saved, check, cut, source, verification);
      }
    };
    return { record: (stream, data) => check.take(stream, data), end, abandon: () => undefined };
  };

  await readBackup(source, verification, {
    file(saved) {
      tally.files += 1;
      if (saved.type === FileType.regular || saved.type === FileType.empty) return sinkFor(saved);
      if (!KNOWN_TYPES.has(saved.type)) {
        tally.log('WARNING', `${showPath(saved.path)} is of type ${saved.type}, which Dirigent cannot restore.`);
      }
      return undefined;
    },
  });
  if (again.size === 0) return;
  await readBackup(source, verification, {
    file: (saved) => (again.has(saved.index) ? sinkFor(saved) : undefined),
    problem: () => undefined,
    advance() {
      if (again.size === 0) throw ENOUGH;
    },
  }).catch((error: unknown) => {
    if (error !== ENOUGH) throw error;
  });
  for (const { path } of again.values()) findings.add('DAMAGED', path, { found: 'it could not be read again' });
}

function judge(
  saved: Attributes,
  check: FileCheck,
  cut: boolean,
  source: RestoreSource,
  verification: Verification,
): void {
  const { tally, findings } = verification;
  const damage = check.damage(Number(saved.stat.size), cut);
  if (damage) findings.add('DAMAGED', saved.path, damage);
  else if (check.isShort) tally.log('WARNING', `Run ${source.runId} could read only part of ${showPath(saved.path)}.`);
  if (check.isSigned) findings.signedFiles += 1;
  else if (!damage && saved.type === FileType.regular) findings.unsignedFiles += 1;
}
