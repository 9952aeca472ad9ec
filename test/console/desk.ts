import { once } from 'node:events';
import { connect } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { answerConsoles } from '../../src/agent/console/listener.ts';
import { listen } from '../../src/local/listen.ts';
import { Channel } from '../../src/native/channel.ts';
import { answer, challenge, readChallenge } from '../../src/native/cram.ts';
import { pskIdentity, secure } from '../../src/native/tls.ts';
import { textOf, word } from '../../src/native/words.ts';
import { keyOf } from '../../src/resources/daemon-logins.ts';
import { configuration, startApi } from '../support/api.ts';
import { freePort } from '../support/ports.ts';

export const PASSWORD = 'of the director';
export const ALL = ['Job', 'Client', 'Storage', 'Pool', 'FileSet', 'Schedule', 'Catalog', 'Where', 'Command']
  .map((kind) => `${kind} ACL = *all*`)
  .join('; ');

const [END_OF_DATA, TERMINATE, MAIN_PROMPT, SUB_PROMPT] = [-1, -4, -18, -27];

/** The API, with a director agent's listener and no claim loop. `parts` go into the configuration of `startApi`. */
export async function startDesk(parts = {}, { listens = true, handshakeSeconds, port: given } = {}) {
  const port = given ?? (await freePort());
  const textFor = ({ director = '', ...rest }) =>
    configuration({
      director: `Password = "${PASSWORD}"; DirAddress = 127.0.0.1; DirPort = ${port}; ${director}`,
      ...rest,
    });
  const api = await startApi(listens ? textFor(parts) : configuration(), { agentPollSeconds: 0.02 });
  const replySizes = [];
  const outage = { commands: 0 };
  async function respond(...request) {
    if (request[0].method === 'POST' && outage.commands-- > 0) return new Response('', { status: 503 });
    const response = await api.app.fetch(...request);
    // As Lambda counts them.
    replySizes.push(Buffer.byteLength(JSON.stringify(await response.clone().text())));
    return response;
  }
  const { url, close } = await listen(respond, '127.0.0.1', 0);
  const { secret: token } = await api.post('/v1/tokens', { name: 'director', kind: 'AGENT', director: true });
  const logged = [];
  const record = (line) => logged.push(line);
  const stop = new AbortController();
  const log = { info: record, warn: record, error: record };
  const ended = answerConsoles({
    server: { url, token },
    allowScripts: [],
    log,
    signal: stop.signal,
    handshakeSeconds,
  });
  onTestFinished(async () => {
    stop.abort();
    await ended;
    await close();
  });
  const hasLogged = (text) =>
    vi.waitUntil(() => logged.some((line) => line.includes(text)), { timeout: 20_000, interval: 10 });
  if (listens && !given) await hasLogged('Answering bconsole');
  return {
    api,
    port,
    logged,
    replySizes,
    outage,
    hasLogged,
    reconfigure: (changed, rest) => api.apply(textFor(changed), rest),
    logIn: (options) => logIn({ port, ...options }),
    refusals: async () => (await api.get('/v1/audit?outcome=REFUSED')).items,
  };
}

export async function dial(port) {
  const socket = connect(port, '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return socket;
}

/** Does as bconsole does: by default as Bareos's, with TLS-PSK first. */
export async function logIn({
  port,
  name = '*UserAgent*',
  password = PASSWORD,
  tls = true,
  policy = 0,
  psk = { name, password },
}) {
  const key = keyOf(password);
  let socket = await dial(port);
  if (tls)
    socket = await secure(socket, {
      settings: {},
      host: '127.0.0.1',
      psk: { identity: pskIdentity('CONSOLE', psk.name), key: keyOf(psk.password) },
    });
  const channel = new Channel(socket);
  channel.send(`Hello ${word(name)} calling ${tls ? 'version 25.1.0' : '100'}\n`);
  await answer(channel, await readChallenge(channel, name), key);
  await challenge(channel, name, key, policy);
  const welcome = textOf(await channel.receive());
  if (!welcome.startsWith('1000')) throw new Error(welcome);
  if (tls) await channel.receive();

  /** Sends each line in turn, and returns all that was shown. */
  async function type(...lines) {
    const shown = [];
    for (const line of lines) {
      channel.send(line);
      for (let frame = await channel.receive(); ; frame = await channel.receive()) {
        if (typeof frame !== 'number') shown.push(frame);
        if (frame === TERMINATE) shown.push(Buffer.from('[hung up]'));
        if ([END_OF_DATA, TERMINATE, MAIN_PROMPT, SUB_PROMPT].includes(frame)) break;
      }
    }
    return Buffer.concat(shown).toString();
  }
  return { channel, welcome, type, json: async (line) => JSON.parse(await type(line)) };
}
