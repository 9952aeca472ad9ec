import type { ValueType } from '../values/value-type.ts';
import { HONOURED, type Support } from './status.ts';

interface Traits<T = unknown> {
  required?: true;
  default?: T;
  aliases?: readonly string[];
  /** A Job's values come on top of those of its JobDefs, rather than in their place. */
  accumulates?: true;
}

interface Valued<Form, T> {
  form: Form;
  type: ValueType<T>;
  support: Support<T>;
}

interface Blocks<T> {
  form: 'blocks';
  table: T;
  support: Support;
}

export type Directive = (Valued<'one' | 'each' | 'list', unknown> | Blocks<Table>) &
  Traits & {
    /** A block that Bareos wants written as `Keyword = { ... }`. */
    equals?: true;
  };

export interface Table {
  readonly [name: string]: Directive;
}

/** The values of a resource or block, for code that follows a table rather than knowing its directives. */
export type Values = Record<string, unknown>;

/** A single value. Written twice, the later one counts. */
export function one<T, const More extends Traits<T> = object>(
  type: ValueType<T>,
  support: Support<NoInfer<T>>,
  more?: More,
): Valued<'one', T> & NoInfer<More> {
  return Object.assign({ form: 'one' as const, type, support }, more);
}

/** An array, with one item for each time that the directive is written. */
export function each<T, const More extends Traits<T[]> = object>(
  type: ValueType<T>,
  support: Support<NoInfer<T>>,
  more?: More,
): Valued<'each', T> & NoInfer<More> {
  return Object.assign({ form: 'each' as const, type, support }, more);
}

/** Like `each`, and commas separate items too. */
export function list<T>(type: ValueType<T>, support: Support<NoInfer<T>>): Valued<'list', T> {
  return { form: 'list', type, support };
}

/** An array of blocks in braces, which have directives of their own. */
export function blocks<T extends Table, const More extends Traits<[]> & { equals?: true } = object>(
  table: T,
  more?: More,
): Blocks<T> & NoInfer<More> {
  return Object.assign({ form: 'blocks' as const, table, support: HONOURED }, more);
}

/** The values that a directive has, whether it takes one or many. */
export function itemsOf(value: unknown): unknown[] {
  if (value === undefined) return [];
  return Array.isArray(value) ? value : [value];
}

export function blocksIn(value: unknown): Values[] {
  return itemsOf(value).filter((item): item is Values => typeof item === 'object' && item !== null);
}

type ValueOf<D> = D extends { form: infer Form; type: ValueType<infer T> } ? (Form extends 'one' ? T : T[]) : never;

type Certain<T> = { [N in keyof T]: T[N] extends { required: true } | { default: unknown } ? N : never }[keyof T];

type AllSettings<T> = { -readonly [N in keyof T]: T[N] extends { table: infer U } ? SettingsOf<U>[] : ValueOf<T[N]> };

export type SettingsOf<T> = Pick<AllSettings<T>, Certain<T>> & Partial<Omit<AllSettings<T>, Certain<T>>>;

export type DeclaredOf<T> = {
  -readonly [N in keyof T]?: T[N] extends { table: infer U } ? DeclaredOf<U>[] : ValueOf<T[N]>;
};
