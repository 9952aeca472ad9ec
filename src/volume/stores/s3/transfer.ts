import http from 'node:http';
import https from 'node:https';
import { DirigentError, messageOf } from '../../../errors.ts';
import { persist } from '../../../protocol/client.ts';
import type { ReadBroker } from './broker.ts';

export interface Transfer {
  method: 'GET' | 'PUT';
  /** `renew` says that S3 has refused the last one. */
  url(renew: boolean): Promise<string>;
  headers: Record<string, string | number>;
  body?: Buffer;
  /** For a GET: the reply must fill this exactly. */
  into?: Buffer;
  signal: AbortSignal;
}

interface Reply {
  status: number;
  headers: http.IncomingHttpHeaders;
  /** The start of an error's body. */
  text: string;
}

const SILENCE_MS = 30_000;
/** An expired URL or a part damaged on its way is refused once. A missing permission is refused every time. */
const MAX_REFUSALS = 5;
const MAX_ERROR_TEXT = 4096;

/** One request to a presigned URL, repeated until it succeeds. No error quotes the URL, which is a credential. */
export function transfer(broker: ReadBroker, request: Transfer): Promise<http.IncomingHttpHeaders> {
  let refusals = 0;
  const attempt = async (): Promise<http.IncomingHttpHeaders> => {
    const url = new URL(await request.url(refusals > 0));
    const reply = await exchange(url, request).catch((error: unknown) => {
      throw new DirigentError('UNAVAILABLE', `the request to ${url.host} failed: ${messageOf(error)}`);
    });
    if (reply.status < 300) return reply.headers;
    const isBusy = reply.status >= 500 || reply.status === 429;
    const code = isBusy || ++refusals < MAX_REFUSALS ? 'UNAVAILABLE' : 'CONFLICT';
    throw new DirigentError(code, `${url.host} answered ${describe(reply)}`);
  };
  return persist(broker.patienceSeconds, attempt, () => {
    request.signal.throwIfAborted();
    broker.giveUp();
  });
}

function exchange(url: URL, { method, headers, body, into, signal }: Transfer): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const options = { method, headers, signal, timeout: SILENCE_MS };
    const request = (url.protocol === 'https:' ? https : http).request(url, options, (response) => {
      receive(response, into).then((reply) => {
        // S3 may refuse a part before it has all of it.
        if (!request.writableFinished) request.destroy();
        resolve(reply);
      }, reject);
    });
    request.on('timeout', () => request.destroy(new Error(`nothing came for ${SILENCE_MS / 1000} seconds`)));
    request.on('error', reject).end(body);
  });
}

async function receive(response: http.IncomingMessage, into: Buffer | undefined): Promise<Reply> {
  const { statusCode: status = 500, headers } = response;
  const target = status < 300 ? into : undefined;
  let text = '';
  let length = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if (target && length + chunk.length > target.length) throw new Error('more came than the range that was asked for');
    if (target) length += chunk.copy(target, length);
    else if (text.length < MAX_ERROR_TEXT) text += chunk.toString();
  }
  if (target && length < target.length) throw new Error(`only ${length} of ${target.length} bytes came`);
  return { status, headers, text };
}

function describe({ status, text }: Reply): string {
  const field = (name: string): string | undefined => new RegExp(`<${name}>([^<]{1,300})<`).exec(text)?.[1];
  const message = field('Message')?.replace(/\.$/, '');
  return `${status} ${field('Code') ?? http.STATUS_CODES[status]}${message ? ` (${message})` : ''}`;
}
