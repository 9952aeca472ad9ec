import { createHash } from 'node:crypto';
import { blocksIn, itemsOf, type Values } from '../config/directives/directive.ts';
import { printResources } from '../config/print.ts';
import { readEntries } from '../config/read/entries.ts';
import { Report } from '../config/report.ts';
import type { Resource } from '../config/resource.ts';
import { sourceFromText } from '../config/source.ts';
import type { Database } from '../db/connect.ts';

/** The Options that decide which files are saved, and under which names, with the value of one that is left out. */
const SELECTING_OPTIONS = {
  Wild: [],
  WildDir: [],
  WildFile: [],
  Regex: [],
  RegexDir: [],
  RegexFile: [],
  Exclude: false,
  IgnoreCase: false,
  OneFs: true,
  Recurse: true,
  HonorNoDumpFlag: false,
  ReadFifo: false,
  Size: [],
  StripPath: 0,
  FsType: [],
  DriveType: [],
  Meta: [],
  Plugin: [],
};

/** Changes when what a FileSet selects or how it saves it does, but not with its comments, layout or Description. */
export function fileSetDigest({ settings }: Resource<'FileSet'>): string {
  const canonical = JSON.stringify({ Include: settings.Include, Exclude: settings.Exclude }, (_key, value: unknown) => {
    if (Array.isArray(value)) return value.length > 0 ? value : undefined;
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  return createHash('sha256').update(canonical).digest('base64url');
}

/**
 * Changes when what a FileSet selects does, and not with how it saves it. Imported backups are matched by this:
 * Bareos prints defaults that differ from ours, and its own MD5 leaves out every pattern.
 */
export function selectionDigest(settings: Values): string {
  const sorted = (value: unknown): unknown[] => itemsOf(value).toSorted();
  const selecting = (options: Values): string =>
    JSON.stringify(Object.entries(SELECTING_OPTIONS).map(([name, unset]) => sorted(options[name] ?? unset)));
  const includes = blocksIn(settings.Include).map((include) => {
    const options = blocksIn(include.Options).map(selecting);
    // Bareos adds an Options block to an Include that has none. Among others, even an empty one has an effect.
    const effective = options.every((block) => block === selecting({})) ? [] : options;
    return [effective, sorted(include.File), sorted(include.Plugin), sorted(include.ExcludeDirContaining)];
  });
  const excluded = sorted(blocksIn(settings.Exclude).flatMap((exclude) => itemsOf(exclude.File)));
  return createHash('sha256')
    .update(JSON.stringify([includes, excluded]))
    .digest('base64url');
}

/** The same for the FileSetText of a Bareos catalog; null if that is empty, or not understood in full. */
export function selectionOfText(text: string): string | null {
  // Bareos prints a Wild File that has no slash under a name that is no directive.
  const source = sourceFromText(text.replace(/^(\s*)Wild ?Base(?= *=)/gim, '$1WildFile'));
  const report = new Report();
  const [entry, ...more] = readEntries(source, report).all;
  return report.ok && entry?.kind === 'FileSet' && more.length === 0 ? selectionDigest(entry.declared) : null;
}

/** The id of this content of the FileSet. The caller holds the admission lock. */
export async function recordFileSet(tx: Database, fileSet: Resource<'FileSet'>, now: Date): Promise<number> {
  const identity = { name: fileSet.name, digest: fileSetDigest(fileSet) };
  const { id } =
    (await tx
      .selectFrom('fileSets')
      .select('id')
      .where((eb) => eb.and(identity))
      .executeTakeFirst()) ??
    (await tx
      .insertInto('fileSets')
      .values({
        ...identity,
        selection: selectionDigest(fileSet.settings),
        definition: printResources([fileSet]),
        createdAt: now,
      })
      .returning('id')
      .executeTakeFirstOrThrow());
  return id;
}
