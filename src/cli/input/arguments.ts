import { InvalidArgumentError, Option } from 'commander';
import { MAX_INTEGER } from '../../protocol/limits.ts';
import { findWord, titleOf } from '../../protocol/vocabulary.ts';

export const csvOption = new Option('--csv', 'print CSV that is safe to open in a spreadsheet');

export function integer(max = MAX_INTEGER, min = 0): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > max || Number(text) < min) {
      throw new InvalidArgumentError(`Give a whole number ${min > 0 ? `from ${min} ` : 'up '}to ${max}.`);
    }
    return Number(text);
  };
}

/** Takes any case and spelling: `Incremental`, `if-newer`. */
export function oneOf<Word extends string>(words: readonly Word[]): (text: string) => Word {
  return (text) => {
    const word = findWord(words, text);
    if (!word) throw new InvalidArgumentError(`Choose from ${words.map(titleOf).join(', ')}.`);
    return word;
  };
}

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function integers(text: string, earlier: number[] = []): number[] {
  return [...earlier, integer()(text)];
}
