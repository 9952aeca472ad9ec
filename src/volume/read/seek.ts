import { BLOCK_HEADER_BYTES, belongsTo, RECORD_HEADER_BYTES, readRecordHeader, type Session } from '../block.ts';
import { Label } from '../labels.ts';
import type { StoredVolume } from '../stores/store.ts';
import { BlockScanner } from './block-scanner.ts';

export interface Search {
  session: Session;
  /** The FileIndex to find. */
  index: number;
  /** A block's address, at or before the one where the file begins. */
  from: number;
  last: number;
  /** The length of a full block. */
  blockBytes: number;
}

/** A probe reads about this many blocks, so a shorter stretch is just read through. */
const PROBE_BLOCKS = 3;

/**
 * The address of a block shortly before a file's first. FileIndexes rise along a session, so steps that grow until
 * they pass the file, and then halve, find it with no index.
 */
export async function seekFile(volume: StoredVolume, search: Search): Promise<{ address: number; readBytes: number }> {
  const probeBytes = PROBE_BLOCKS * search.blockBytes;
  const scanner = new BlockScanner(volume, probeBytes);
  let low = search.from;
  for (let high = search.last, step = 2 * probeBytes; high - low > 2 * probeBytes; step *= 8) {
    const at = low + Math.min(step, Math.floor((high - low) / 2));
    const found = await probe(scanner, at, { ...search, last: high });
    if (found && found.index < search.index) low = found.address;
    else high = at;
  }
  return { address: low, readBytes: scanner.readBytes };
}

/**
 * A saved file may itself hold what looks like a block. So none is believed until the scan has gone a whole block's
 * length, by when it has met a true header and is in step.
 */
async function probe(
  scanner: BlockScanner,
  at: number,
  { session, last, blockBytes }: Search,
): Promise<{ address: number; index: number } | undefined> {
  for (let address = at; address <= last; ) {
    const block = await scanner.blockAt(address, last);
    if (block && address >= at + blockBytes && belongsTo(block, session)) {
      const [index] = indexesIn(block);
      if (index !== undefined) return { address, index };
    }
    address = block ? address + block.length : await scanner.candidateAfter(address, last);
  }
  return undefined;
}

/** The FileIndex of each record that a block holds a part of. The session's end counts as after every file. */
export function indexesIn(block: Buffer): number[] {
  const indexes: number[] = [];
  for (let offset = BLOCK_HEADER_BYTES; offset + RECORD_HEADER_BYTES <= block.length; ) {
    const { index, length } = readRecordHeader(block, offset);
    if (index > 0) indexes.push(index);
    else if (index === Label.sessionEnd) indexes.push(Infinity);
    offset += RECORD_HEADER_BYTES + length;
  }
  return indexes;
}
