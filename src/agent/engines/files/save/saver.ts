import fs from 'node:fs';
import { causeOf } from '../../../../system-errors.ts';
import { type Attributes, encodeAttributes, FileType, lstatOf, statFrom } from '../../../../volume/attributes.ts';
import { type BytePath, showPath, systemPath } from '../../../../volume/byte-path.ts';
import { digestOf } from '../../../../volume/digest.ts';
import { dataStreamFor, encodeData } from '../../../../volume/file-data.ts';
import type { Dialect } from '../../../../volume/labels.ts';
import { DIGEST_STREAMS, ShortRead, Stream } from '../../../../volume/streams.ts';
import type { SessionWriter } from '../../../../volume/write/session-writer.ts';
import type { Batches } from '../../records/batches.ts';
import type { Tally } from '../../tally.ts';
import { startFileDigest } from '../digests/file-digest.ts';
import { couldNotRead, type Entry } from '../fileset/events.ts';
import { type FileRef, IS_LINUX } from '../linux.ts';
import { typeOf } from '../stat.ts';
import { type ExtraRecord, readExtras } from './extras.ts';
import { type Digest, FirstNames } from './first-names.ts';
import { isSparse, PIECE_BYTES, SourceFile } from './source-file.ts';

export interface Outputs {
  writer: SessionWriter;
  batches: Batches;
  tally: Tally;
  dialect: Dialect;
}

const { S_IFREG, S_IFDIR, S_IFLNK } = fs.constants;
const TYPES: Record<number, number> = { [S_IFDIR]: FileType.directory, [S_IFLNK]: FileType.symlink };

/** Puts each file on the Volumes and in the catalog, under one FileIndex. */
export class Saver {
  readonly #out: Outputs;
  readonly #buffer = Buffer.allocUnsafeSlow(PIECE_BYTES);
  readonly #firstNames = new FirstNames();

  constructor(outputs: Outputs) {
    this.#out = outputs;
  }

  async save(entry: Entry): Promise<void> {
    const { stat, options } = entry;
    const type = typeOf(stat);
    if (type !== S_IFREG) return this.#saveWithoutContent(entry, TYPES[type] ?? FileType.special);
    if (options.hardLinks && stat.nlink > 1n && this.#saveAsLink(entry)) return;
    const sparse = isSparse(stat, options.sparse);
    let source: SourceFile;
    try {
      source = new SourceFile(entry.source, stat, this.#buffer, sparse);
    } catch (error) {
      return this.#out.tally.log('WARNING', couldNotRead(entry.source, error));
    }
    try {
      const attributes = this.#describe(entry, source.stat.size > 0n ? FileType.regular : FileType.empty, sparse);
      attributes.stat = source.stat;
      const lstat = this.#begin(attributes);
      // Most files are one piece, and need no waiting.
      const digest = source.isShort
        ? await this.#savePieces(entry, attributes, source)
        : this.#saveOnlyPiece(entry, attributes, source);
      this.#endContent(entry, attributes, source, lstat, digest);
    } finally {
      source.close();
    }
  }

  saveDeletion(path: BytePath): void {
    const index = this.#out.tally.files + 1;
    const nothing = { stat: statFrom([]), linkTarget: '', linkIndex: 0, dataStream: Stream.data };
    const lstat = this.#begin({ index, type: FileType.deleted, path, ...nothing });
    this.#out.batches.add(path, { index: 0, lstat });
  }

  /** Lets the run be stopped. Returns true when it is time to `flush`. */
  report(): boolean {
    const { writer, batches, tally } = this.#out;
    tally.bytes = writer.bytes;
    tally.report();
    return writer.isFull || batches.isFull;
  }

  async flush(): Promise<void> {
    const { writer, batches } = this.#out;
    if (writer.isFull) await writer.flush();
    if (batches.isFull) await batches.flush();
  }

  #saveWithoutContent(entry: Entry, type: number): void {
    const attributes = this.#describe(entry, type);
    try {
      if (type === FileType.symlink) attributes.linkTarget = fs.readlinkSync(systemPath(entry.source), 'latin1');
    } catch (error) {
      this.#out.tally.log('WARNING', couldNotRead(entry.source, error));
      return;
    }
    const extras = this.#readExtras(entry, entry.source);
    // Otherwise a restore would take them from a directory that still has them.
    if (!extras && attributes.origin) Object.assign(attributes.origin, { keepsAcls: false, keepsXattrs: false });
    const lstat = this.#begin(attributes);
    this.#saveExtras(attributes.index, extras);
    this.#list(attributes, lstat);
  }

  #saveOnlyPiece(entry: Entry, attributes: Attributes, source: SourceFile): Digest | undefined {
    const { digest } = entry.options;
    if (source.piece.length > 0) this.#savePiece(entry, attributes, source);
    return digest && { stream: DIGEST_STREAMS[digest], base64: digestOf(digest, source.piece) };
  }

