import { messageOf } from '../../errors.ts';
import { MAX_REGEX_LENGTH } from '../limits.ts';
import { compilePosixRegex } from '../posix-regex.ts';
import { cite } from '../spelling.ts';
import { asWritten, type Token } from '../syntax/token.ts';
import { parseSize } from '../units.ts';
import { text } from './text.ts';
import type { Complaints } from './value-type.ts';

export const FILE_NAME = text('path', (token, complain) => {
  if (token.text === '') complain.error(token, 'A path cannot be empty.');
  else if (token.type === 'word' && token.text.includes('\\')) {
    complain.error(token, 'A path with a backslash must be quoted.', 'Use forward slashes, on Windows too.');
  } else warnOfLostBackslash(token, complain);
});

export const WILDCARD = text('wildcard', warnOfLostBackslash);

export const REGEX = text('regular expression', (token, complain) => {
  warnOfLostBackslash(token, complain);
  const problem = regexProblem(token.text);
  if (problem) complain.error(token, `${cite(token.text)} is not a valid regular expression: ${problem}.`);
});

export const SIZE_RANGE = text('size, <size, >size or size-size', (token, complain) => {
  const bounds = /^[<>]/.test(token.text) ? [token.text.slice(1)] : token.text.split('-');
  if (bounds.length > 2 || bounds.some((bound) => parseSize(bound) === undefined)) {
    complain.error(token, `Expected a size such as 1M, <1M, >1M or 1M-2M, but found ${cite(token.text)}.`);
  }
});

function warnOfLostBackslash(token: Token, complain: Complaints): void {
  if (
    token.type === 'string' &&
    asWritten(token)
      .replace(/\\["\\]/g, '')
      .includes('\\')
  ) {
    const message = `A single backslash is dropped inside quotes, so this reads as ${cite(token.text)}.`;
    complain.warn(token, message, 'Write two backslashes to keep one.');
  }
}

function regexProblem(pattern: string): string | undefined {
  if (pattern.length > MAX_REGEX_LENGTH) return `it is longer than ${MAX_REGEX_LENGTH} characters`;
  try {
    compilePosixRegex(pattern);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
