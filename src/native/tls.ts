import { readdirSync, readFileSync } from 'node:fs';
import { isIP, type Socket } from 'node:net';
import { join } from 'node:path';
import tls, { type SecureContextOptions, type TLSSocket } from 'node:tls';
import type { TlsSettings } from '../protocol/agent/daemons.ts';
import { causeOf } from '../system-errors.ts';
import { WireError } from './channel.ts';
import { TlsPolicy } from './cram.ts';

/** Node's own list leaves out the PSK ciphers of TLS 1.2. */
const CIPHER_LIST = 'HIGH:!aNULL:!MD5:!SRP';
/** A key that is given by callback works only with SHA-256. */
const CIPHER_SUITES = 'TLS_CHACHA20_POLY1305_SHA256:TLS_AES_128_GCM_SHA256:TLS_AES_256_GCM_SHA384';
const VERSIONS = ['TLSv1.2', 'TLSv1.3'] as const;

export function policyOf({ enable, require }: Pick<TlsSettings, 'enable' | 'require'>): number {
  return enable ? (require ? TlsPolicy.required : TlsPolicy.enabled) : TlsPolicy.none;
}

export function hasCertificate({ certificateFile }: TlsSettings): boolean {
  return certificateFile !== undefined;
}

export function hasAuthority({ caFile, caDirectory }: TlsSettings): boolean {
  return (caFile ?? caDirectory) !== undefined;
}

/** How a resource names itself as the holder of a pre-shared key. */
export function pskIdentity(kind: 'DIRECTOR' | 'CONSOLE', name: string): string {
  return `R_${kind}\x1e${name}`;
}

/** Reads the files each time, so that a renewed certificate is in use at once. */
export function contextOf(settings: TlsSettings): SecureContextOptions {
  if (settings.authenticateOnly)
    throw new Error('TLS Authenticate is not supported. Remove it, here and on the daemon.');
  const versions = versionsOf(settings.protocol);
  return {
    // Never the system's authorities, which would vouch for anyone.
    ca: [read('CA Certificate File', settings.caFile) ?? [], readAuthorities(settings.caDirectory)].flat(),
    crl: read('Certificate Revocation List', settings.revocationFile)?.split(/(?=-----BEGIN X509 CRL)/),
    cert: read('Certificate', settings.certificateFile),
    key: read('Key', settings.keyFile),
    dhparam: read('DH File', settings.dhFile),
    ciphers: `${settings.cipherSuites ?? CIPHER_SUITES}:${settings.cipherList ?? CIPHER_LIST}`,
    minVersion: versions[0],
    maxVersion: versions.at(-1),
  };
}

export interface Securing {
  settings: TlsSettings;
  /** The peer must have a certificate from our authority, for `host` or for one of the allowed names. */
  verify: boolean;
  host: string;
  psk?: { identity: string; key: string } | undefined;
}

/** Starts TLS as the client. */
export async function secure(socket: Socket, { settings, verify, host, psk }: Securing): Promise<TLSSocket> {
  const secured = tls.connect({
    ...contextOf(settings),
    socket,
    rejectUnauthorized: false,
    checkServerIdentity: () => undefined,
    servername: isIP(host) ? undefined : host,
    ...(psk && { pskCallback: () => ({ identity: psk.identity, psk: Buffer.from(psk.key) }) }),
  });
  await new Promise((resolve, reject) => {
    const fail = (why: string): void => reject(new WireError(`failed the TLS handshake: ${why}`));
    secured.once('secureConnect', resolve).once('close', () => fail('it closed the connection'));
    secured.on('error', (error: Error & { reason?: string }) => fail(error.reason ?? causeOf(error)));
  });
  const flaw = verify ? flawOf(secured, settings.allowedNames, host) : undefined;
  if (flaw === undefined) return secured;
  secured.destroy();
  throw new BadCertificate(flaw);
}

export class BadCertificate extends WireError {}

/** What is wrong with the peer's certificate. Without allowed names it must be for `host`, if one is given. */
export function flawOf(socket: TLSSocket, allowedNames: readonly string[], host?: string): string | undefined {
  const certificate = socket.getPeerCertificate();
  if (!certificate.subject) return 'showed no certificate';
  if (!socket.authorized) return `has a certificate that is not trusted: ${socket.authorizationError}`;
  const names = [certificate.subject.CN ?? []].flat();
  const isNamed = (wanted: string): boolean => names.some((name) => name.toLowerCase() === wanted.toLowerCase());
  const wanted = allowedNames.length > 0 || host === undefined ? allowedNames : [host];
  if (wanted.length === 0 || wanted.some(isNamed)) return undefined;
  if (allowedNames.length === 0 && host && !tls.checkServerIdentity(host, certificate)) return undefined;
  return `has a certificate for ${JSON.stringify(names.join(', '))}, not for ${wanted.join(' or ')}`;
}

/** OpenSSL's form, such as `-ALL,+TLSv1.3`. */
function versionsOf(protocol = ''): (typeof VERSIONS)[number][] {
  const terms = protocol.split(',').map((term) => /^([+-]?)(.*)$/s.exec(term.trim().toLowerCase()) ?? []);
  const versions = VERSIONS.filter(
    (version) => terms.findLast(([, , name]) => name === 'all' || name === version.toLowerCase())?.[1] !== '-',
  );
  if (versions.length === 0) throw new Error(`TLS Protocol "${protocol}" leaves neither TLS 1.2 nor 1.3.`);
  return versions;
}

/** OpenSSL looks only at the files that are named by hash. */
function readAuthorities(directory: string | undefined): string[] {
  const names = directory === undefined ? [] : attempt('CA Certificate Dir', directory, () => readdirSync(directory));
  return names.flatMap(
    (name) => (/^[\da-f]{8}\.\d+$/.test(name) && read('CA Certificate Dir', join(directory ?? '', name))) || [],
  );
}

function read(directive: string, path: string | undefined): string | undefined {
  return path === undefined ? undefined : attempt(directive, path, () => readFileSync(path, 'utf8'));
}

function attempt<Result>(directive: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new Error(`The director agent cannot read TLS ${directive} ${path}: ${causeOf(error)}.`);
  }
}