  async #savePieces(entry: Entry, attributes: Attributes, source: SourceFile): Promise<Digest | undefined> {
    const { digest } = entry.options;
    const digester = digest && startFileDigest(digest, source.stat.size);
    for (; source.piece.length > 0; source.advance()) {
      if (!source.isHole) {
        digester?.update(source.piece);
        this.#savePiece(entry, attributes, source);
      }
      if (source.isShort && this.report()) await this.flush();
    }
    return digest && digester && { stream: DIGEST_STREAMS[digest], base64: digester.digest().toString('base64') };
  }

  #savePiece({ options }: Entry, { index, dataStream }: Attributes, { piece, end }: SourceFile): void {
    this.#out.writer.add(index, dataStream, encodeData(dataStream, piece, end - piece.length, options.gzipLevel));
    this.#out.tally.readBytes += piece.length;
  }

  #endContent(entry: Entry, attributes: Attributes, source: SourceFile, lstat: string, digest?: Digest): void {
    const { writer, tally } = this.#out;
    const { index, path, stat } = attributes;
    const { isShort, failure, end } = source;
    if (isShort) writer.add(index, Stream.shortRead, Buffer.of(failure ? ShortRead.failed : ShortRead.shrank));
    if (!failure) this.#saveExtras(index, this.#readExtras(entry, source.fd));
    // The catalog gets the size that was saved, so a comparison with the base has the file saved again.
    const listed = isShort ? lstatOf({ ...attributes, stat: { ...stat, size: BigInt(end) } }) : lstat;
    this.#list(attributes, listed, failure ? undefined : digest);
    if (failure) {
      tally.log('WARNING', `Could not read ${showPath(entry.source)} past byte ${end}: ${causeOf(failure)}.`);
    } else if (isShort || source.hasChanged()) {
      tally.log('WARNING', `${showPath(entry.source)} changed while it was read, so its copy may be inconsistent.`);
    } else if (entry.options.hardLinks && stat.nlink > 1n) {
      this.#firstNames.add(stat, { index, path, digest });
    }
  }

  #saveExtras(index: number, records: ExtraRecord[] = []): void {
    for (const { stream, data } of records) this.#out.writer.add(index, stream, data);
  }

  #readExtras({ source, options }: Entry, file: FileRef): ExtraRecord[] | undefined {
    try {
      return readExtras(file, options);
    } catch (error) {
      const what = `the ACLs and extended attributes of ${showPath(source)}`;
      this.#out.tally.log('WARNING', `Could not read ${what}: ${causeOf(error)}.`);
      return undefined;
    }
  }

  /** False unless the file's data is already saved under another name. */
  #saveAsLink(entry: Entry): boolean {
    const first = this.#firstNames.take(entry.stat, entry.path);
    // Includes may overlap, and bextract would remove a file in order to link it to itself.
    if (!first || first.path === entry.path) return first !== undefined;
    const described = this.#describe(entry, FileType.hardLink, isSparse(entry.stat, entry.options.sparse));
    const attributes = { ...described, linkTarget: first.path, linkIndex: first.index };
    this.#list(attributes, this.#begin(attributes), first.digest);
    return true;
  }

  #describe({ path, stat, options, approach }: Entry, type: number, sparse = false): Attributes {
    return {
      index: this.#out.tally.files + 1,
      type,
      path,
      stat,
      linkTarget: '',
      linkIndex: 0,
      dataStream: dataStreamFor(this.#out.dialect, options.gzipLevel, sparse),
      origin: {
        approach,
        keepsLinks: options.hardLinks,
        keepsAcls: options.acls && IS_LINUX,
        keepsXattrs: options.xattrs && IS_LINUX,
      },
    };
  }

  /** Returns the file's LStat. */
  #begin(attributes: Attributes): string {
    const lstat = lstatOf(attributes);
    this.#out.writer.add(attributes.index, Stream.attributes, encodeAttributes(attributes, lstat));
    this.#out.tally.files = attributes.index;
    return lstat;
  }

  /** Ends a file: its signature goes on the Volume, and its record to the catalog. */
  #list({ index, path }: Attributes, lstat: string, digest?: Digest): void {
    if (digest) this.#out.writer.add(index, digest.stream, Buffer.from(digest.base64, 'base64'));
    this.#out.batches.add(path, digest ? { index, lstat, digest: digest.base64 } : { index, lstat });
  }
}
