import { createHmac, randomInt, timingSafeEqual } from 'node:crypto';
import { type Channel, WireError } from './channel.ts';
import { quote, textOf, word } from './words.ts';

// CRAM-MD5. The side that was called challenges first, and then the caller does. Each says what it wants of TLS.

export const TlsPolicy = { none: 0, enabled: 1, required: 2, immediate: 4 } as const;

export interface Challenge {
  text: string;
  tlsPolicy: number;
  /** It asks for plain base64. */
  isCompatible: boolean;
}

const ACCEPTED = '1000 OK auth';
const MAX_BYTES = 1000;
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

/** `ownName` is the one in our own challenges: to answer such a one would let the peer pass our own answer back. */
export async function readChallenge(channel: Channel, ownName: string): Promise<Challenge> {
  const frame = await channel.receive(MAX_BYTES);
  const [, c, text, policy = '0'] = /^auth cram-md5(c?) (\S+)(?: ssl=(\d+))?/.exec(textOf(frame)) ?? [];
  if (text === undefined) throw new WireError(`answered the hello with ${quote(frame)}`);
  if (text.endsWith(`@${word(ownName)}>`)) throw new WireError("sent a challenge in the Director's own name");
  return { text, tlsPolicy: Number(policy), isCompatible: c === 'c' };
}

export async function answer(channel: Channel, { text, isCompatible }: Challenge, key: string): Promise<void> {
  channel.send(`${proofsOf(text, key)[isCompatible ? 'plain' : 'signed']}\0`);
  if (textOf(await channel.receive(MAX_BYTES)) !== ACCEPTED) throw new WireError('refused the password');
}

export async function challenge(channel: Channel, ownName: string, key: string, tlsPolicy: number): Promise<void> {
  const text = `<${randomInt(2 ** 32)}.${randomInt(2 ** 32)}@${word(ownName)}>`;
  channel.send(`auth cram-md5 ${text} ssl=${tlsPolicy}\n`);
  const given = Buffer.from(textOf(await channel.receive(MAX_BYTES)));
  const isRight = Object.values(proofsOf(text, key)).some(
    (proof) => proof.length === given.length && timingSafeEqual(Buffer.from(proof), given),
  );
  channel.send(isRight ? `${ACCEPTED}\n` : '1999 Authorization failed.\n');
  if (!isRight) throw new WireError('does not know the password');
}

function proofsOf(text: string, key: string): { plain: string; signed: string } {
  const digest = createHmac('md5', key).update(text).digest();
  return { plain: digest.toString('base64').replace(/=+$/, ''), signed: signedBase64(digest) };
}

/** The old form: a byte's sign spills into the bits left from the byte before, and the last digit is not shifted. */
function signedBase64(bytes: Buffer): string {
  let [text, held, bits] = ['', 0, 0];
  for (const byte of new Int8Array(bytes)) {
    held = (held << 8) | byte;
    for (bits += 8; bits >= 6; bits -= 6) text += DIGITS[(held >> (bits - 6)) & 63];
  }
  return bits > 0 ? text + DIGITS[held & ((1 << bits) - 1)] : text;
}
