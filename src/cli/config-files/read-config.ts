import { dirname, join } from 'node:path';
import type { Diagnostic } from '../../config/diagnostic.ts';
import { MAX_CHARACTERS, MAX_FILES, MAX_INCLUDE_DEPTH } from '../../config/limits.ts';
import { Report, startOf } from '../../config/report.ts';
import type { ConfigSource, SourceFile } from '../../config/source.ts';
import { lex, normalize } from '../../config/syntax/lex.ts';
import type { Place, Token } from '../../config/syntax/token.ts';
import { DirigentError } from '../../errors.ts';
import { causeOf } from '../../system-errors.ts';
import { commandOutput, readText } from '../input/read-text.ts';
import { expandWildcards, hasWildcards, pathFrom } from './paths.ts';
import { readQueryFile } from './query-file.ts';
import { findRoots } from './roots.ts';

/**
 * Reads a configuration from this machine, with its includes and its QueryFile. The diagnostics are about reading
 * alone. An include that could not be read is left unanswered, so `checkConfig` refuses the source as well.
 */
export function readConfig(
  path: string,
  { allowCommands = false }: { allowCommands?: boolean } = {},
): { source: ConfigSource; diagnostics: Diagnostic[] } {
  const report = new Report();
  const files = new Map<string, SourceFile>();
  const includes: ConfigSource['includes'] = [];
  let characters = 0;

  function add(name: string, read: () => string, at: Place, depth: number): void {
    if (files.has(name) || report.stopped) return;
    const file = normalize({ path: name, text: read() });
    files.set(name, file);
    characters += file.text.length;
    if (depth > MAX_INCLUDE_DEPTH) report.stop(at, `Includes are nested more than ${MAX_INCLUDE_DEPTH} deep.`);
    if (files.size > MAX_FILES) report.stop(at, `The configuration reads more than ${MAX_FILES} files.`);
    if (characters > MAX_CHARACTERS) report.stop(at, `The configuration has more than ${MAX_CHARACTERS} characters.`);
    if (!file.text.includes('@')) return;
    const seen = new Set<string>();
    // Faults in the text are for checkConfig to report.
    const faults = new Report();
    for (const token of lex(file, faults)) {
      if (report.stopped || faults.stopped) return;
      if (token.type !== 'include' || seen.has(token.text)) continue;
      seen.add(token.text);
      const paths = token.text.startsWith('|') ? runCommand(token, depth + 1) : readIncluded(token, depth + 1);
      if (paths) includes.push({ from: name, directive: token.text, paths });
    }
  }

  function readIncluded(token: Token, depth: number): string[] | undefined {
    const directory = dirname(token.file.path);
    let current = pathFrom(directory, token.text);
    try {
      const paths = hasWildcards(token.text) ? expandWildcards(directory, token.text) : [current];
      if (paths.length === 0) report.warn(token, `No file matches ${current}.`);
      for (current of paths) add(current, () => readText(current), token, depth);
      return paths;
    } catch (error) {
      return report.error(token, `Cannot read ${current}: ${causeOf(error)}.`);
    }
  }

  function runCommand(token: Token, depth: number): string[] | undefined {
    if (!allowCommands) {
      return report.error(
        token,
        'This include runs a command, which was not allowed.',
        'Pass --allow-commands to run it.',
      );
    }
    const directory = dirname(token.file.path);
    // Beside the file that names it, so that relative includes in its output start there too.
    const name = join(directory, `<output of ${report.describe(token).split('/').at(-1)}@${token.start}>`);
    try {
      add(name, () => commandOutput(token.text.slice(1), directory), token, depth);
      return [name];
    } catch (error) {
      return report.error(token, `The included command failed: ${causeOf(error)}.`);
    }
  }

  let current = path;
  try {
    const roots = findRoots(path);
    for (current of roots) add(current, () => readText(current), startOf(current), 0);
    const source: ConfigSource = { files: [...files.values()], roots, includes };
    const queryFile = readQueryFile(source, report);
    return { source: queryFile ? { ...source, queryFile } : source, diagnostics: report.diagnostics() };
  } catch (error) {
    if (error instanceof DirigentError) throw error;
    throw new DirigentError('BAD_INPUT', `Cannot read the configuration ${current}: ${causeOf(error)}.`);
  }
}
