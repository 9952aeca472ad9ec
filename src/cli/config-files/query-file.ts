import { homedir } from 'node:os';
import { dirname } from 'node:path';
import { Report } from '../../config/report.ts';
import type { ConfigSource, SourceFile } from '../../config/source.ts';
import { squash } from '../../config/spelling.ts';
import { parse } from '../../config/syntax/parse.ts';
import { isText, type Token } from '../../config/syntax/token.ts';
import { causeOf } from '../../system-errors.ts';
import { readText } from '../input/read-text.ts';
import { pathFrom } from './paths.ts';

/** The QueryFile that the Director names, if it names one and that can be read. */
export function readQueryFile(source: ConfigSource, report: Report): SourceFile | undefined {
  const value = findValue(source);
  if (!value) return undefined;
  const path = pathFrom(dirname(value.file.path), expandVariables(value.text));
  try {
    return { path, text: readText(path) };
  } catch (error) {
    report.warn(
      value,
      `Cannot read the QueryFile ${path}: ${causeOf(error)}.`,
      'A server keeps the text that it has for this QueryFile, or else offers its own queries.',
    );
    return undefined;
  }
}

function findValue(source: ConfigSource): Token | undefined {
  // Faults in the text are for checkConfig to report.
  for (const { keyword, block } of parse(source, new Report())) {
    if (squash(keyword.text) !== 'director') continue;
    const [value] = block?.findLast((statement) => squash(statement.keyword.text) === 'queryfile')?.value ?? [];
    return value && isText(value) ? value : undefined;
  }
  return undefined;
}

function expandVariables(path: string): string {
  return path
    .replace(/^~(?=\/)/, () => homedir())
    .replace(/\$(?:(\w+)|\{(\w+)\})/g, (written, bare, braced) => process.env[bare ?? braced] ?? written);
}
