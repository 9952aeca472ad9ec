import type { RestoreSource } from '../../protocol/agent/tasks.ts';
import { remember } from '../../remember.ts';
import { causeOf } from '../../system-errors.ts';
import { blockNumber, sessionOf } from '../block.ts';
import { Label } from '../labels.ts';
import { BlockScanner } from '../read/block-scanner.ts';
import { RecordAssembler } from '../read/record-assembler.ts';
import { indexesIn } from '../read/seek.ts';
import { readSessionLabel, type SessionLabel } from '../read/session-label.ts';
import type { StoreAt } from '../stores/store.ts';
import { fileStore, type VolumeFile } from './volume-files.ts';

/** A backup as its Volumes tell of it. With neither label, `runId` is its VolSessionId. */
export interface FoundBackup extends RestoreSource {
  runName: string | null;
  client: string | null;
  label?: SessionLabel | undefined;
  /** Where its labels and the numbers of its blocks show that Volumes are missing. */
  gaps?: string[];
  spans: (RestoreSource['spans'][number] & { blocks?: number })[];
}

type Span = RestoreSource['spans'][number] & { firstBlock: number; lastBlock: number };
type Sighting = Pick<FoundBackup, 'session' | 'label'> & { spans: Map<VolumeFile, Span>; hasStart?: boolean };

/** Reads the Volumes through, and returns the backups on them, oldest first. */
export async function survey(
  volumes: readonly VolumeFile[],
  problem: (text: string, volume: VolumeFile) => void,
  signal: AbortSignal,
  storeAt: StoreAt = fileStore,
): Promise<FoundBackup[]> {
  const sightings = new Map<string, Sighting>();
  for (const volume of volumes) {
    try {
      for await (const { address, block } of blocksOf(volume, storeAt, (text) => problem(text, volume))) {
        signal.throwIfAborted();
        const session = sessionOf(block);
        const sighting = remember(sightings, `${session.id} ${session.time}`, () => ({ session, spans: new Map() }));
        note(sighting, volume, address, block);
      }
    } catch (error) {
      signal.throwIfAborted();
      problem(`Volume "${volume.name}" could not be read to its end: ${causeOf(error)}.`, volume);
    }
  }
  const timeOf = ({ label, session }: FoundBackup): number => label?.writtenAt.getTime() ?? session.time * 1000;
  return Array.from(sightings.values(), toBackup).sort((a, b) => timeOf(a) - timeOf(b) || a.runId - b.runId);
}

async function* blocksOf(
  { path, name }: VolumeFile,
  storeAt: StoreAt,
  problem: (text: string) => void,
): AsyncGenerator<{ address: number; block: Buffer }> {
  const file = await storeAt(path).open(name);
  if (!file) throw new Error('it has gone');
  try {
    const scanner = new BlockScanner(file);
    const last = file.size - 1;
    for (let address = 0, inDamage = false; address <= last; ) {
      const block = await scanner.blockAt(address, last);
      if (!block && !inDamage) problem(`Volume "${name}" is damaged at byte ${address}.`);
      inDamage = !block;
      if (block && address > 0) yield { address, block };
      address = block ? address + block.length : await scanner.candidateAfter(address, last);
    }
  } finally {
    await file.close();
  }
}

function note(sighting: Sighting, volume: VolumeFile, address: number, block: Buffer): void {
  const span = remember(sighting.spans, volume, () => {
    const start = { startAddress: address, firstBlock: blockNumber(block), lastBlock: 0 };
    return { volume: volume.name, locations: [volume.path], firstIndex: 0, lastIndex: 0, endAddress: 0, ...start };
  });
  const indexes = indexesIn(block).filter(Number.isFinite);
  span.firstIndex ||= indexes[0] ?? 0;
  span.lastIndex = indexes.at(-1) ?? span.lastIndex;
  span.lastBlock = blockNumber(block);
  span.endAddress = address + block.length - 1;
  for (const record of new RecordAssembler().read(block, false)) {
    if (record?.index !== Label.sessionStart && record?.index !== Label.sessionEnd) continue;
    const label = readSessionLabel(record.data, record.index === Label.sessionEnd);
    sighting.hasStart ||= record.index === Label.sessionStart;
    // Backups are ordered by their start, and Volumes may be read in any order.
    if (label) sighting.label = label.end ? { ...label, ...sighting.label } : { ...sighting.label, ...label };
  }
}

function toBackup(sighting: Sighting): FoundBackup {
  const { session, label, spans } = sighting;
  // Of two copies of a Volume, the first is read.
  const distinct = new Map([...spans.values()].toReversed().map((span) => [span.firstBlock, span]));
  const ordered = [...distinct.values()].sort((a, b) => a.firstBlock - b.firstBlock);
  return {
    runId: label?.runId ?? session.id,
    runName: label?.runName ?? null,
    client: label?.client ?? null,
    session,
    label,
    files: label?.end?.files ?? ordered.reduce((most, { lastIndex }) => Math.max(most, lastIndex), 0),
    spans: ordered.map(({ firstBlock, lastBlock, ...span }) => ({ ...span, blocks: lastBlock - firstBlock + 1 })),
    gaps: gapsAround(ordered, sighting),
  };
}

function gapsAround(spans: readonly Span[], { hasStart, label }: Sighting): string[] {
  return spans.flatMap(({ volume, lastBlock }, place) => {
    const next = spans[place + 1];
    const gaps = place === 0 && !hasStart ? [`what comes before Volume "${volume}" is missing`] : [];
    if (next && next.firstBlock > lastBlock + 1)
      gaps.push(`what comes between Volumes "${volume}" and "${next.volume}" is missing`);
    if (!next && !label?.end) gaps.push(`it failed, or what comes after Volume "${volume}" is missing`);
    return gaps;
  });
}
