import { splitBaseMark } from '../base-mark.ts';
import { fileCountIn } from '../labels.ts';
import { LabelFields } from './label-fields.ts';

/** What the label at the start or end of a session says. */
export interface SessionLabel {
  runId: number;
  runName: string;
  job: string;
  client: string;
  pool: string;
  fileSet: string;
  /** The FileSet's. */
  digest: string;
  baseMark: string | null;
  /** B for a backup. */
  type: string;
  /** F, D or I. */
  level: string;
  writtenAt: Date;
  /** Only in the label at the end. */
  end?: { files: number; bytes: number; errors: number; isGood: boolean; writtenAt: Date };
}

/** Undefined if it is malformed. */
export function readSessionLabel(label: Buffer, isEnd: boolean): SessionLabel | undefined {
  try {
    const fields = new LabelFields(label);
    const runId = fields.take(4).readUInt32BE();
    const writtenAt = fields.time();
    fields.take(8);
    const [pool = '', , job = '', client = '', runName = '', fileSet = ''] = Array.from({ length: 6 }, () =>
      fields.text(),
    );
    const [type, level] = [fields.letter(), fields.letter()];
    const names = { runName, job, client, pool, fileSet, ...splitBaseMark(fields.text()) };
    return { runId, ...names, type, level, writtenAt, ...(isEnd && { end: { ...readTotals(label), writtenAt } }) };
  } catch {
    return undefined;
  }
}

function readTotals(label: Buffer): Omit<NonNullable<SessionLabel['end']>, 'writtenAt'> {
  return {
    files: fileCountIn(label) ?? 0,
    bytes: Number(label.readBigUInt64BE(label.length - 32)),
    errors: label.readUInt32BE(label.length - 8),
    isGood: ['T', 'W'].includes(label.toString('latin1', label.length - 1)),
  };
}
