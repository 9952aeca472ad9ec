import { includes, nextIn, type Range } from '../../bootstrap/ranges.ts';
import type { RestoreSource } from '../../protocol/agent/tasks.ts';
import { causeOf } from '../../system-errors.ts';
import { belongsTo, blockNumber, DEFAULT_BLOCK_BYTES, type Session } from '../block.ts';
import type { StoreAt, StoredVolume } from '../stores/store.ts';
import { BlockScanner } from './block-scanner.ts';
import { findVolume, isDamage, type Span } from './find-volume.ts';
import { indexesIn, seekFile } from './seek.ts';

export type BlockEvent =
  /** `afterGap` says that this is not the block that should have come next. */
  | { type: 'block'; block: Buffer; afterGap: boolean }
  /** With `isOutOfReach`, the fault is the store's, and the Volume may be whole. */
  | { type: 'problem'; text: string; isOutOfReach: boolean }
  /** Bytes were passed over: another session's, or damaged ones. `readBytes` were read to find the way. */
  | { type: 'skipped'; readBytes?: number }
  /** Blocks with nothing wanted are left out here. Unless `cut`, the file before them is whole. */
  | { type: 'jump'; cut: boolean };

/** How far a reader of chosen files has come. */
interface Cursor {
  wanted: readonly Range[];
  /** The last FileIndex seen. */
  index: number;
}

const CHOOSY_WINDOW_BYTES = 256 << 10;
/** The next wanted file is often near, so a search begins only after this many blocks without it. */
const BLOCKS_BEFORE_SEEKING = 2;

/** Reads one session's intact blocks in order, across its Volumes, and says what is wrong on the way. */
export async function* readBlocks(source: RestoreSource, storeAt: StoreAt): AsyncGenerator<BlockEvent> {
  const cursor = source.wanted && { wanted: source.wanted, index: 0 };
  let expected: number | undefined;
  let explained = false;
  let mayJump = false;
  for (const span of source.spans) {
    if (cursor && nextIn(cursor.wanted, Math.max(cursor.index, span.firstIndex)) > span.lastIndex) continue;
    if (cursor) mayJump = span.firstIndex > cursor.index || !includes(cursor.wanted, cursor.index);
    for await (const event of readSpan(span, source.session, storeAt, cursor)) {
      if (!Buffer.isBuffer(event)) {
        explained ||= event.type === 'problem';
        if (event.type === 'jump') mayJump = true;
        else yield event;
        continue;
      }
      const number = blockNumber(event);
      const afterGap = expected !== undefined && number !== expected;
      if (afterGap && mayJump) {
        yield { type: 'jump', cut: explained };
      } else if (afterGap && !explained) {
        yield problem(`Volume "${span.volume}" has block ${number} where block ${expected} should be.`);
      }
      yield { type: 'block', block: event, afterGap };
      expected = (number + 1) >>> 0;
      explained = mayJump = false;
    }
  }
  if (cursor) yield { type: 'jump', cut: explained };
}

type SpanEvents = AsyncGenerator<Buffer | BlockEvent>;

async function* readSpan(span: Span, session: Session, storeAt: StoreAt, cursor: Cursor | undefined): SpanEvents {
  const { volume, fault, isOutOfReach } = await findVolume(span, session, storeAt);
  if (fault) yield problem(`Volume "${span.volume}" ${fault}.`, isOutOfReach);
  if (!volume) return;
  try {
    yield* scan(volume, span, session, cursor);
  } catch (error) {
    yield problem(`Volume "${span.volume}" could not be read to its end: ${causeOf(error)}.`, !isDamage(error));
  } finally {
    await volume.close();
  }
}

async function* scan(volume: StoredVolume, span: Span, session: Session, cursor: Cursor | undefined): SpanEvents {
  const scanner = new BlockScanner(volume, cursor && CHOOSY_WINDOW_BYTES);
  const last = Math.min(span.endAddress, volume.size - 1);
  let inDamage = false;
  let othersOnly = false;
  let found = false;
  let blockBytes = DEFAULT_BLOCK_BYTES;
  let awaited = { index: 0, blocks: 0 };
  for (let address = span.startAddress; address <= last; ) {
    const block = await scanner.blockAt(address, last);
    if (!block && !inDamage) yield problem(`Volume "${span.volume}" is damaged at byte ${address}.`);
    inDamage = !block;
    // The block at address 0 is the Volume's label, which carries the session that happened to write it.
    const ours = block && address > 0 && belongsTo(block, session) ? block : undefined;
    found ||= ours !== undefined;
    othersOnly = !found && (othersOnly || (block !== undefined && address > 0));
    yield ours ?? { type: 'skipped' };
    address = block ? address + block.length : await scanner.candidateAfter(address, last);
    if (!cursor || !ours) continue;

    blockBytes = Math.max(blockBytes, ours.length);
    cursor.index = indexesIn(ours).at(-1) ?? cursor.index;
    if (includes(cursor.wanted, cursor.index)) continue;
    const index = nextIn(cursor.wanted, cursor.index);
    if (index > span.lastIndex) return;
    if (awaited.index !== index) awaited = { index, blocks: 0 };
    if (awaited.blocks++ !== BLOCKS_BEFORE_SEEKING) continue;
    const sought = await seekFile(volume, { session, index, from: address, last, blockBytes });
    yield { type: 'skipped', readBytes: sought.readBytes };
    if (sought.address > address) yield { type: 'jump', cut: false };
    address = sought.address;
  }
  if (othersOnly) yield problem(`Volume "${span.volume}" holds another backup's data in place of this one's.`);
  if (last < span.endAddress) {
    yield problem(`Volume "${span.volume}" is cut short: it has ${volume.size} of ${span.endAddress + 1} bytes.`);
  }
}

function problem(text: string, isOutOfReach = false): BlockEvent {
  return { type: 'problem', text, isOutOfReach };
}
