import { DirigentError } from '../../errors.ts';
import type { VolumeGrant, VolumeReport, VolumeRequest } from '../../protocol/agent/volumes.ts';
import { DEFAULT_BLOCK_BYTES } from '../block.ts';
import {
  Label,
  MAX_LABEL_BLOCK_BYTES,
  type SessionDetails,
  type SessionTotals,
  sessionEndLabel,
  sessionStartLabel,
  volumeLabelBlock,
} from '../labels.ts';
import { OneAhead } from '../one-ahead.ts';
import type { NewVolume, VolumeStore } from '../stores/store.ts';
import { BlockPacker } from './block-packer.ts';

const MIN_VOLUME_BYTES = 2 * MAX_LABEL_BLOCK_BYTES;
const BLOCKS_PER_WRITE = 16;
const MAX_TAKEN_NAMES = 100_000;

/** Hands out the names of Volumes, and is told of each once it is durable. */
export interface VolumeRegistry {
  reserveVolume(request: VolumeRequest): Promise<VolumeGrant>;
  reportVolume(report: VolumeReport): Promise<unknown>;
}

export interface Destination {
  store: VolumeStore;
  registry: VolumeRegistry;
  maximumVolumeBytes: number | null;
}

/** Writes one run's records to as many new Volumes as they need; to none if there are no records. */
export class SessionWriter {
  readonly #details: SessionDetails;
  readonly #destination: Destination;
  readonly #packer: BlockPacker;
  readonly #writes = new OneAhead();
  #current: { volume: NewVolume; report: VolumeReport; limit: number } | undefined;
  #volumes = 0;
  #bytes = 0;

  constructor(details: SessionDetails, destination: Destination) {
    this.#details = details;
    this.#destination = destination;
    this.#packer = new BlockPacker(details.session, blockBytesFor(destination.maximumVolumeBytes));
    this.#packer.add(Label.sessionStart, details.runId | 0, sessionStartLabel(details));
  }

  /** Of all records so far, without headers and labels. */
  get bytes(): number {
    return this.#bytes;
  }

  /** When true, `flush` before adding much more. */
  get isFull(): boolean {
    return this.#packer.blocks.length >= BLOCKS_PER_WRITE;
  }

  add(index: number, stream: number, data: Buffer): void {
    this.#packer.add(index, stream, data);
    this.#bytes += data.length;
  }

  async flush(): Promise<void> {
    const queued: Buffer[] = [];
    for (const block of this.#packer.blocks.splice(0)) {
      if (this.#current && this.#current.report.bytes + block.bytes.length > this.#current.limit) {
        await this.#append(queued.splice(0));
        await this.#commit();
      }
      const report = this.#current?.report ?? (await this.#startVolume(block.bytes.length));
      queued.push(block.bytes);
      report.firstIndex ||= block.firstIndex;
      report.lastIndex = block.lastIndex;
      report.bytes += block.bytes.length;
      report.blocks += 1;
      report.endAddress = report.bytes - 1;
    }
    await this.#append(queued);
  }

  /** Ends the session, and returns the number of its Volumes, all durable and reported. */
  async finish({ files, errors }: Pick<SessionTotals, 'files' | 'errors'>): Promise<number> {
    if (this.#bytes === 0) return 0;
    await this.flush();
    const { startAddress = 0, endAddress = 0 } = this.#current?.report ?? {};
    const label = sessionEndLabel(this.#details, { files, errors, bytes: this.#bytes, startAddress, endAddress });
    this.#packer.add(Label.sessionEnd, this.#details.runId | 0, label);
    this.#packer.endBlock();
    await this.flush();
    await this.#commit();
    return this.#volumes;
  }

  /** Removes the unfinished Volume, if there is one. */
  async discard(): Promise<void> {
    await this.#writes.settle();
    await this.#current?.volume.discard();
  }

  async #startVolume(firstBlockBytes: number): Promise<VolumeReport> {
    const sequence = ++this.#volumes;
    const minBytes = MAX_LABEL_BLOCK_BYTES + firstBlockBytes;
    const { name, maxBytes, volume } = await createVolume(this.#destination, { sequence, minBytes });
    const label = volumeLabelBlock(name, this.#details);
    const bytes = label.length;
    const report = { sequence, bytes, blocks: 1, firstIndex: 0, lastIndex: 0, startAddress: bytes, endAddress: bytes };
    this.#current = {
      volume,
      report,
      limit: maxBytes ?? this.#destination.maximumVolumeBytes ?? Number.POSITIVE_INFINITY,
    };
    await volume.append([label]);
    return report;
  }

  async #append(blocks: Buffer[]): Promise<void> {
    const volume = this.#current?.volume;
    if (!volume || blocks.length === 0) return;
    await this.#writes.start(async () => {
      await volume.append(blocks);
      this.#packer.recycle(blocks);
    });
  }

  async #commit(): Promise<void> {
    if (!this.#current) return;
    const { volume, report } = this.#current;
    await this.#writes.finish();
    await volume.commit();
    this.#current = undefined;
    await this.#destination.registry.reportVolume(report);
  }
}

async function createVolume(
  { store, registry }: Destination,
  request: VolumeRequest,
): Promise<VolumeGrant & { volume: NewVolume }> {
  let { name, maxBytes } = await registry.reserveVolume(request);
  for (let tries = 0; tries < MAX_TAKEN_NAMES; tries++) {
    const volume = await store.create(name);
    if (volume) return { name, maxBytes, volume };
    const taken = name;
    ({ name, maxBytes } = await registry.reserveVolume({ ...request, taken }));
    if (name === taken) break;
  }
  throw new DirigentError('CONFLICT', `Found no free name for a Volume: "${name}" exists already.`);
}

/** Blocks of a size that fills a Volume evenly. */
function blockBytesFor(maximumVolumeBytes: number | null): number {
  if (maximumVolumeBytes === null) return DEFAULT_BLOCK_BYTES;
  if (maximumVolumeBytes < MIN_VOLUME_BYTES) {
    throw new DirigentError(
      'INVALID_CONFIGURATION',
      `Maximum Volume Bytes is ${maximumVolumeBytes}, but a Volume needs at least ${MIN_VOLUME_BYTES} bytes.`,
    );
  }
  const room = maximumVolumeBytes - MAX_LABEL_BLOCK_BYTES;
  return Math.floor(room / Math.ceil(room / DEFAULT_BLOCK_BYTES));
}
