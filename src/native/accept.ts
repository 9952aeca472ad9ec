import { hash, randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import type { ConsoleAccount, ConsoleSetup } from '../protocol/agent/console.ts';
import type { TlsSettings } from '../protocol/agent/daemons.ts';
import { acceptTls, startsWithTls } from './accept-tls.ts';
import { Channel, WireError } from './channel.ts';
import { answer, challenge, readChallenge, TlsPolicy } from './cram.ts';
import { agreeOnTls } from './greet.ts';
import { flawOf, hasCertificate, policyOf, pskIdentity } from './tls.ts';
import { fromWord, quote, textOf } from './words.ts';

export interface Accepted {
  channel: Channel;
  account: ConsoleAccount;
  hello: string;
}

const MAX_HELLO_BYTES = 400;
const IDENTITY_PREFIX = pskIdentity('CONSOLE', '');

/**
 * Has a console that called, and then the Director, prove that they know the password. `onName` is told whom the
 * caller claims to be. Rejects with a `WireError` if the fault is the caller's.
 */
export async function accept(socket: Socket, setup: ConsoleSetup, onName: (name: string) => void): Promise<Accepted> {
  const tlsFirst = await startsWithTls(socket);
  let keyHolder: string | undefined;
  const keyFor = (identity: string): string => {
    keyHolder = fromWord(identity.startsWith(IDENTITY_PREFIX) ? identity.slice(IDENTITY_PREFIX.length) : identity);
    onName(keyHolder);
    return accountOf(setup, keyHolder).key;
  };
  let channel = new Channel(tlsFirst ? await acceptTls(socket, setup.tls, keyFor) : socket);
  checkCertificate(channel.socket, setup.tls);

  const hello = textOf(await channel.receive(MAX_HELLO_BYTES));
  const [, called] = /^Hello (\S+) calling/.exec(hello) ?? [];
  if (called === undefined) throw new WireError(`is no console: it said ${quote(hello)}`);
  const account = accountOf(setup, fromWord(called));
  onName(account.name);
  if (keyHolder !== undefined && keyHolder !== account.name) throw new WireError('used the key of another Console');

  const { tls, key } = account;
  const ownName = `R_DIRECTOR::${setup.director}`;
  const policy = tlsFirst ? TlsPolicy.required : policyInClear(tls);
  await challenge(channel, ownName, key, policy);
  const asked = await readChallenge(channel, ownName);
  await answer(channel, asked, key);
  if (!tlsFirst && agreeOnTls(policy, asked.tlsPolicy)) channel = new Channel(await acceptTls(channel.release(), tls));
  checkCertificate(channel.socket, tls);
  return { channel, account, hello };
}

/** An unknown name gets a key that nobody has, and always the same account's TLS, so that it fails as that one would. */
function accountOf({ accounts, tls }: ConsoleSetup, name: string): ConsoleAccount {
  const known = accounts.find((account) => account.name === name);
  const lot = hash('sha256', JSON.stringify([name, accounts.map(({ key }) => key)]), 'buffer').readUInt32BE();
  return known ?? { name, key: randomBytes(16).toString('hex'), tls: accounts[lot % accounts.length]?.tls ?? tls };
}

/** After a hello in the clear, TLS takes a certificate. If it cannot follow, the password is not asked for. */
function policyInClear(tls: TlsSettings): number {
  if (tls.authenticateOnly) throw new Error('TLS Authenticate is not supported.');
  const policy = policyOf(tls);
  if (hasCertificate(tls)) return policy;
  if (policy !== TlsPolicy.required) return TlsPolicy.none;
  throw new WireError(
    'spoke in the clear, and TLS Require is on. A console without TLS-PSK needs a TLS Certificate here, or TLS Require = no',
  );
}

function checkCertificate(socket: Socket, { verifyPeer, allowedNames }: TlsSettings): void {
  const flaw = verifyPeer && socket instanceof TLSSocket ? flawOf(socket, allowedNames) : undefined;
  if (flaw !== undefined) throw new WireError(flaw);
}
