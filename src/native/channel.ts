import type { Socket } from 'node:net';
import { causeOf } from '../system-errors.ts';
import { LAST_SIGNAL } from './signals.ts';

/** A message, or the number of a signal. */
export type Frame = Buffer | number;

const HEADER_BYTES = 4;
/** The daemons take no more than a million bytes, header included, and send no more. */
const MAX_MESSAGE_BYTES = 1_000_000;

/** The other side has gone, or does not speak the protocol. The message goes on from the peer's name. */
export class WireError extends Error {}

/** The framing of the native protocol: a signed 32-bit length, and then that many bytes. One reader at a time. */
export class Channel {
  readonly socket: Socket;
  #unread: Buffer = Buffer.alloc(0);
  #failure: Error | undefined;
  readonly #waiting = new Set<() => void>();

  constructor(socket: Socket) {
    this.socket = socket;
    socket.on('readable', this.#wake).on('drain', this.#wake).on('end', this.#onEnd).on('close', this.#onEnd);
    socket.on('error', (error) => this.#fail(new WireError(`broke the connection: ${causeOf(error)}`)));
  }

  /** Rejects once the connection has ended and all that came has been read. */
  async receive(maxBytes = MAX_MESSAGE_BYTES): Promise<Frame> {
    if (this.#unread.length < HEADER_BYTES) await this.#fill(HEADER_BYTES);
    const length = this.#unread.readInt32BE();
    if (length < LAST_SIGNAL || length > maxBytes) {
      const start = this.#unread.toString('hex', 0, HEADER_BYTES);
      throw new WireError(`does not speak the native protocol: a frame began with the bytes ${start}`);
    }
    const end = HEADER_BYTES + Math.max(length, 0);
    if (this.#unread.length < end) await this.#fill(end);
    const message = this.#unread.subarray(HEADER_BYTES, end);
    this.#unread = this.#unread.subarray(end);
    return length < 0 ? length : message;
  }

  /** Text goes as UTF-8. A failure to send shows at the next `receive` or `drain`. */
  send(...frames: readonly (string | Frame)[]): void {
    if (!this.socket.writable) return;
    this.socket.write(Buffer.concat(frames.flatMap(encode)));
  }

  /** For long lists: waits until the other side has taken most of what was sent. */
  async drain(): Promise<void> {
    while (this.socket.writableNeedDrain && !this.#failure) await this.#change();
    if (this.#failure) throw this.#failure;
  }

  /** Gives the socket up, with anything that was read ahead, so that TLS can start on it. */
  release(): Socket {
    const { socket } = this;
    socket.off('readable', this.#wake).off('drain', this.#wake).off('end', this.#onEnd).off('close', this.#onEnd);
    if (this.#unread.length > 0) socket.unshift(this.#unread);
    return socket;
  }

  /** Sends what is waiting, if the other side takes it soon. */
  close(): void {
    this.socket.end().resume();
    setTimeout(() => this.socket.destroy(), 1000).unref();
    this.#fail(new WireError('was disconnected'));
  }

  /** `reason` is what waiting calls reject with. */
  destroy(reason: Error): void {
    this.#fail(reason);
    this.socket.destroy();
  }

  async #fill(bytes: number): Promise<void> {
    const chunks = [this.#unread];
    for (let length = this.#unread.length; length < bytes; ) {
      const chunk: Buffer | null = this.socket.read();
      if (chunk) {
        chunks.push(chunk);
        length += chunk.length;
      } else if (this.#failure) throw this.#failure;
      else await this.#change();
    }
    this.#unread = Buffer.concat(chunks);
  }

  #change(): Promise<void> {
    return new Promise((resolve) => this.#waiting.add(resolve));
  }

  #fail(error: Error): void {
    this.#failure ??= error;
    this.#wake();
  }

  readonly #onEnd = (): void => this.#fail(new WireError('closed the connection'));

  readonly #wake = (): void => {
    for (const resolve of this.#waiting) resolve();
    this.#waiting.clear();
  };
}

function encode(frame: string | Frame): Buffer[] {
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  const body = typeof frame === 'string' ? Buffer.from(frame) : frame;
  if (typeof body !== 'number' && body.length > MAX_MESSAGE_BYTES) {
    throw new RangeError(`A message of ${body.length} bytes exceeds the protocol's ${MAX_MESSAGE_BYTES}.`);
  }
  header.writeInt32BE(typeof body === 'number' ? body : body.length);
  return typeof body === 'number' ? [header] : [header, body];
}
