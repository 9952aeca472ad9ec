import { DirigentError } from '../errors.ts';
import { call, persist, type Server } from '../protocol/client.ts';
import type { Endpoint, Input, Reply } from '../protocol/endpoint.ts';
import { MAX_PAGE_SIZE } from '../protocol/limits.ts';
import type { PageJson } from '../protocol/rest/pages.ts';

export const DEFAULT_PORT = 9110;
export const DEFAULT_URL = `http://127.0.0.1:${DEFAULT_PORT}`;
/** All that a token can hold, and a header can carry. */
export const TOKEN_FORM = /^[\x21-\x7e]+$/;
const PATIENCE_SECONDS = 60;

export function urlFromEnvironment(): string {
  const url = process.env.DIRIGENT_URL || DEFAULT_URL;
  if (!/^https?:\/\//.test(url) || !URL.canParse(url)) {
    throw new DirigentError('BAD_INPUT', `DIRIGENT_URL must be like ${DEFAULT_URL}, not "${url}".`);
  }
  return url;
}

export function serverFromEnvironment(): Server {
  const url = urlFromEnvironment();
  const token = process.env.DIRIGENT_TOKEN?.trim();
  if (!token) {
    throw new DirigentError(
      'UNAUTHENTICATED',
      'Set DIRIGENT_TOKEN. "dirigent serve" keeps the admin\'s in admin.token, in its data directory.',
    );
  }
  if (!TOKEN_FORM.test(token))
    throw new DirigentError('UNAUTHENTICATED', 'DIRIGENT_TOKEN holds a space or another character that no token has.');
  return { url, token };
}

export function ask<E extends Endpoint>(endpoint: E, input: Input<E>): Promise<Reply<E>> {
  return call(serverFromEnvironment(), endpoint, input);
}

/** An `ask` for long work. Once the server has answered, it is waited for if it goes away. */
export function askPatiently(signal?: AbortSignal): typeof ask {
  const server = serverFromEnvironment();
  let patience = 0;
  return async (endpoint, input) => {
    const reply = await persist(
      patience,
      () => call(server, endpoint, input),
      () => signal?.throwIfAborted(),
    );
    patience = PATIENCE_SECONDS;
    return reply;
  };
}

type AskPage<Item> = (page: { first: number; after?: string }) => Promise<PageJson<Item>>;

export async function askAll<Item>(askPage: AskPage<Item>): Promise<Item[]> {
  return (await askUpTo(Infinity, askPage)).items;
}

/** The first `limit` items of a list. A page may come back short, or empty, before the last. */
export async function askUpTo<Item>(
  limit: number,
  askPage: AskPage<Item>,
): Promise<{ items: Item[]; truncated: boolean }> {
  const items: Item[] = [];
  for (let after: string | undefined; ; ) {
    const page = await askPage({ first: Math.min(limit - items.length, MAX_PAGE_SIZE), after });
    items.push(...page.items);
    if (!page.hasNextPage || items.length >= limit) return { items, truncated: page.hasNextPage };
    after = page.endCursor ?? undefined;
  }
}
