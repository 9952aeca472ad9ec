import { RE2JS } from 're2js';
import { checkLength, DirigentError, messageOf } from '../errors.ts';
import { MAX_REGEX_LENGTH } from './limits.ts';
import { compilePosixRegex } from './posix-regex.ts';

/** How a restore changes the saved paths. `regexWhere` stands alone. */
export interface Renaming {
  regexWhere?: string | undefined;
  stripPrefix?: string | undefined;
  addPrefix?: string | undefined;
  addSuffix?: string | undefined;
}

/** Takes and gives a path with one character for each byte. A directory's ends in a slash. */
export type Rename = (path: string) => string;

const SEPARATORS = '!:;|,&%=~/#';
const MAX_EXPRESSIONS = 32;
/** Past this no system takes a path, so further expressions need not make it longer still. */
const MAX_PATH_BYTES = 4096;

/** Undefined if it renames nothing. As in Bareos, RegexWhere overrides the other three. */
export function renamingOfJob(
  settings: Partial<Record<'RegexWhere' | 'StripPrefix' | 'AddPrefix' | 'AddSuffix', string>>,
): Renaming | undefined {
  const { RegexWhere, StripPrefix, AddPrefix, AddSuffix } = settings;
  if (RegexWhere) return { regexWhere: RegexWhere };
  const given = { stripPrefix: StripPrefix, addPrefix: AddPrefix, addSuffix: AddSuffix };
  const entries = Object.entries(given).filter(([, text]) => text);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

const TITLES: Record<keyof Renaming, string> = {
  regexWhere: 'RegexWhere',
  stripPrefix: 'Strip Prefix',
  addPrefix: 'Add Prefix',
  addSuffix: 'Add Suffix',
};

/** To follow the directory that a restore goes to, in a sentence. */
export function describeRenaming(renaming: Renaming = {}): string {
  return Object.entries(renaming)
    .map(([name, text]) => `, with ${TITLES[name as keyof Renaming]} "${text}"`)
    .join('');
}

/** Throws if a part of it is not valid. The names that it gives may be anything: the caller has to check them. */
export function compileRenaming({ regexWhere, stripPrefix, addPrefix, addSuffix }: Renaming): Rename {
  const steps: Rename[] = [];
  if (regexWhere !== undefined) steps.push(...parseRegexWhere(bytesOf('RegexWhere', regexWhere)));
  if (stripPrefix !== undefined) {
    const prefix = fold(directoryOf('Strip Prefix', stripPrefix));
    steps.push((path) => (fold(`${path}/`).startsWith(`${prefix}/`) ? path.slice(prefix.length) : path));
  }
  if (addSuffix !== undefined) {
    const suffix = bytesOf('Add Suffix', addSuffix);
    if (suffix.includes('/')) throw invalid('Add Suffix cannot hold a slash');
    steps.push((path) => (path === '' || path.endsWith('/') ? path : path + suffix));
  }
  if (addPrefix !== undefined) {
    const prefix = directoryOf('Add Prefix', addPrefix);
    steps.push((path) => prefix + path);
  }
  return (saved) => steps.reduce((path, step) => (path.length > MAX_PATH_BYTES ? path : step(path)), saved);
}

/** Text is UTF-8, and `\xe4` is that one byte. */
function bytesOf(what: string, text: string): string {
  checkLength(what, text, MAX_REGEX_LENGTH);
  if (text === '') throw invalid(`${what} is empty`);
  if (/[\0\p{Cs}]/u.test(text)) throw invalid(`${what} holds a character that no path can`);
  return Buffer.from(text)
    .toString('latin1')
    .replace(/\\\\|\\x([89a-f][\da-f])/g, (whole, hex) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : whole,
    );
}

/** With a slash before each name, and none at the end. */
function directoryOf(what: string, text: string): string {
  const names = bytesOf(what, text).split('/');
  if (names.includes('..')) throw invalid(`${what} cannot hold ".."`);
  return names.map((name) => (name === '' || name === '.' ? '' : `/${name}`)).join('');
}

function fold(bytes: string): string {
  return bytes.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

/** `!search!replacement!i`, several with commas between them. */
function parseRegexWhere(text: string): Rename[] {
  const steps: Rename[] = [];
  for (let rest = text; rest !== ''; ) {
    const what = `Expression ${steps.length + 1} of RegexWhere`;
    if (steps.length === MAX_EXPRESSIONS) throw invalid(`RegexWhere has more than ${MAX_EXPRESSIONS} expressions`);
    const separator = rest.charAt(0);
    if (!SEPARATORS.includes(separator)) throw invalid(`${what} must start with one of ${SEPARATORS}`);
    const field = `((?:\\\\.|[^\\\\${separator}])*)[${separator}]`;
    const [whole, search = '', replacement = '', options = ''] =
      new RegExp(`^.${field}${field}([ig]*)(?:,|$)`, 's').exec(rest) ?? [];
    if (whole === undefined) throw invalid(`${what} must be like !search!replacement! or !search!replacement!i`);
    // An escaped | has to stay one, or it would mean "or".
    const pattern = search.replace(/\\(.)/gs, (pair, next) => (next === separator && next !== '|' ? next : pair));
    steps.push(substitution(what, pattern, replacement, options.includes('i')));
    rest = rest.slice(whole.length);
  }
  return steps;
}

/** Replaces the first match only, as Bareos does even with `g`. */
function substitution(what: string, pattern: string, replacement: string, ignoreCase: boolean): Rename {
  let regex: RE2JS;
  try {
    regex = compilePosixRegex(withoutCase(pattern), ignoreCase, RE2JS.LONGEST_MATCH);
  } catch (error) {
    throw invalid(`${what} is not valid: ${messageOf(error)}`);
  }
  const fill = (group: (number: number) => string): string =>
    replacement.replace(/[$\\](\d)|\\([\\!:;|,&%=~/#$])/g, (_, digit, quoted) => quoted ?? group(Number(digit)));
  fill((number) => {
    if (number > regex.groupCount()) throw invalid(`${what} has no group for $${number}`);
    return '';
  });
  return (path) => {
    const matcher = regex.matcher(withoutCase(path));
    if (!matcher.find()) return path;
    const filled = fill((number) => path.slice(matcher.start(number), matcher.end(number)));
    return path.slice(0, matcher.start()) + filled + path.slice(matcher.end());
  };
}

/** Moves the bytes past ASCII to private characters, lest they be taken for Latin-1 letters and folded. */
function withoutCase(bytes: string): string {
  return bytes.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xe000 + byte.charCodeAt(0)));
}

function invalid(message: string): DirigentError {
  return new DirigentError('BAD_INPUT', `${message}.`);
}
