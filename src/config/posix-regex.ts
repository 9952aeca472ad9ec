import { RE2JS } from 're2js';
import { messageOf } from '../errors.ts';

/** What POSIX and RE2 read differently: bracket expressions, escapes, `{,n}`, and Perl's `(?`. */
const DIFFERENT = /\[(\^?)(\]?(?:\[:[a-z]+:\]|[^\]])*)\]|\\(.)|\{,(?=\d+\})|\(\?/gsu;
const GNU_ESCAPES: Record<string, string> = { '<': '\\b', '>': '\\b', '`': '\\A', "'": '\\z' };

/** A POSIX extended regular expression that searches in linear time. Throws the bare reason if it is not valid. */
export function compilePosixRegex(pattern: string, ignoreCase = false, flags = 0): RE2JS {
  const translated = pattern.replace(DIFFERENT, translate);
  try {
    return RE2JS.compile(translated, flags | RE2JS.DOTALL | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0));
  } catch (error) {
    // RE2 quotes the translation, which nobody wrote.
    throw new Error(messageOf(error).replace(/^error parsing regexp: |: `.*/gs, ''));
  }
}

function translate(whole: string, negation?: string, members?: string, escaped?: string): string {
  if (whole === '(?') throw new Error('"(?" is not POSIX syntax');
  if (members !== undefined) {
    return `[${negation}${members.replace(/\[:[a-z]+:\]|[[\]\\]/g, (member) => (member.length === 1 ? `\\${member}` : member))}]`;
  }
  if (escaped === undefined) return '{0,';
  if (/[1-9]/.test(escaped)) throw new Error('back-references are not supported');
  return /[wWsSbB]/.test(escaped) ? whole : (GNU_ESCAPES[escaped] ?? RE2JS.quote(escaped));
}
