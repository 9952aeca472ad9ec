import fs from 'node:fs';
import { startDigest } from '../../../../volume/digest.ts';
import { DIGEST_ALGORITHMS, type DigestAlgorithm } from '../../../../volume/streams.ts';
import type { Tally } from '../../tally.ts';
import type { Entry } from '../fileset/events.ts';
import { PIECE_BYTES, SourceFile } from '../save/source-file.ts';

/** How a file's signature is made. */
export interface Method {
  algorithm: DigestAlgorithm;
  /** Pieces that are all zeros are left out. */
  sparse: boolean;
  /** The size of those pieces, if it is not ours. */
  pieceBytes?: number;
}

const LENGTHS: Record<DigestAlgorithm, number> = { md5: 16, sha1: 20, sha256: 32, sha512: 64, xxh128: 16 };
/** Its default buffers, old and new, less the 8 bytes of an address. */
const BAREOS_PIECE_BYTES = [(256 << 10) - 8, (64 << 10) - 8];
const buffer = Buffer.allocUnsafeSlow(PIECE_BYTES);
const ZEROS = Buffer.alloc(PIECE_BYTES);

/** How a recorded signature may have been made, likeliest first. The catalog does not name the algorithm. */
export function methodsOf(
  signature: Buffer,
  likeliest: DigestAlgorithm | undefined,
  { sparse, mayBeImported }: { sparse: boolean; mayBeImported: boolean },
): Method[] {
  const sizes = [undefined, ...(sparse && mayBeImported ? BAREOS_PIECE_BYTES : [])];
  return DIGEST_ALGORITHMS.filter((algorithm) => LENGTHS[algorithm] === signature.length)
    .sort((a, b) => Number(b === likeliest) - Number(a === likeliest))
    .flatMap((algorithm) => sizes.map((pieceBytes) => ({ algorithm, sparse, pieceBytes })));
}

/** The signature of a file on disk. After an exception, `tally.report` tells a stopped run from an unreadable file. */
export function hashFile(entry: Entry, { algorithm, sparse, pieceBytes }: Method, tally: Tally): Buffer {
  const source = new SourceFile(entry.source, entry.stat, buffer, sparse);
  try {
    const digester = startDigest(algorithm);
    for (const piece of pieceBytes ? foreignPieces(source, pieceBytes) : ownPieces(source)) {
      if (piece) digester.update(piece);
      tally.readBytes += piece?.length ?? 0;
      tally.report();
    }
    return digester.digest();
  } finally {
    source.close();
  }
}

/** Null stands for a piece that is left out. */
function* ownPieces(source: SourceFile): Generator<Buffer | null> {
  for (; source.piece.length > 0; source.advance()) yield source.isHole ? null : source.piece;
  if (source.failure) throw source.failure;
}

function* foreignPieces({ fd, stat }: SourceFile, pieceBytes: number): Generator<Buffer | null> {
  const size = Number(stat.size);
  for (let start = 0; start < size; start += pieceBytes) {
    const piece = buffer.subarray(0, fs.readSync(fd, buffer, 0, pieceBytes, start));
    yield start + pieceBytes < size && piece.equals(ZEROS.subarray(0, pieceBytes)) ? null : piece;
  }
}
