import { execSync } from 'node:child_process';
import { closeSync, openSync, readSync } from 'node:fs';
import { MAX_CHARACTERS } from '../../config/limits.ts';
import { decode } from '../../decode.ts';

/** Room for the longest configuration in UTF-16. */
const MAX_BYTES = 2 * MAX_CHARACTERS;
const COMMAND_TIMEOUT_MS = 60_000;

/** Reads in pieces up to the limit, since a device or a pipe does not tell its size. */
export function readText(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    const pieces: Buffer[] = [];
    for (let total = 0; total <= MAX_BYTES; ) {
      const piece = Buffer.allocUnsafe(65_536);
      const length = readSync(descriptor, piece);
      if (length === 0) return decode(Buffer.concat(pieces));
      pieces.push(piece.subarray(0, length));
      total += length;
    }
    throw new Error(`it is larger than ${MAX_BYTES} bytes`);
  } finally {
    closeSync(descriptor);
  }
}

export function commandOutput(command: string, cwd: string): string {
  return decode(
    execSync(command, { cwd, maxBuffer: MAX_BYTES, timeout: COMMAND_TIMEOUT_MS, stdio: ['ignore', 'pipe', 'pipe'] }),
  );
}
