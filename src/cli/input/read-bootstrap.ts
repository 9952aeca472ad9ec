import { type BootstrapRecord, parseBootstrap } from '../../bootstrap/parse.ts';
import { DirigentError } from '../../errors.ts';
import { causeOf } from '../../system-errors.ts';
import { readText } from './read-text.ts';

/** Parsed here even if the server will do so again, so that an error names the file. */
export function readBootstrap(path: string): { text: string; records: BootstrapRecord[] } {
  let text: string;
  try {
    text = readText(path);
  } catch (error) {
    throw new DirigentError('BAD_INPUT', `Could not read ${path}: ${causeOf(error)}.`);
  }
  return { text, records: parseBootstrap(text, path) };
}
