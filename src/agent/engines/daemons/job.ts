import { once } from 'node:events';
import { messageOf } from '../../../errors.ts';
import { dial } from '../../../native/dial.ts';
import type { DaemonKind, Dialect } from '../../../native/dialect.ts';
import { Signal } from '../../../native/signals.ts';
import { word } from '../../../native/words.ts';
import { pause } from '../../../pause.ts';
import type { DaemonLogin } from '../../../protocol/agent/daemons.ts';
import { MAX_LOG_TEXT } from '../../../protocol/agent/lease.ts';
import type { DaemonsTask } from '../../../protocol/agent/tasks.ts';
import type { ListReader } from '../../file-lists/read.ts';
import type { RunCaller } from '../../lease.ts';
import type { Reporter } from '../reporter.ts';
import type { Tally } from '../tally.ts';
import { errand } from './errand.ts';
import { type JobEnd, type Listener, LostDaemon, Peer } from './peer.ts';
import { watch } from './watch.ts';

/** What the daemons engine is given for one run. */
export interface RunContext {
  task: DaemonsTask;
  call: RunCaller;
  reporter: Reporter;
  tally: Tally;
  readList: ListReader;
  stop: AbortSignal;
}

/** Bareos's numbers for the types of message. */
const FATAL = new Set([1, 3, 11]);
const PROBLEM = new Set([4, 8]);
const NOTABLE = new Set([5, 10, 15]);
/** Bacula tells the next job of every stranger that has called since the last. */
const SECURITY = 14;
/** Terminated, with warnings, or with differences. */
const GOOD_ENDS = 'TWD';
const CANCEL_SECONDS = 5;
const UNWIND_SECONDS = 15;
const MAX_COMPLAINT = 600;

/** One job of a File daemon, and those of the Storage daemons that it works with. The first failure ends them all. */
export class Job implements Listener {
  readonly context: RunContext;
  readonly peers: Peer[] = [];
  readonly signal: AbortSignal;
  /** Aborts when the job is over, however it ended. */
  readonly over: AbortSignal;
  /** Sees the text of each message of the daemons. */
  onMessage = (_text: string): void => undefined;
  readonly #failure = new AbortController();
  readonly #over = new AbortController();
  readonly #complaints = { fatal: '', other: '' };

  constructor(context: RunContext) {
    this.context = context;
    this.signal = AbortSignal.any([context.stop, this.#failure.signal]);
    this.over = AbortSignal.any([this.signal, this.#over.signal]);
  }

  /** Leaves no daemon at work, whatever happens. */
  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      this.signal.throwIfAborted();
      const failed = once(this.signal, 'abort', { signal: this.#over.signal }).then(() =>
        Promise.reject(this.signal.reason),
      );
      void watch(this).catch((error: unknown) => this.fail(error));
      return await Promise.race([work(), failed]);
    } catch (error) {
      this.fail(error);
      await this.#unwind();
      throw this.#explain(this.signal.reason);
    } finally {
      this.#over.abort();
      for (const { connection } of this.peers) connection.channel.close();
    }
  }

  async open(kind: DaemonKind, login: DaemonLogin, likely?: Dialect): Promise<Peer> {
    const { log } = this.context.reporter;
    const connection = await dial(kind, login, {
      signal: this.signal,
      likely,
      onRetry: (text) => log('WARNING', text),
    });
    const peer = new Peer(kind, login, connection, this);
    this.peers.push(peer);
    // The job may have ended just as the daemon answered.
    if (this.over.aborted) connection.channel.close();
    const { title, dialect, cipher } = connection;
    if (cipher) log('INFO', `${title} is ${dialect.name}'s. The connection is encrypted with ${cipher}.`);
    else if (!login.tls.enable) log('INFO', `${title} is ${dialect.name}'s. The connection is not encrypted.`);
    else
      log(
        'WARNING',
        `${title} is ${dialect.name}'s, and took no TLS. As TLS Require is off, the connection is not encrypted.`,
      );
    return peer;
  }

  fail(error: unknown): void {
    this.#failure.abort(error);
  }

  onJobMessage(peer: Peer, type: number, said: string): void {
    const { tally, reporter } = this.context;
    const text = said
      .slice(0, MAX_LOG_TEXT)
      .trim()
      .replace(/\s*\n\s*/g, ' ');
    // A Storage daemon also warns of what it puts right, and of Volumes that it waits for.
    const isProblem = PROBLEM.has(type) || (NOTABLE.has(type) && peer.kind === 'File');
    if (FATAL.has(type)) this.#complaints.fatal ||= text;
    else if (isProblem) this.#complaints.other ||= text;
    if (FATAL.has(type)) tally.log('ERROR', text);
    else if (isProblem) tally.log('WARNING', text);
    else reporter.log(NOTABLE.has(type) || type === SECURITY ? 'WARNING' : 'INFO', text);
    this.onMessage(text);
  }

  onEnd({ title }: Peer, { status, errors }: JobEnd): void {
    const { tally } = this.context;
    if (!GOOD_ENDS.includes(status))
      this.fail(new Error(`${title} ${status === 'A' ? 'canceled its job' : 'failed'}.`));
    // Its Messages resource may send the Director nothing.
    else if ((errors > 0 || status === 'W') && tally.progress.errors === 0) {
      tally.log('WARNING', `${title} ended with warnings. Errors: ${errors}.`);
    }
  }

  /** The daemons are still listened to meanwhile, for their last messages and the Volume's last counts. */
  async #unwind(): Promise<void> {
    const working = this.peers.filter((peer) => !peer.isGone);
    const cancel = `cancel Job=${word(this.context.task.runName)}\n`;
    const waited = new AbortController();
    await Promise.all(
      working.map(async (peer) => {
        const { kind, login, dialect, connection } = peer;
        // One that waits for a command takes this; one that is at work needs a connection of its own.
        if (!peer.isAtWork) connection.channel.send(Signal.terminate);
        await Promise.race([peer.gone, pause(0.2, waited.signal)]);
        if (peer.isGone) return;
        const told = await errand(kind, login, cancel, { seconds: CANCEL_SECONDS, likely: dialect }).then(
          () => true,
          () => false,
        );
        if (told) await Promise.race([peer.gone, pause(UNWIND_SECONDS, waited.signal)]);
      }),
    );
    waited.abort();
  }

  #explain(cause: unknown): unknown {
    if (this.context.stop.aborted || (cause instanceof LostDaemon && !this.#complaints.fatal)) return cause;
    const complaint = this.#complaints.fatal || this.#complaints.other;
    return complaint ? new Error(`${messageOf(cause)} ${complaint.slice(0, MAX_COMPLAINT)}`) : cause;
  }
}
