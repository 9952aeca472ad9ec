import { randomUUID } from 'node:crypto';
import { DirigentError, messageOf } from '../../errors.ts';
import { type Channel, WireError } from '../../native/channel.ts';
import { Signal } from '../../native/signals.ts';
import { textOf } from '../../native/words.ts';
import { pause } from '../../pause.ts';
import {
  CONSOLE_ENDPOINTS,
  type CommandReply,
  type CommandRequest,
  type ConsoleAccount,
  type ConsoleMode,
  MAX_CONSOLE_LINE,
  PLAIN_MODE,
} from '../../protocol/agent/console.ts';
import type { Inquiry } from '../../protocol/agent/daemons.ts';
import { call, persist, type Server } from '../../protocol/client.ts';
import { inquire } from '../engines/daemons/inquire.ts';
import { awaitCommand, type Output, openOutput, sendText } from './output.ts';

export interface Visitor {
  server: Server;
  allowScripts: string[];
  account: ConsoleAccount;
  address: string;
}

interface Session extends Visitor {
  channel: Channel;
  mode: ConsoleMode;
  /** Undefined once the console has gone. */
  readLine(): Promise<string | undefined>;
  gone: AbortSignal;
}

type Ending = Pick<CommandReply, 'error' | 'hasMessages' | 'hangUp'>;

/** For which a command rides out an outage of the server. */
const PATIENCE_SECONDS = 60;

/** Passes each command to the server, and its output back, until the console or the server ends the session. */
export async function converse(channel: Channel, visitor: Visitor): Promise<void> {
  const session: Session = { ...visitor, channel, mode: PLAIN_MODE, ...readAhead(channel) };
  let hasBeenTold = false;
  for (let line = await session.readLine(); line !== undefined; line = await session.readLine()) {
    // Leaving must work while the server is down.
    if (/^\s*(\.?quit|exit)\s*$/i.test(line)) break;
    const { hasMessages = false, hangUp } = await perform(session, line);
    if (hangUp) break;
    const { json, autodisplay, gui } = session.mode;
    if (hasMessages && !json && autodisplay) await perform(session, 'messages');
    else if (hasMessages && !json && !gui && !hasBeenTold) sendText(channel, 'You have messages.\n');
    hasBeenTold = hasMessages;
    awaitCommand(channel, session.mode);
  }
  channel.send(Signal.terminate);
}

/** Reads one line ahead, so that a console that leaves in the middle of a `wait` is noticed. */
function readAhead(channel: Channel): Pick<Session, 'readLine' | 'gone'> {
  const gone = new AbortController();
  const read = async (): Promise<string | undefined> => {
    for (;;) {
      const frame = await channel.receive(MAX_CONSOLE_LINE).catch(() => {
        sendText(channel, `A line may have ${MAX_CONSOLE_LINE} bytes at most.\n`);
        return Signal.terminate;
      });
      if (typeof frame !== 'number') return textOf(frame).trimEnd();
      if (frame === Signal.terminate) return void gone.abort();
    }
  };
  let next = read();
  const readLine = async (): Promise<string | undefined> => {
    const line = await next;
    if (line !== undefined) next = read();
    return line;
  };
  return { readLine, gone: gone.signal };
}

async function perform(session: Session, line: string): Promise<Ending> {
  const output = openOutput(session.channel, session.mode);
  const ending = await exchange(session, line, output).catch((error: unknown): Ending => {
    if (error instanceof WireError || session.gone.aborted) return { hangUp: true };
    if (error instanceof DirigentError) return { error: error.message };
    throw error;
  });
  output.finish(ending.error, session.mode);
  return ending;
}

async function exchange(session: Session, line: string, output: Output): Promise<Ending> {
  const { account, address, gone } = session;
  const command = { console: account.name, key: account.key, address, id: randomUUID(), line };
  for (let answers: string[] = []; ; ) {
    const body = { ...command, answers, mode: session.mode };
    const reply = await callPatiently(session, body);
    session.mode = reply.mode;
    await output.show(reply.parts, reply.mode);
    const { next, inquiry } = reply;
    const failure = inquiry && (await relay(session, inquiry, output));
    if (!next) return { ...reply, error: failure ?? reply.error };
    if (failure) await showText(session, output, `${failure}\n`);
    answers = next.answers;
    if (next.prompt === undefined) {
      if (next.seconds > 0) await pause(next.seconds, gone);
      gone.throwIfAborted();
    } else {
      output.prompt(next.prompt);
      const answer = await session.readLine();
      if (answer === undefined) return { hangUp: true };
      answers.push(answer);
    }
  }
}

/** Says once why the console is kept waiting, unless a program reads its output. */
function callPatiently({ server, channel, mode, gone }: Session, body: CommandRequest): Promise<CommandReply> {
  let isTold = mode.json || mode.gui;
  return persist(
    PATIENCE_SECONDS,
    () => call(server, CONSOLE_ENDPOINTS.runConsoleCommand, { body }),
    () => {
      gone.throwIfAborted();
      if (!isTold) sendText(channel, `Dirigent is not available. Trying for up to ${PATIENCE_SECONDS} seconds.\n`);
      isTold = true;
    },
  );
}

/** Shows a daemon's answer. Returns why there is none, if so. */
function relay(session: Session, inquiry: Inquiry, output: Output): Promise<string | undefined> {
  const { allowScripts, gone } = session;
  const failed = new AbortController();
  const onText = (text: string): Promise<void> =>
    showText(session, output, text).catch((error: unknown) => failed.abort(error));
  return inquire(inquiry, { onText, allowScripts, signal: AbortSignal.any([gone, failed.signal]) }).then(
    () => undefined,
    messageOf,
  );
}

function showText({ mode }: Session, output: Output, text: string): Promise<void> {
  return output.show([mode.json ? { json: { output: [text] } } : { text }], mode);
}
