import { fileListOf } from '../file-lists.ts';
import { type Entry, placeOf, titleOf } from '../read/entry.ts';
import type { Report } from '../report.ts';
import type { Declared } from '../resource.ts';
import { cite } from '../spelling.ts';

/** A value, and its path for `placeOf`. */
interface Written {
  text: string;
  path: string;
}

type Includes = NonNullable<Declared<'FileSet'>['Include']>;
type Warn = (path: string, message: string, advice?: string) => void;

const WILDCARDS = ['Wild', 'WildDir', 'WildFile'] as const;
const LAST_BLOCK_ONLY = ['Size', 'StripPath'] as const;
const ABSOLUTE = /^(\/|\\|[a-z]:)/i;
const LONGEST_PATH = 4096;
const WILD = /[*?[\\]/;

/** Warns of FileSets that save more or less than they seem to. */
export function checkFileSet(fileSet: Entry<'FileSet'>, report: Report): void {
  const warn: Warn = (path, message, advice) => report.warn(placeOf(fileSet, path), message, advice);
  const { Include = [], Exclude = [] } = fileSet.settings;
  const [roots, excluded] = [filesIn('Include', Include), filesIn('Exclude', Exclude)];
  const hasPlugins = Include.some(({ Plugin = [] }) => Plugin.length > 0);
  // A File that was written wrongly leaves an empty list, and has had its error.
  const wasMisread = fileSet.declared.Include?.some(({ File }) => File?.length === 0);
  if (roots.length === 0 && !hasPlugins && !wasMisread)
    report.warn(fileSet.at, `${titleOf(fileSet)} includes no files.`);

  for (const { text, path } of roots) {
    if (!ABSOLUTE.test(text) && !fileListOf(text)) warn(path, `${cite(text)} is not an absolute path.`);
  }
  for (const file of [...roots, ...excluded]) checkList(file, warn);
  checkLastOptions(Include, warn);

  // Otherwise there is no telling what the saved paths look like.
  if (!hasPlugins && roots.length > 0 && roots.every(({ text }) => ABSOLUTE.test(text) && !fileListOf(text))) {
    checkPatterns(roots, wildcardsIn(Include), excluded, warn);
  }
}

function filesIn(kind: string, blocks: readonly { File?: string[] }[]): Written[] {
  return blocks.flatMap(({ File }, index) => itemsAt(`${kind}.${index}.File`, File));
}

function wildcardsIn(includes: Includes): Written[] {
  return includes.flatMap(({ Options = [] }, index) =>
    Options.flatMap((options, block) =>
      WILDCARDS.flatMap((name) => itemsAt(`Include.${index}.Options.${block}.${name}`, options[name])),
    ),
  );
}

function itemsAt(path: string, texts: readonly string[] = []): Written[] {
  return texts.map((text, index) => ({ text, path: `${path}.${index}` }));
}

function checkList({ text, path }: Written, warn: Warn): void {
  const list = fileListOf(text);
  if (!list || (list.isCommand ? list.source !== '' : ABSOLUTE.test(list.source))) return;
  const lacks = list.isCommand ? 'a command' : 'the absolute path of a file';
  warn(path, `${cite(text)} needs ${lacks}, or its backups fail.`);
}

function checkLastOptions(includes: Includes, warn: Warn): void {
  for (const [index, { Options = [] }] of includes.entries()) {
    for (const [block, options] of Options.slice(0, -1).entries()) {
      for (const name of LAST_BLOCK_ONLY.filter((each) => options[each])) {
        const path = `Include.${index}.Options.${block}.${name}`;
        warn(path, `${name} counts only in the last Options block, as in Bareos.`, 'Move it there.');
      }
    }
  }
}

function checkPatterns(roots: Written[], wildcards: Written[], excluded: Written[], warn: Warn): void {
  const tops = new Set(roots.map(({ text }) => text.toLowerCase().replace(/(?<!\/)\/+$/, '')));
  const isOutside = (text: string): boolean =>
    text.startsWith('/') && !WILD.test(text) && !ancestorsOf(text.toLowerCase()).some((path) => tops.has(path));

  function check({ text, path }: Written, outside: boolean): void {
    const [reason, advice] = whyNeverMatches(text) ?? (outside ? ['it is not inside any included path'] : []);
    if (reason) warn(path, `${cite(text)} can never match: ${reason}.`, advice);
  }

  for (const wildcard of wildcards) check(wildcard, false);
  for (const file of excluded) if (!fileListOf(file.text)) check(file, isOutside(file.text));
}

function whyNeverMatches(pattern: string): [reason: string, advice: string] | undefined {
  if (!ABSOLUTE.test(pattern) && !WILD.test(pattern.charAt(0))) {
    return ['it is compared with whole paths', `Write the whole path, or ${cite(`*/${pattern}`)}.`];
  }
  if (/[^:/]\/+$/.test(pattern)) return ['directories are compared without a "/" at the end', 'Remove the last "/".'];
  return undefined;
}

/** `/a/b` gives the empty path (for `/`), `/a` and `/a/b`. */
function ancestorsOf(path: string): string[] {
  return [...path.slice(0, LONGEST_PATH).matchAll(/\/|$/g)].map(({ index }) => path.slice(0, index));
}
