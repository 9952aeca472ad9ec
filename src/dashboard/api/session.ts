import { useSyncExternalStore } from 'react';
import { recall, store } from '../storage.ts';

const KEY = 'session';
/** Even a token that never expires is forgotten after this. */
const SESSION_MS = 12 * 3600_000;

interface Session {
  token?: string;
  /** Why the last one ended, unless the user ended it. */
  notice?: string;
}

const listeners = new Set<() => void>();
let session = storedSession();

// Signing in or out in one tab does so in all.
addEventListener('storage', () => {
  const stored = storedSession();
  if (stored.token !== session.token) publish(stored);
});

export function currentToken(): string | undefined {
  return session.token;
}

export function useSession(): Session {
  return useSyncExternalStore(onSessionChange, () => session);
}

export function onSessionChange(listener: () => void): () => void {
  listeners.add(listener);
  return (): void => void listeners.delete(listener);
}

export function signIn(token: string): void {
  store(KEY, `${Date.now() + SESSION_MS} ${token}`);
  publish({ token });
}

export function signOut(notice?: string): void {
  store(KEY, undefined);
  publish({ notice });
}

/** A link has it in the fragment, which no server sees. It is taken out of the address at once. */
export function takeTokenFromLink(): void {
  if (!location.hash.startsWith('#token=')) return;
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  location.replace('#/');
  if (token) signIn(token);
}

function storedSession(): Session {
  const [until, token] = recall(KEY)?.split(' ') ?? [];
  if (Number(until) > Date.now()) return { token };
  store(KEY, undefined);
  return {};
}

function publish(next: Session): void {
  session = next;
  for (const listener of listeners) listener();
}
