import { AUTOCHANGER } from '../directives/storage.ts';
import { tableOf } from '../directives/table.ts';
import { RESOURCE_KINDS, type ResourceKind } from '../kinds.ts';
import { MAX_RESOURCES } from '../limits.ts';
import type { Report } from '../report.ts';
import type { ConfigSource } from '../source.ts';
import { cite, didYouMean, nearest, squash } from '../spelling.ts';
import { parse, type Statement } from '../syntax/parse.ts';
import { type Reading, readBlock } from './block.ts';
import { type Entries, type Entry, placeOf, titleOf } from './entry.ts';

const KINDS = new Map<string, ResourceKind>(RESOURCE_KINDS.map((kind) => [squash(kind), kind]));

/** The resources as they were written, in order and by name. */
export function readEntries(source: ConfigSource, report: Report): { all: Entry[]; named: Entries } {
  const all: Entry[] = [];
  const named = Object.fromEntries(RESOURCE_KINDS.map((kind) => [kind, new Map()])) as Entries;
  for (const statement of parse(source, report)) {
    const entry = readEntry(statement, report);
    if (!entry) continue;
    const sameKind: Map<string, Entry> = named[entry.kind];
    const twin = sameKind.get(entry.name);
    if (!twin) sameKind.set(entry.name, entry);
    else if (entry.name !== '') {
      report.error(placeOf(entry, 'Name'), `${titleOf(entry)} is already defined at ${report.describe(twin.at)}.`);
    }
    if (all.push(entry) > MAX_RESOURCES) report.stop(entry.at, `There are more than ${MAX_RESOURCES} resources.`);
  }
  return { all, named };
}

function readEntry(statement: Statement, report: Report): Entry | undefined {
  const { keyword, block, broken, value } = statement;
  if (broken || !block) {
    report.hide(/password|secret|key/i.test(keyword.text) ? value : []);
    if (broken) return undefined;
    return report.error(keyword, 'This directive is outside any resource.', 'Look for a surplus "}" before it.');
  }
  const isAutochanger = squash(keyword.text) === 'autochanger';
  const kind = isAutochanger ? 'Storage' : (KINDS.get(squash(keyword.text)) ?? guessKind(statement, report));
  if (!kind) return undefined;
  const reading: Reading = { report, places: new Map(), references: [] };
  const { places, references } = reading;
  const declared = readBlock(isAutochanger ? AUTOCHANGER : tableOf(kind), statement, reading);
  if (isAutochanger) declared.AutoChanger ??= true;
  const name = typeof declared.Name === 'string' ? declared.Name : '';
  return { kind, name, at: keyword, declared, settings: declared, places, references };
}

/** Reading a misspelt resource as what was meant spares an error for each reference to it. */
function guessKind({ keyword }: Statement, report: Report): ResourceKind | undefined {
  const meant = nearest(keyword.text, RESOURCE_KINDS);
  const advice = didYouMean(meant) ?? `The resources of a Director are ${RESOURCE_KINDS.join(', ')}.`;
  report.error(keyword, `${cite(keyword.text)} is not a kind of resource.`, advice);
  return KINDS.get(squash(meant ?? ''));
}
