import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import { currentToken, signOut } from './session.ts';

/** The text of an operation, typed by `npm run generate`. */
export type Operation<Result, Variables> = DocumentTypeDecoration<Result, Variables> & { toString(): string };

interface Reply<Result> {
  data?: Result | null;
  errors?: { message: string; extensions?: { code?: string } }[];
}

export class ApiError extends Error {
  /** One of the schema's `ErrorCode`. */
  readonly code: string;
  readonly details: Record<string, unknown>;

  constructor(message: string, { code = 'INTERNAL', ...details }: { code?: string } = {}) {
    super(message);
    this.code = code;
    this.details = details;
  }
}

/** The result of an operation. Any error fails it whole, so that no view shows half of the truth. */
export async function request<Result, Variables>(
  operation: Operation<Result, Variables>,
  variables: NoInfer<Variables>,
  signal?: AbortSignal,
): Promise<Result> {
  const { data, errors: [error] = [] } = await send<Result>({ query: operation.toString(), variables }, signal);
  if (error || !data) throw new ApiError(error?.message ?? 'The reply has no data.', error?.extensions);
  return data;
}

/** The reply as it came. */
export async function send<Result>(body: object, signal?: AbortSignal): Promise<Reply<Result>> {
  const token = currentToken();
  const reply = await post<Reply<Result>>('graphql', body, { authorization: `Bearer ${token}` }, signal);
  const refusal = reply.errors?.find(({ extensions }) => extensions?.code === 'UNAUTHENTICATED');
  if (refusal && token === currentToken()) signOut(refusal.message);
  return reply;
}

/** GraphQL needs a token, so this is the one call that is not GraphQL. */
export async function tokenForPassword(consoleName: string, password: string): Promise<string> {
  const body = { console: consoleName || undefined, password };
  const { secret, detail, code } = await post<{ secret?: string; detail?: string; code?: string }>('v1/logins', body);
  if (!secret) throw new ApiError(detail ?? 'The reply has no token.', { code });
  return secret;
}

/** Makes it harmless to send a request again after its reply was lost. */
export function newIdempotencyKey(): string {
  return `dashboard-${crypto.getRandomValues(new BigUint64Array(2)).join('-')}`;
}

async function post<Json>(path: string, body: object, headers = {}, signal?: AbortSignal): Promise<Json> {
  const unavailable = (message: string): ApiError => new ApiError(message, { code: 'UNAVAILABLE' });
  const response = await fetch(path, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify(body),
    signal,
  }).catch(() => {
    throw unavailable('The server does not answer.');
  });
  const json = await response.json().catch(() => undefined);
  // A gateway's own replies have none of our fields.
  if (!json || !(response.ok || json.errors || json.code))
    throw unavailable(`A gateway answered ${response.status} in place of the server.`);
  return json;
}
