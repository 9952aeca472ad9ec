import { LEVELS } from '../config/levels.ts';
import { cite } from '../config/spelling.ts';
import { parseDuration } from '../config/units.ts';
import { isEquals, RunLineError, type Word } from './words.ts';

const MAX_PRIORITY = 2 ** 31 - 1;

const READERS = {
  Level: readLevel,
  Pool: readName,
  FullPool: readName,
  IncrementalPool: readName,
  DifferentialPool: readName,
  NextPool: readName,
  Storage: readName,
  Messages: readName,
  Priority: readPriority,
  Accurate: readBoolean,
  SpoolData: readBoolean,
  MaxRunSchedTime: readSeconds,
};
const KEYS = Object.keys(READERS) as (keyof typeof READERS)[];

/** What a Run line sets in place of the Job's own directives. */
export type Overrides = { [Key in keyof typeof READERS]?: ReturnType<(typeof READERS)[Key]> };

/** Reads the overrides that begin a line, and returns the words after them. Of two for one directive, the last counts. */
export function readOverrides(words: readonly Word[]): { overrides: Overrides; rest: Word[] } {
  const overrides: Overrides = {};
  let index = 0;
  for (let word = words[index]; word; word = words[index]) {
    const key = find(KEYS, word);
    if (key) {
      const value = words[index + 2];
      if (!isEquals(words[index + 1]) || !value?.text || isEquals(value)) {
        throw new RunLineError(word, `${key} must be followed by "=" and a value.`);
      }
      Object.assign(overrides, { [key]: READERS[key](value) });
      index += 3;
    } else if (isEquals(words[index + 1])) {
      throw new RunLineError(word, `${cite(word.text)} cannot be set in a Run line. These can: ${KEYS.join(', ')}.`);
    } else if (find(LEVELS, word)) {
      overrides.Level = readLevel(word);
      index += 1;
    } else {
      break;
    }
  }
  return { overrides, rest: words.slice(index) };
}

export function isOverride(word: Word): boolean {
  return find([...KEYS, ...LEVELS], word) !== undefined;
}

function find<Name extends string>(names: readonly Name[], { text }: Word): Name | undefined {
  return names.find((name) => name.toLowerCase() === text.toLowerCase());
}

function readLevel(word: Word): (typeof LEVELS)[number] {
  const level = find(LEVELS, word);
  if (!level) throw new RunLineError(word, `${cite(word.text)} is not a level. Choose from: ${LEVELS.join(', ')}.`);
  return level;
}

function readName({ text }: Word): string {
  return text;
}

/** As in Bareos, 0 leaves the Job's own priority in force. */
function readPriority(word: Word): number | undefined {
  if (!/^\d+$/.test(word.text) || Number(word.text) > MAX_PRIORITY) {
    throw new RunLineError(word, `${cite(word.text)} is not a priority: a whole number up to ${MAX_PRIORITY}.`);
  }
  return Number(word.text) || undefined;
}

function readBoolean(word: Word): boolean {
  if (find(['yes', 'true'], word)) return true;
  if (find(['no', 'false'], word)) return false;
  throw new RunLineError(word, `Expected yes or no, not ${cite(word.text)}.`);
}

function readSeconds(word: Word): number {
  const seconds = parseDuration(word.text);
  if (seconds === undefined) throw new RunLineError(word, `${cite(word.text)} is not a duration such as "2 hours".`);
  return seconds;
}
