import type { z } from 'zod';
import { DirigentError } from '../../errors.ts';
import { findWord } from '../../protocol/vocabulary.ts';

const MAX_ISSUES = 5;

export function parseInput(part: string, schema: z.ZodType | undefined, value: unknown): unknown {
  let result = schema?.safeParse(value);
  if (result?.error) {
    for (const issue of result.error.issues) respell(value, issue);
    result = schema?.safeParse(value);
  }
  if (!result?.error) return result?.data;
  const issues = result.error.issues
    .slice(0, MAX_ISSUES)
    .map(({ path, message }) => `${[part, ...path].join('.')}: ${message}`);
  throw new DirigentError('BAD_INPUT', issues.join('; '));
}

/** Takes `Full` for `FULL`, as the command does. The schemas stay plain enums, for the OpenAPI document. */
function respell(input: unknown, issue: z.core.$ZodIssue): void {
  const key = issue.path.at(-1);
  if (issue.code !== 'invalid_value' || key === undefined) return;
  const holder = issue.path.slice(0, -1).reduce((outer, step) => Object(outer)[step], input);
  if (typeof holder !== 'object' || holder === null) return;
  const given: unknown = Reflect.get(holder, key);
  const word = typeof given === 'string' && findWord(issue.values.map(String), given);
  if (word) Reflect.set(holder, key, word);
}
