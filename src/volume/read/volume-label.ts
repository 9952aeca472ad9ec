import { BLOCK_HEADER_BYTES, BLOCK_MAGIC, RECORD_HEADER_BYTES, type Session, sessionOf } from '../block.ts';
import { PROGRAM, volumeNameIn } from '../labels.ts';
import type { StoredVolume } from '../stores/store.ts';
import { BlockScanner } from './block-scanner.ts';
import { LabelFields } from './label-fields.ts';

/** What a Volume's first block says. */
export interface VolumeLabel {
  name: string;
  pool: string;
  mediaType: string;
  labelledAt: Date;
  /** The session of the files engine that wrote it. Null if a Storage daemon did. */
  writer: Session | null;
}

/** A Volume whose label is damaged shows the header of another block within this much. */
export const SNIFF_BYTES = 128 << 10;

/** Undefined for a file that is no Volume. */
export async function readVolumeLabel(file: Pick<StoredVolume, 'read'>): Promise<VolumeLabel | 'damaged' | undefined> {
  const block = await new BlockScanner(file).blockAt(0);
  const label = block && volumeNameIn(block) !== undefined ? labelIn(block) : undefined;
  return label ?? ((await file.read(0, SNIFF_BYTES)).includes(BLOCK_MAGIC) ? 'damaged' : undefined);
}

function labelIn(block: Buffer): VolumeLabel | undefined {
  try {
    const fields = new LabelFields(block.subarray(BLOCK_HEADER_BYTES + RECORD_HEADER_BYTES));
    const labelledAt = fields.time();
    fields.take(24);
    const [name = '', , pool = '', , mediaType = '', , program] = Array.from({ length: 7 }, () => fields.text());
    return { name, pool, mediaType, labelledAt, writer: program === PROGRAM ? sessionOf(block) : null };
  } catch {
    return undefined;
  }
}
