import { includes, type Range, within } from '../../bootstrap/ranges.ts';
import type { RestoreSource } from '../../protocol/agent/tasks.ts';
import { type Attributes, decodeAttributes } from '../attributes.ts';
import { type BytePath, showPath } from '../byte-path.ts';
import { fileCountIn, Label } from '../labels.ts';
import type { StoreAt } from '../stores/store.ts';
import { isAttributesStream, nameStream } from '../streams.ts';
import { readBlocks } from './blocks.ts';
import { RecordAssembler, type VolumeRecord } from './record-assembler.ts';

/** Takes the records that follow one file's attributes. */
export interface FileSink {
  record(stream: number, data: Buffer): void;
  /** `cut` says that damage came next, so that records may be missing. */
  end(cut: boolean): void;
  /** Called in place of `end` when reading stops on an exception. */
  abandon(): void;
}

export interface FileVisitor {
  /** Returns nothing to pass over the file's records. */
  file(attributes: Attributes): FileSink | undefined;
  problem(text: string): void;
  /** Called for each block, with the bytes of it that were the session's. */
  advance(bytes: number): void;
}

/** Whether each file was at least named. Those that were not are lost, unless a Volume was only out of reach. */
export type Reading = 'complete' | 'lost' | 'outOfReach';

/** Shows each file of a backup to the visitor, or each that the source wants. */
export async function readFiles(source: RestoreSource, storeAt: StoreAt, visitor: FileVisitor): Promise<Reading> {
  const assembler = new RecordAssembler();
  const files = new FileSequence(source, visitor);
  try {
    for await (const event of readBlocks(source, storeAt)) {
      if (event.type === 'problem') files.noteProblem(event);
      if (event.type === 'block') for (const record of assembler.read(event.block, event.afterGap)) files.take(record);
      if (event.type === 'jump') files.endFile(event.cut);
      visitor.advance(event.type === 'block' ? event.block.length : (event.type === 'skipped' && event.readBytes) || 0);
    }
    files.finish();
    return files.reading;
  } finally {
    files.abandon();
  }
}

/** Groups records into files, and checks that the files are all there. */
class FileSequence {
  readonly #source: RestoreSource;
  readonly #visitor: FileVisitor;
  #sink: FileSink | undefined;
  #index = 0;
  #lastPath: BytePath | undefined;
  #afterLoss = false;
  #complete = true;
  #isOutOfReach = false;
  #started = false;
  #endLabel: Buffer | undefined;

  constructor(source: RestoreSource, visitor: FileVisitor) {
    this.#source = source;
    this.#visitor = visitor;
  }

  get reading(): Reading {
    if (this.#complete) return 'complete';
    return this.#isOutOfReach ? 'outOfReach' : 'lost';
  }

  noteProblem({ text, isOutOfReach }: { text: string; isOutOfReach: boolean }): void {
    this.#isOutOfReach ||= isOutOfReach;
    this.#visitor.problem(text);
  }

  take(record: VolumeRecord | null): void {
    if (!record) {
      this.endFile(true);
      this.#afterLoss = true;
    } else if (record.index === Label.sessionStart) {
      this.#started = true;
    } else if (record.index === Label.sessionEnd) {
      this.endFile(false);
      this.#endLabel = record.data;
    } else if (record.index > this.#index) {
      this.endFile(false);
      this.#startFile(record);
    } else if (record.index === this.#index) {
      this.#sink?.record(record.stream, record.data);
    }
  }

  finish(): void {
    this.endFile(true);
    const { runId, files, spans, wanted } = this.#source;
    // A bootstrap may ask for more files than there ever were.
    const last = (wanted && this.#endLabel && fileCountIn(this.#endLabel)) || files;
    if (this.#index < last) this.#lose(last, undefined);
    if (spans.length === 0 || wanted) return;
    if (!this.#started) this.#visitor.problem(`The label that starts run ${runId} was not found.`);
    if (!this.#endLabel) this.#visitor.problem(`The label that ends run ${runId} was not found.`);
    const labelled = this.#endLabel ? fileCountIn(this.#endLabel) : files;
    if (this.#index > files || labelled !== files) {
      const found = this.#index > files ? this.#index : labelled;
      this.#visitor.problem(`The catalog counts ${files} files for run ${runId}, but its Volumes count ${found}.`);
    }
  }

  abandon(): void {
    this.#sink?.abandon();
  }

  #startFile({ index, stream, data }: VolumeRecord): void {
    if (this.#source.wanted && !includes(this.#source.wanted, index)) {
      this.#lose(index, undefined);
      this.#index = index;
      this.#lastPath = undefined;
      return;
    }
    const opensFile = isAttributesStream(stream);
    // The tail of a file whose beginning is lost. It is counted with the others once the next file begins.
    if (!opensFile && (this.#afterLoss || !this.#started)) return;
    const attributes = opensFile ? tryDecode(data) : undefined;
    if (index > this.#index + 1) this.#lose(index - 1, attributes?.path);
    this.#index = index;
    this.#afterLoss = false;
    if (attributes?.index === index) {
      this.#lastPath = attributes.path;
      this.#sink = this.#visitor.file(attributes);
    } else {
      this.#complete &&= !opensFile;
      const fault = opensFile ? 'has malformed attributes' : `is ${nameStream(stream)}, which Dirigent cannot read`;
      this.#visitor.problem(`File ${index} of run ${this.#source.runId} ${fault}.`);
    }
  }

  endFile(cut: boolean): void {
    this.#sink?.end(cut);
    this.#sink = undefined;
  }

  #lose(lastLost: number, nextPath: BytePath | undefined): void {
    const { wanted } = this.#source;
    const lost: Range[] = wanted ? within(wanted, this.#index + 1, lastLost) : [[this.#index + 1, lastLost]];
    if (lost.length === 0) return;
    this.#complete = false;
    const after = this.#lastPath === undefined ? '' : `, saved after ${showPath(this.#lastPath)}`;
    const before = nextPath === undefined ? '' : `${after ? ' and' : ', saved'} before ${showPath(nextPath)}`;
    const [first, last] = [lost[0]?.[0], lost.at(-1)?.[1]];
    const range = first === last ? `file ${first}` : `files ${first} to ${last}`;
    const fate = this.#isOutOfReach ? 'Not read' : 'Lost';
    this.#visitor.problem(`${fate} from run ${this.#source.runId}: ${range}${after}${before}.`);
  }
}

function tryDecode(record: Buffer): Attributes | undefined {
  try {
    return decodeAttributes(record);
  } catch {
    return undefined;
  }
}
