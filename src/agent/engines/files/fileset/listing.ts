import fs from 'node:fs';
import type { FileStat } from '../../../../volume/attributes.ts';
import { type BytePath, systemPath } from '../../../../volume/byte-path.ts';
import { DirectoryHandle } from '../directory-handle.ts';
import { typeOf } from '../stat.ts';

/** The size of a directory of some thousands of names. */
const READ_WHOLE_BYTES = 262_144n;
/** Stats that follow each other closely cost much less than those with other work between them. */
const STATS_AT_ONCE = 32;

/** The names in a directory, and the stat of each. */
export interface Listing {
  /** Undefined at the end. */
  next(): BytePath | undefined;
  /** Of the name that `next` last gave. */
  stat(name: BytePath): FileStat;
  close(): void;
}

/** A small directory is read in one call, which is much faster; a large one in parts, to bound the memory. */
export function openListing(directory: BytePath, size: bigint): Listing {
  return size > 0n && size <= READ_WHOLE_BYTES ? listWhole(directory) : listInParts(directory);
}

function listWhole(directory: BytePath): Listing {
  const names = fs.readdirSync(systemPath(directory), 'latin1');
  const handle = new DirectoryHandle(directory);
  let ahead: (FileStat | undefined)[] = [];
  let place = -1;
  return {
    next(): BytePath | undefined {
      if (++place % STATS_AT_ONCE === 0) {
        ahead = names.slice(place, place + STATS_AT_ONCE).map((name) => handle.tryStat(name));
      }
      return names[place];
    },
    stat(name: BytePath): FileStat {
      const early = ahead[place % STATS_AT_ONCE];
      return early && mayBeOld(early) ? early : handle.stat(name);
    },
    close: () => handle.close(),
  };
}

/**
 * A plain file is checked again when it is opened, and a change since its stat shows in the next backup. Nothing else is:
 * a directory could have become a symlink, which would be followed.
 */
function mayBeOld(stat: FileStat): boolean {
  return typeOf(stat) === fs.constants.S_IFREG && stat.nlink === 1n;
}

function listInParts(directory: BytePath): Listing {
  // Node gives names as Buffers for this encoding, though its types do not say so.
  const reader = fs.opendirSync(systemPath(directory), { encoding: 'buffer' as BufferEncoding, bufferSize: 128 });
  const handle = new DirectoryHandle(directory);
  return {
    next(): BytePath | undefined {
      const child = reader.readSync();
      return child ? Buffer.from(child.name).toString('latin1') : undefined;
    },
    stat: (name) => handle.stat(name),
    close(): void {
      handle.close();
      reader.closeSync();
    },
  };
}
