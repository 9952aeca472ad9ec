import { type Diagnostic, formatDiagnostic } from '../../config/diagnostic.ts';
import { DirigentError, messageOf } from '../../errors.ts';
import type { Logger } from '../../log.ts';
import { formatTable, type Row } from './format.ts';

let json = false;

export function useJson(): void {
  json = true;
}

export function isJson(): boolean {
  return json;
}

/** A command's result, on standard output: the data itself with --json, and otherwise the text. */
export function print(data: unknown, forPeople: () => string): void {
  const text = json ? JSON.stringify(data) : harmless(forPeople());
  if (text) process.stdout.write(`${text}\n`);
}

/** A list, which people get as a table. */
export function printTable<Item>(
  items: readonly Item[],
  ifNone: string,
  header: readonly string[],
  rowOf: (item: Item) => Row,
): void {
  print(items, () => (items.length > 0 ? formatTable(header, items.map(rowOf)) : ifNone));
}

/** A result that is a file's content. It is exact, unless it goes to a terminal. */
export function printDocument(data: unknown, text: string): void {
  if (json) print(data, () => text);
  else process.stdout.write(process.stdout.isTTY ? harmless(text.replaceAll('\r\n', '\n')) : text);
}

/** Anything that is not the result, on standard error. Programs that ask for JSON are spared it. */
export function remark(text: string): void {
  if (!json) process.stderr.write(`${harmless(text)}\n`);
}

export function remarkOnMore(limit: number): void {
  remark(`The list was cut at ${limit}. Raise --limit to see more.`);
}

/** Draws over the terminal's last line; the empty text clears it. A pipe or a file gets nothing. */
export function showStatusLine(text: string): void {
  if (!json && process.stderr.isTTY)
    process.stderr.write(`\r\x1b[K${text.slice(0, (process.stderr.columns || 80) - 1)}`);
}

export function remarkOn(diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) remark(formatDiagnostic(diagnostic));
}

export function printFailure(error: unknown): void {
  const { code, message, details } =
    error instanceof DirigentError ? error : new DirigentError('INTERNAL', messageOf(error));
  if (code === 'INVALID_CONFIGURATION') remarkOn(details.diagnostics as Diagnostic[]);
  process.stderr.write(`dirigent: ${harmless(message)}\n`);
  print({ error: { ...details, code, message } }, () => '');
}

/** The log of a command that keeps running, on standard error. */
export const logger: Logger = { info: logAt('info'), warn: logAt('warning'), error: logAt('error') };

function logAt(level: string): Logger['info'] {
  return (message, { error, ...fields } = {}) => {
    const time = new Date().toISOString();
    const stack = error instanceof Error ? error.stack : undefined;
    const line = json
      ? JSON.stringify({ time, level, message, ...fields, stack })
      : harmless(`${time} ${level === 'info' ? '' : `${level}: `}${message}${stack ? `\n${stack}` : ''}`);
    process.stderr.write(`${line}\n`);
  };
}

/** File names and log lines are other people's text, and must not steer the terminal. */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
