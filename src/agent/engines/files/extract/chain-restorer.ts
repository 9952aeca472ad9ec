import { rangesOf } from '../../../../bootstrap/ranges.ts';
import type { RestoreSource } from '../../../../protocol/agent/tasks.ts';
import { type Attributes, FileType } from '../../../../volume/attributes.ts';
import { type BytePath, showPath } from '../../../../volume/byte-path.ts';
import { type FileSink, type FileVisitor, type Reading, readFiles } from '../../../../volume/read/files.ts';
import type { StoreAt } from '../../../../volume/stores/store.ts';
import type { ChosenPaths } from '../../chosen-paths.ts';
import { Chain } from '../../records/chain.ts';
import type { Tally } from '../../tally.ts';
import { inodeKey } from '../stat.ts';
import type { Extractor, Results } from './extractor.ts';
import type { Relocation } from './relocation.ts';

/** One backup of the chain, while it is read. */
interface Pass {
  source: RestoreSource;
  age: number;
  isOldest: boolean;
  /** Hard links whose data lies under a name that was not restored, by that name's FileIndex. */
  orphans: Map<number, Attributes[]>;
}

/** Takes a chain's backups newest first, and restores each path from the first that has it. */
export class ChainRestorer {
  readonly #storeAt: StoreAt;
  readonly #extractor: Extractor;
  readonly #tally: Tally;
  readonly #relocation: Relocation;
  readonly #chosen: ChosenPaths | undefined;
  readonly #chain = new Chain();
  /** Where files with several names have been restored. */
  readonly #inodes = new Map<string, BytePath>();
  /** Paths that a backup could read only in part, and that an older one may yet supply. */
  readonly #unread = new Set<BytePath>();
  #age = 0;

  constructor(storeAt: StoreAt, extractor: Extractor, tally: Tally, relocation: Relocation, chosen?: ChosenPaths) {
    this.#storeAt = storeAt;
    this.#extractor = extractor;
    this.#tally = tally;
    this.#relocation = relocation;
    this.#chosen = chosen;
  }

  async restore(source: RestoreSource, isOldest: boolean): Promise<Reading> {
    const pass: Pass = { source, age: ++this.#age, isOldest, orphans: new Map() };
    const results = this.#resultsOf(pass);
    const reading = await this.#read(source, {
      file: (saved) => this.#visit(saved, pass, results),
      problem: (text) => this.#tally.log('ERROR', text),
    });
    if (pass.orphans.size > 0) await this.#restoreOrphans(pass);
    return reading;
  }

  #read(source: RestoreSource, visitor: Omit<FileVisitor, 'advance'>): Promise<Reading> {
    const advance = (bytes: number): void => {
      this.#tally.readBytes += bytes;
      this.#tally.report();
    };
    return readFiles(source, this.#storeAt, { ...visitor, advance });
  }

  #visit(record: Attributes, pass: Pass, results: Results): FileSink | undefined {
    const path = cleanPath(record);
    if (path === undefined) {
      this.#extractor.fail(record, 'its name could lead out of Where');
      return undefined;
    }
    const deleted = record.type === FileType.deleted;
    const isRecorded = this.#chain.isRecorded(path) && !this.#unread.delete(this.#relocation.nameOf(path));
    const superseded = isRecorded || this.#chain.isReplaced(path, pass.age, record.origin?.approach);
    // Nothing is read after the oldest backup, usually by far the largest, so its paths need no memory.
    if (!pass.isOldest) this.#chain.note(path, pass.age, deleted);
    if (superseded || deleted) return undefined;
    this.#tally.report();
    if (this.#chosen && !this.#chosen.takes(path)) {
      const above = this.#chosen.leadsThrough(path) && this.#relocation.relocateAbove({ ...record, path });
      return above ? this.#extractor.passThrough(above) : undefined;
    }
    const saved = this.#relocation.relocate({ ...record, path });
    if (!saved) return undefined;
    // Where itself, which may be the machine's root, is not to take on the mode of some other directory.
    if (saved.path === '/' && path !== '/') return this.#extractor.passThrough(saved);
    const key = linkKey(saved, pass);
    const original = key === undefined ? undefined : this.#inodes.get(key);
    if (original !== undefined) {
      this.#extractor.link(saved, original);
    } else if (saved.type !== FileType.hardLink) {
      return this.#extractor.extract(saved, results);
    } else if (this.#extractor.place(saved)) {
      const names = pass.orphans.get(saved.linkIndex) ?? [];
      names.push(saved);
      pass.orphans.set(saved.linkIndex, names);
    }
    return undefined;
  }

  #resultsOf(pass: Pass): Results {
    return {
      restored: (saved, real): void => {
        const key = linkKey(saved, pass);
        if (key !== undefined) this.#inodes.set(key, real);
      },
      unread: ({ path }): void => {
        this.#unread.add(path);
        const sequel = pass.isOldest ? 'It is not restored' : 'An older version is restored, if there is one';
        this.#tally.log('WARNING', `Run ${pass.source.runId} could read only part of ${showPath(path)}. ${sequel}.`);
      },
    };
  }

  /** Goes back for the data. That is rare, and better than keeping every superseded file in case. */
  async #restoreOrphans(pass: Pass): Promise<void> {
    const results = this.#resultsOf(pass);
    const unseen = new Set(pass.orphans.keys());
    const restored = new Map<number, BytePath>();
    const source = { ...pass.source, wanted: rangesOf(unseen) };
    await this.#read(source, {
      // A whole backup's first reading has told of them all.
      problem: (text) => pass.source.wanted && this.#tally.log('ERROR', text),
      file: (data) => {
        const link = pass.orphans.get(data.index)?.[0];
        if (!link || data.type === FileType.directory) return undefined;
        unseen.delete(data.index);
        const keep = (saved: Attributes, real: BytePath): void => {
          restored.set(data.index, real);
          results.restored(saved, real);
        };
        return this.#extractor.extract(
          { ...data, path: link.path, origin: link.origin },
          { ...results, restored: keep },
        );
      },
    });
    for (const [index, names] of pass.orphans) {
      const original = restored.get(index);
      for (const link of names.slice(unseen.has(index) ? 0 : 1)) {
        if (original !== undefined) this.#extractor.link(link, original);
        else this.#extractor.fail(link, `its data, saved as ${showPath(link.linkTarget)}, could not be restored`);
      }
    }
  }
}

/**
 * Equal for the names that are to share an inode. Our own records are matched across backups, because moving a
 * directory has some names of a file saved again and not the others.
 */
function linkKey(saved: Attributes, pass: Pass): string | undefined {
  if (saved.type === FileType.directory || saved.stat.nlink < 2n) return undefined;
  if (saved.origin) return saved.origin.keepsLinks ? inodeKey(saved.stat) : undefined;
  return `${pass.age}:${saved.type === FileType.hardLink ? saved.linkIndex : saved.index}`;
}

/** Absolute, with no empty or `.` parts, and a trailing slash on directories alone. Undefined if it is unsafe. */
function cleanPath({ path, type }: Attributes): BytePath | undefined {
  const isDirectory = type === FileType.directory || (type === FileType.deleted && path.endsWith('/'));
  if (path.endsWith('/') === isDirectory && !/^[^/]|\/[./]/.test(path)) return path;
  const names = path.split('/').filter((name) => name !== '' && name !== '.');
  if (names.includes('..') || (names.length === 0 && !isDirectory)) return undefined;
  return ['', ...names, ...(isDirectory ? [''] : [])].join('/');
}
