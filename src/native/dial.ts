import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import { pause } from '../pause.ts';
import type { DaemonLogin } from '../protocol/agent/daemons.ts';
import { causeOf } from '../system-errors.ts';
import { Channel, WireError } from './channel.ts';
import { type DaemonKind, DIALECTS, type Dialect, dialectOfFileDaemon } from './dialect.ts';
import { type Greeting, greet, NotGreeted } from './greet.ts';
import { hasAuthority, hasCertificate } from './tls.ts';
import { word } from './words.ts';

export interface Connection {
  channel: Channel;
  /** Starts a sentence. */
  title: string;
  dialect: Dialect;
  /** TLS came before the hello, as it then has to between this daemon and another. */
  tlsFirst: boolean;
  /** Undefined in the clear. */
  cipher: string | undefined;
}

export interface Dialling {
  signal: AbortSignal;
  /** The dialect to try first. */
  likely?: Dialect | undefined;
  /** Told once, if the daemon cannot be reached at first. */
  onRetry?(text: string): void;
}

const TIMEOUTS = { File: 'FD Connect Timeout', Storage: 'SD Connect Timeout' };
/** A daemon that dislikes a hello takes six seconds to say so. */
const LEAST_GREETING_SECONDS = 8;
const LONGEST_PAUSE_SECONDS = 10;

/** So that each connection does not pay for the wrong guess again. It only changes the order of the tries. */
const spoken = new Map<string, Dialect>();

export function titleOf(kind: DaemonKind, { name, address, port }: DaemonLogin): string {
  return `The ${kind} daemon of ${kind === 'File' ? 'Client' : 'Storage'} "${name}" at ${address}:${port}`;
}

/** Connects and authenticates, trying for as long as the login's timeout allows. */
export async function dial(kind: DaemonKind, login: DaemonLogin, dialling: Dialling): Promise<Connection> {
  const title = titleOf(kind, login);
  const place = `${login.address}:${login.port}`;
  const deadline = performance.now() + login.connectSeconds * 1000;
  const failures: WireError[] = [];
  for (const greeting of greetingsFor(kind, login, spoken.get(place) ?? dialling.likely ?? DIALECTS.Bareos)) {
    const socket = await reach(kind, login, deadline, dialling);
    const seconds = Math.max((deadline - performance.now()) / 1000, LEAST_GREETING_SECONDS);
    try {
      const { channel, version } = await within(
        socket,
        seconds,
        dialling.signal,
        greet(new Channel(socket), login, greeting),
      );
      const dialect = kind === 'File' ? dialectOfFileDaemon(version) : greeting.dialect;
      const cipher = channel.socket instanceof TLSSocket ? channel.socket.getCipher().name : undefined;
      spoken.set(place, dialect);
      return { channel, title, dialect, tlsFirst: greeting.tlsFirst, cipher };
    } catch (error) {
      socket.destroy();
      if (error instanceof NotGreeted) failures.push(error);
      else if (error instanceof Silence) throw new Error(`${title} did not answer within ${TIMEOUTS[kind]}.`);
      else throw error instanceof WireError ? new Error(`${title} ${error.message}.`) : error;
    }
  }
  throw new Error(`${title} ${failures[0]?.message}. ${adviceFor(login)}`);
}

/** With TLS Require, nothing is said in the clear unless certificates are set up, by which TLS can follow. */
function greetingsFor(kind: DaemonKind, { tls, director }: DaemonLogin, likely: Dialect): Greeting[] {
  const mayOpenInClear = !tls.enable || !tls.require || hasCertificate(tls) || hasAuthority(tls);
  const dialects = [likely, ...Object.values(DIALECTS).filter((other) => other !== likely)];
  const greetings = dialects.flatMap((dialect) => {
    const hello = dialect.hello(kind, word(director));
    const ways = [...(tls.enable && dialect.tlsFirst ? [true] : []), ...(mayOpenInClear ? [false] : [])];
    return ways.map((tlsFirst) => ({ dialect, hello, tlsFirst }));
  });
  return greetings.filter(
    (one, place) =>
      place === greetings.findIndex(({ hello, tlsFirst }) => hello === one.hello && tlsFirst === one.tlsFirst),
  );
}

function adviceFor({ tls, director }: DaemonLogin): string {
  const check = `Check the password, and that the daemon has a Director named "${director}".`;
  return tls.enable
    ? `${check} A daemon without TLS needs TLS Enable = no here.`
    : `${check} It may require TLS, which is off here.`;
}

async function reach(
  kind: DaemonKind,
  login: DaemonLogin,
  deadline: number,
  { signal, onRetry }: Dialling,
): Promise<Socket> {
  for (let wait = 0.5; ; wait = Math.min(wait * 2, LONGEST_PAUSE_SECONDS)) {
    signal.throwIfAborted();
    const left = (): number => (deadline - performance.now()) / 1000;
    const socket = connect({
      host: login.address,
      port: login.port,
      localAddress: login.sourceAddress,
      noDelay: true,
      // Without a Heartbeat Interval too, so that a host that has vanished is noticed.
      keepAlive: true,
      keepAliveInitialDelay: Math.min(login.heartbeatSeconds || 300, 32_767) * 1000,
    });
    try {
      await within(socket, Math.max(left(), LEAST_GREETING_SECONDS), signal, once(socket, 'connect'));
      return socket;
    } catch (error) {
      signal.throwIfAborted();
      const cause =
        error instanceof Silence ? 'no answer' : causeOf(error instanceof AggregateError ? error.errors[0] : error);
      if (left() <= 0)
        throw new Error(`${titleOf(kind, login)} could not be reached within ${TIMEOUTS[kind]}: ${cause}.`);
      if (wait < 1) onRetry?.(`${titleOf(kind, login)} cannot be reached: ${cause}. Trying until ${TIMEOUTS[kind]}.`);
      await pause(Math.min(wait, left()), signal);
    }
  }
}

class Silence extends Error {}

/** Ends the socket if the step takes too long, or the signal aborts. */
async function within<Result>(
  socket: Socket,
  seconds: number,
  signal: AbortSignal,
  step: Promise<Result>,
): Promise<Result> {
  const done = new AbortController();
  const limit = pause(seconds, AbortSignal.any([signal, done.signal])).then(() => {
    if (!done.signal.aborted) socket.destroy();
    throw signal.aborted ? signal.reason : new Silence();
  });
  try {
    return await Promise.race([limit, step]);
  } finally {
    done.abort();
  }
}
