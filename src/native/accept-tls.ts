import type { Socket } from 'node:net';
import { createServer, type TLSSocket } from 'node:tls';
import type { TlsSettings } from '../protocol/agent/daemons.ts';
import { causeOf } from '../system-errors.ts';
import { WireError } from './channel.ts';
import { contextOf, hasCertificate } from './tls.ts';

/** The first byte of a TLS handshake. That of a hello's frame is 0. */
const HANDSHAKE_RECORD = 0x16;

/** Looks at the first byte, and leaves it to be read. */
export function startsWithTls(socket: Socket): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const onClose = (): void => reject(new WireError('closed the connection'));
    const look = (): void => {
      const chunk: Buffer | null = socket.read();
      if (!chunk) return;
      socket.off('readable', look).off('close', onClose).unshift(chunk);
      resolve(chunk[0] === HANDSHAKE_RECORD);
    };
    socket.on('readable', look).once('close', onClose);
  });
}

/**
 * Starts TLS as the server. As with Bareos, a certificate takes the place of pre-shared keys: a peer that offers both
 * may be set to check the certificate.
 */
export function acceptTls(
  socket: Socket,
  settings: TlsSettings,
  keyFor?: (identity: string) => string,
): Promise<TLSSocket> {
  const usesKeys = keyFor && !hasCertificate(settings);
  // A server for this one socket, since only through a server does Node check the peer's certificate.
  const server = createServer({
    ...contextOf(settings),
    requestCert: !usesKeys,
    rejectUnauthorized: false,
    ...(usesKeys && { pskCallback: (_: TLSSocket, identity: string): Buffer => Buffer.from(keyFor(identity)) }),
  });
  return new Promise((resolve, reject) => {
    const fail = (why: string): void => reject(new WireError(`failed the TLS handshake: ${why}`));
    server.once('secureConnection', resolve);
    server.once('tlsClientError', (error: Error & { reason?: string }) => fail(error.reason ?? causeOf(error)));
    socket.once('close', () => setImmediate(fail, 'it closed the connection'));
    server.emit('connection', socket);
  });
}
