import { DirigentError } from '../../../../errors.ts';
import { causeOf, isDiskFull } from '../../../../system-errors.ts';
import { type Attributes, FileType } from '../../../../volume/attributes.ts';
import { type BytePath, showPath } from '../../../../volume/byte-path.ts';
import type { FileSink } from '../../../../volume/read/files.ts';
import { type DigestAlgorithm, digestAlgorithmOf, isExtraStream } from '../../../../volume/streams.ts';
import type { Tally } from '../../tally.ts';
import { keepExtra } from './extras.ts';
import { type Metadata, metadataOf } from './metadata.ts';
import { restoreLink, restoreNode } from './nodes.ts';
import { RegularFile } from './regular-file.ts';
import { gather, isSmall } from './small-files/gather.ts';
import { SmallFileQueue } from './small-files/queue.ts';
import type { Written } from './small-files/write.ts';
import type { Place, Target } from './target.ts';

/** What became of a file, beyond what the log says. */
export interface Results {
  restored(saved: Attributes, real: BytePath): void;
  /** The backup holds only a part of it. */
  unread(saved: Attributes): void;
}

/** Restores single files. One that fails is named in the log, and only a full disk stops the run. */
export class Extractor {
  readonly #target: Target;
  readonly #tally: Tally;
  readonly #smallFiles = new SmallFileQueue((written) => this.#count(written));
  #lastAlgorithm: DigestAlgorithm | undefined = 'md5';

  constructor(target: Target, tally: Tally) {
    this.#target = target;
    this.#tally = tally;
  }

  /** For anything but a hard link. */
  extract(saved: Attributes, results: Results): FileSink | undefined {
    if (saved.type === FileType.directory) {
      const metadata = this.#attempt(saved, () => this.#target.restoreDirectory(saved));
      if (metadata) this.#tally.files += 1;
      return metadata && this.#withoutContent(saved, metadata);
    }
    const place = this.place(saved);
    if (!place) {
      // Its other names are still to be linked to it.
      const leftOver = saved.stat.nlink > 1n && this.#attempt(saved, () => this.#target.findLeftOver(saved));
      if (leftOver) results.restored(saved, leftOver);
      return undefined;
    }
    const metadata = metadataOf(saved, place.inheritsAcl);
    if (saved.type === FileType.regular || saved.type === FileType.empty) {
      const usual = (): FileSink | undefined => this.#regular(saved, place, metadata, results);
      if (!isSmall(saved, place)) return usual();
      const queue = (content: Buffer): void => this.#smallFiles.add(saved.path, place.real, content, metadata);
      return gather(Number(saved.stat.size), queue, usual);
    }
    return this.#withoutContent(saved, metadata, () => {
      const made = this.#make(saved, () => restoreNode(saved, place, metadata, this.#target.shortfalls));
      if (made) results.restored(saved, place.real);
    });
  }

  /** For a directory above what was asked for. */
  passThrough(saved: Attributes): FileSink | undefined {
    const metadata = this.#attempt(saved, () => this.#target.passThrough(saved));
    return metadata && this.#withoutContent(saved, metadata);
  }

  link(saved: Attributes, original: BytePath): void {
    const place = this.place(saved);
    if (place) this.#make(saved, () => restoreLink(saved, place, original, this.#target.shortfalls));
  }

  /** Undefined if the file is not to be written, or cannot be. */
  place(saved: Attributes): Place | undefined {
    return this.#attempt(saved, () => this.#target.place(saved));
  }

  fail({ path }: Pick<Attributes, 'path'>, cause: string): void {
    this.#tally.log('ERROR', `Could not restore ${showPath(path)}: ${cause}.`);
  }

  /** Writes what is still waiting, and then gives the directories their attributes. Call it however the restore ends. */
  async finish(wasCutShort: boolean): Promise<void> {
    let isAllWritten = false;
    try {
      await this.#smallFiles.finish();
      isAllWritten = !wasCutShort;
    } finally {
      this.#target.finish(!isAllWritten);
    }
  }

  #count({ files, bytes, failures, shortfalls }: Written): void {
    this.#tally.files += files;
    this.#tally.bytes += bytes;
    for (const [kind, { first, count }] of shortfalls) this.#target.shortfalls.add(kind, first, count);
    for (const failure of failures) {
      if (failure.isDiskFull) throw diskFull(failure.path, failure.cause);
      this.fail(failure, failure.cause);
    }
  }

  #regular(saved: Attributes, place: Place, metadata: Metadata, results: Results): FileSink | undefined {
    const file = this.#attempt(saved, () => new RegularFile(saved, place, this.#lastAlgorithm));
    if (!file) return undefined;
    let failed = false;
    const step = <Result>(action: () => Result): Result | undefined => {
      const result = failed ? undefined : this.#attempt(saved, action);
      if (result === undefined && !failed) file.discard();
      failed = result === undefined;
      return result;
    };
    return {
      record: (stream, data): void => {
        if (isExtraStream(stream)) this.#keep(stream, data, saved, metadata);
        else this.#tally.bytes += step(() => file.content.take(stream, data)) ?? 0;
      },
      end: (cut): void => {
        const verdict = step(() => file.finish(cut, metadata, this.#target.shortfalls));
        if (verdict === 'unread') results.unread(saved);
        if (verdict === 'unread' || verdict === undefined) return;
        this.#lastAlgorithm = file.content.algorithm;
        this.#tally.files += 1;
        results.restored(saved, place.real);
        if (verdict === 'changed') {
          this.#tally.log(
            'WARNING',
            `${showPath(saved.path)} changed size while it was saved, and may be inconsistent.`,
          );
        }
      },
      abandon: (): void => file.discard(),
    };
  }

  #withoutContent(saved: Attributes, metadata: Metadata, end = (): void => undefined): FileSink {
    const record = (stream: number, data: Buffer): void => {
      if (!digestAlgorithmOf(stream)) this.#keep(stream, data, saved, metadata);
    };
    return { record, end, abandon: (): void => undefined };
  }

  #keep(stream: number, record: Buffer, { path }: Attributes, metadata: Metadata): void {
    metadata.extras ??= {};
    keepExtra(metadata.extras, stream, record, path, this.#target.shortfalls);
  }

  #make(saved: Attributes, make: () => void): boolean {
    const made = this.#attempt(saved, () => {
      make();
      return true;
    });
    if (made) this.#tally.files += 1;
    return made === true;
  }

  /** The action must not call the reporter, whose exceptions are never one file's failure. */
  #attempt<Result>(saved: Attributes, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      if (isDiskFull(error)) throw diskFull(saved.path, causeOf(error));
      this.fail(saved, causeOf(error));
      return undefined;
    }
  }
}

function diskFull(path: BytePath, cause: string): DirigentError {
  return new DirigentError('UNAVAILABLE', `Could not restore ${showPath(path)}: the disk is full (${cause}).`);
}
