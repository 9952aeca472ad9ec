import { type Directive, itemsOf, type Table, type Values } from '../directives/directive.ts';
import type { ResourceName } from '../kinds.ts';
import type { Report } from '../report.ts';
import { foldShortcuts } from '../script-shortcuts.ts';
import { cite, didYouMean, spaced } from '../spelling.ts';
import type { Statement } from '../syntax/parse.ts';
import { hasTokens, type Place, splitTokens, type Token } from '../syntax/token.ts';
import { findDirective, nearestDirective } from './keywords.ts';

/** What reading one resource finds besides its values. */
export interface Reading {
  report: Report;
  /** Where each value stands, by its path: `Priority`, `Include.0.File.2`. */
  places: Map<string, Place>;
  references: (ResourceName & { at: Place })[];
}

/**
 * Reads the directives of a resource or block. One that was written wrongly gets the value `undefined`, so that it is
 * not reported a second time as missing.
 */
export function readBlock(table: Table, block: Statement, reading: Reading, path = ''): Values {
  const values: Values = {};
  for (const statement of block.block ?? []) {
    if (reading.report.stopped) break;
    const name = findDirective(table, statement.keyword.text);
    const directive = table[name ?? ''];
    if (name && directive) {
      if (name === 'RunScript') foldShortcuts(values);
      values[name] = readDirective(directive, statement, values[name], reading, path + name);
    } else {
      const meant = guessDirective(table, statement, block, reading.report);
      if (meant) values[meant] ??= undefined;
    }
  }
  return values;
}

function guessDirective(table: Table, statement: Statement, block: Statement, report: Report): string | undefined {
  const { keyword, value, broken } = statement;
  const meant = nearestDirective(table, keyword.text);
  const directive = table[meant ?? ''];
  if (directive?.form === 'one' && directive.type.secret) report.hide(value);
  if (broken) return meant ?? findDirective(table, keyword.text.replace(/ \S+$/, ''));
  const named = /password |secret /i.test(keyword.text) ? 'This' : cite(keyword.text);
  report.error(
    keyword,
    `${named} is not a directive of ${cite(block.keyword.text)}.`,
    didYouMean(meant && spaced(meant)),
  );
  return meant;
}

function readDirective(
  directive: Directive,
  statement: Statement,
  earlier: unknown,
  reading: Reading,
  path: string,
): unknown {
  const { report, places } = reading;
  const { keyword, value, block, broken } = statement;
  if (directive.form !== 'blocks' && directive.type.secret) report.hide(value);
  if (broken) return earlier;
  const items = itemsOf(earlier);

  if (directive.form === 'blocks') {
    if (!block) return report.error(keyword, `${cite(keyword.text)} takes a block in braces.`);
    places.set(`${path}.${items.length}`, keyword);
    items.push(readBlock(directive.table, statement, reading, `${path}.${items.length}.`));
    return items;
  }

  const { type } = directive;
  function readItem(tokens: Token[], itemPath: string): unknown {
    if (!hasTokens(tokens)) return report.error(keyword, `${cite(keyword.text)} lacks a value.`);
    const item = type.read(tokens, report);
    if (item === undefined) return undefined;
    places.set(itemPath, tokens[0]);
    for (const target of type.references?.(item) ?? []) reading.references.push({ ...target, at: tokens[0] });
    return item;
  }

  if (block) return report.error(keyword, `${cite(keyword.text)} takes a value after "=", not a block.`);
  if (directive.form === 'one') {
    const first = places.get(path);
    if (first)
      report.warn(keyword, `${cite(keyword.text)} is also set at ${report.describe(first)}; the later one counts.`);
    return readItem(value, path);
  }
  for (const tokens of directive.form === 'list' ? splitTokens(value, ',') : [value]) {
    const item = readItem(tokens, `${path}.${items.length}`);
    if (item !== undefined) items.push(item);
  }
  return items;
}
