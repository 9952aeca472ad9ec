import { createHmac, hash } from 'node:crypto';
import { DirigentError } from '../errors.ts';
import { isSameSecret } from './passwords.ts';

/** A webhook as it arrived. */
export interface Delivery {
  headers: Headers;
  body: Buffer;
}

export type Scheme = 'Standard' | 'GitHub' | 'Token';

const TOLERANCE_SECONDS = 300;
const SECRET_PREFIX = 'whsec_';

/** Whether the sender knows the secret. Every scheme is worked out, so that the time does not tell which one counts. */
export function isAuthentic(scheme: Scheme, secret: string, delivery: Delivery): boolean {
  const results = {
    Standard: hasStandardSignature(secret, delivery),
    GitHub: hasGitHubSignature(secret, delivery),
    Token: hasToken(secret, delivery),
  };
  return results[scheme];
}

/** What tells an authentic delivery from its repeats, if anything does. Throws if it is stale. */
export function deliveryIdOf(scheme: Scheme, { headers, body }: Delivery, now: Date): string | undefined {
  // GitHub signs neither a time nor X-GitHub-Delivery, so whoever replays a body could give it any id.
  if (scheme === 'GitHub') return `sha256:${hash('sha256', body)}`;
  if (scheme === 'Token') return headers.get('idempotency-key') || undefined;

  const timestamp = headers.get('webhook-timestamp') ?? '';
  if (!/^\d+$/.test(timestamp) || Math.abs(now.getTime() / 1000 - Number(timestamp)) > TOLERANCE_SECONDS) {
    throw new DirigentError(
      'UNAUTHENTICATED',
      `webhook-timestamp must be in seconds, and within ${TOLERANCE_SECONDS} of the server's time, ${now.toISOString()}.`,
    );
  }
  return headers.get('webhook-id') ?? undefined;
}

/** X-GitHub-Event is not signed either, so a ping is also known by its body, which is JSON or a form. */
export function isGitHubPing({ headers, body }: Delivery): boolean {
  if (headers.get('x-github-event') === 'ping') return true;
  const text = body.toString();
  try {
    const payload = JSON.parse(text.startsWith('payload=') ? (new URLSearchParams(text).get('payload') ?? '') : text);
    return 'zen' in payload && 'hook_id' in payload;
  } catch {
    return false;
  }
}

/** The headers of an outgoing Standard Webhook, with a signature for each way in which a receiver may read the secret. */
export function signStandardWebhook(secret: string, id: string, now: Date, body: string): Record<string, string> {
  const timestamp = String(Math.floor(now.getTime() / 1000));
  const signatures = standardSignatures(secret, id, timestamp, body);
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': signatures.join(' ') };
}

/** The reference library is not used here: it decodes the body as text, and reads the system clock. */
function hasStandardSignature(secret: string, { headers, body }: Delivery): boolean {
  const id = headers.get('webhook-id') ?? '';
  const expected = standardSignatures(secret, id, headers.get('webhook-timestamp') ?? '', body);
  const offered = headers.get('webhook-signature')?.split(' ') ?? [];
  return offered.some((signature) => expected.some((right) => isSameSecret(signature, right))) && id !== '';
}

function hasGitHubSignature(secret: string, { headers, body }: Delivery): boolean {
  const expected = `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;
  return isSameSecret(headers.get('x-hub-signature-256') ?? '', expected);
}

function hasToken(secret: string, { headers }: Delivery): boolean {
  const [, bearer] = /^Bearer +(.+)$/i.exec(headers.get('authorization') ?? '') ?? [];
  return [bearer, headers.get('x-gitlab-token')].some((token) => token != null && isSameSecret(token, secret));
}

function standardSignatures(secret: string, id: string, timestamp: string, body: Buffer | string): string[] {
  return keysOf(secret).map(
    (key) => `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.`).update(body).digest('base64')}`,
  );
}

/** Without the prefix, the standard's libraries still decode a secret as base64, while other senders use its bytes. */
function keysOf(secret: string): Buffer[] {
  const isPrefixed = secret.startsWith(SECRET_PREFIX);
  const decoded = Buffer.from(isPrefixed ? secret.slice(SECRET_PREFIX.length) : secret, 'base64');
  // A prefix with nothing to decode after it would make the empty key, with which anybody can sign.
  if (isPrefixed && decoded.length > 0) return [decoded];
  return decoded.toString('base64') === secret ? [decoded, Buffer.from(secret)] : [Buffer.from(secret)];
}
