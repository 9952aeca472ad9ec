import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { noteFailure, takeTurn } from '../../src/agent/console/gate.ts';
import { Channel } from '../../src/native/channel.ts';
import { configuration } from '../support/api.ts';
import { freePort, holdPort } from '../support/ports.ts';
import { ALL, dial, logIn, PASSWORD, startDesk } from './desk.ts';

const failureOf = (attempt) =>
  attempt.then(
    () => 'none',
    ({ message }) => message,
  );
const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });

test('it listens only while a password can log in, and where the configuration says', async () => {
  const { port, release } = await holdPort();
  const desk = await startDesk({}, { listens: false, port });
  expect((await desk.api.get('/v1/agent/console')).setup).toBeNull();
  await desk.api.apply(configuration({ extra: 'Console { Name = pam; Password = x; Use Pam Authentication = yes }' }));
  expect((await desk.api.get('/v1/agent/console')).setup).toBeNull();

  await desk.reconfigure({});
  await desk.hasLogged(`Cannot answer bconsole on port ${port} of 127.0.0.1: address already in use`);
  await desk.hasLogged('takes runs all the same, and keeps trying to listen. If bareos-dir has the port');
  await release();
  await desk.hasLogged('Answering');
  const session = await desk.logIn();
  expect(desk.logged).toHaveLength(2);

  const others = [await freePort(), await freePort()];
  const addresses = others.map((other) => `ipv4 = { addr = 127.0.0.1; port = ${other} }`).join('\n');
  await desk.api.apply(configuration({ director: `Password = "${PASSWORD}"; DirAddresses = { ${addresses} }` }));
  for (const other of others) await eventually(() => logIn({ port: other }));
  await expect(dial(port)).rejects.toThrow('ECONNREFUSED');
  expect(await session.type('whoami')).toBe('dir\n');

  await desk.api.apply(configuration());
  await eventually(() => expect(dial(others[1])).rejects.toThrow('ECONNREFUSED'));
});

test('a wrong password, an unknown name and a PAM Console fail alike, and are audited', async () => {
  const consoles = ['Name = known', 'Name = pam; Use Pam Authentication = yes'];
  const extra = consoles.map((text) => `Console { ${text}; Password = right; TLS Require = no; ${ALL} }`).join('\n');
  const { logIn, refusals } = await startDesk({ director: 'TLS Require = no', extra });
  for (const tls of [true, false]) {
    const failures = [];
    for (const [name, password] of [
      ['known', 'wrong'],
      ['unknown', 'right'],
      ['pam', 'right'],
    ])
      failures.push(await failureOf(logIn({ name, password, tls })));
    expect(failures).toEqual(Array(3).fill(failures[0]));
    expect(failures[0]).toMatch(tls ? 'failed the TLS handshake' : 'refused the password');
    expect((await logIn({ name: 'known', password: 'right', tls })).welcome).toMatch(
      tls ? '1000\x1eOK: dir Version' : '1000 OK: dir Version',
    );
  }
  await expect(logIn({ psk: { name: 'known', password: 'right' } })).rejects.toThrow('closed the connection');
  await eventually(async () => expect(await refusals()).toHaveLength(7));
  expect(await refusals()).toContainEqual(
    expect.objectContaining({
      action: 'console login',
      actor: null,
      address: '127.0.0.1',
      detail: 'As "known": It does not know the password.',
    }),
  );
});

test('a command rides out an outage of the server, and says once why it waits', async () => {
  const { logIn, outage } = await startDesk();
  const session = await logIn();
  outage.commands = 2;
  expect(await session.type('whoami')).toBe('Dirigent is not available. Trying for up to 60 seconds.\ndir\n');
});

test('nothing goes in the clear unless both sides allow it', async () => {
  const { logIn, hasLogged } = await startDesk({ extra: 'Console { Name = plain; Password = x; TLS Enable = no }' });
  await expect(logIn({ tls: false })).rejects.toThrow('closed the connection');
  await hasLogged('TLS Require is on');
  await expect(logIn({ name: 'plain', password: 'x', tls: false, policy: 2 })).rejects.toThrow('closed the connection');
  await hasLogged('requires TLS');
  expect(await (await logIn({ name: 'plain', password: 'x', tls: false, policy: 1 })).type('whoami')).toBe('plain\n');
});

test('sessions are limited, and connections that say nothing take no place', async () => {
  const { api, port, logIn, refusals } = await startDesk({ director: 'Maximum Console Connections = 2' });
  const silent = [];
  for (let count = 0; count < 101; count++) silent.push((await dial(port)).resume());
  await eventually(() => expect(silent[0].destroyed).toBe(true));
  const [waiting, rambling] = [await logIn(), await logIn()];
  await expect(logIn()).rejects.toThrow('Maximum Console Connections is 2');
  await eventually(async () => expect(await refusals()).toHaveLength(1));

  await api.run('web');
  waiting.channel.send('wait', -4);
  expect(await rambling.type('x'.repeat(200_000))).toBe('A line may have 131072 bytes at most.\n[hung up]');
  for (let count = 0; count < 2; count++) await eventually(() => logIn());
});

test('nonsense and stalling end that connection alone', async () => {
  const { port, logIn, hasLogged } = await startDesk({}, { handshakeSeconds: 1 });
  const session = await eventually(() => logIn());
  const stalled = (await dial(port)).resume();
  stalled.write(Buffer.from([0, 0]));
  for (const bytes of ['GET / HTTP/1.1\r\n\r\n', '\x16 is how TLS starts']) {
    const socket = (await dial(port)).resume();
    socket.write(bytes);
    await once(socket, 'close');
  }
  const daemon = new Channel(await dial(port));
  daemon.send('Hello Client web FdProtocolVersion=54 calling\n');
  for (const text of [
    'does not speak the native protocol',
    'failed the TLS handshake',
    'is no console',
    'did not log in within',
  ])
    await hasLogged(text);
  session.channel.send(-6);
  expect(await session.type('run job=a\0b', 'run "', 'whoami')).toMatch(/NUL.*\n.*never closed\.\ndir\n$/);
});

test('after ten failures, an address is let in once in two seconds', () => {
  const failures = new Map();
  for (let count = 0; count < 10; count++) {
    expect(takeTurn(failures, 'a', 5)).toBe(0);
    noteFailure(failures, 'a', 5);
  }
  expect(Array.from({ length: 6 }, () => takeTurn(failures, 'a', 5))).toEqual([0, 2, 4, 6, 8, undefined]);
  expect([takeTurn(failures, 'b', 5), takeTurn(failures, 'a', 605), takeTurn(failures, 'a', 605)]).toEqual([0, 0, 0]);
});
