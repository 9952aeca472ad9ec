import { useMemo, useSyncExternalStore } from 'react';

// A view's address is in the fragment, so the server has one page to serve and no path of the API is taken.

type Parameters = Record<string, string | readonly string[] | null | undefined>;

interface Place {
  /** The parts of the path, decoded. */
  path: string[];
  parameters: URLSearchParams;
}

export function hrefOf(path: readonly (string | number)[], parameters: Parameters = {}): string {
  const pairs = Object.entries(parameters).flatMap(([name, value]) =>
    typeof value === 'object' ? (value ?? []).map((item) => [name, item]) : value ? [[name, value]] : [],
  );
  const query = new URLSearchParams(pairs).toString().replaceAll('%2F', '/');
  return `#/${path.map(encodeURIComponent).join('/')}${query && `?${query}`}`;
}

export function placeOf(hash: string): Place {
  const [, path = '', query = ''] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  return { path: path.split('/').filter(Boolean).map(decode), parameters: new URLSearchParams(query) };
}

export function usePlace(): Place {
  const hash = useSyncExternalStore(onNavigation, () => location.hash);
  return useMemo(() => placeOf(hash), [hash]);
}

/** The present address, with some parameters changed. */
export function hrefWith(changes: Parameters): string {
  const { path, parameters } = placeOf(location.hash);
  return hrefOf(path, { ...Object.fromEntries(parameters), ...changes });
}

export function go(href: string): void {
  location.assign(href);
}

/** For filters, which should not each take a step of the Back button. */
export function refine(changes: Parameters): void {
  location.replace(hrefWith(changes));
}

/** An id or a revision's number, if the text is one. */
export function numberIn(text: string | null | undefined): number | undefined {
  return /^[1-9]\d{0,8}$/.test(text ?? '') ? Number(text) : undefined;
}

/** A parameter that has to be one of some words. Any other counts as not given. */
export function wordIn<Word extends string>(words: readonly Word[], text: string | null | undefined): Word | undefined {
  return words.find((word) => word === text);
}

function onNavigation(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return (): void => removeEventListener('hashchange', listener);
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
