/** The stock tools write at most 127. */
const MAX_TEXT_BYTES = 1000;
const LAST_INSTANT = Date.UTC(9999, 0);

/** Reads the fields of a label one after another. Throws a RangeError if it is malformed. */
export class LabelFields {
  readonly #label: Buffer;
  #at = 0;

  /** Passes over the dialect's id, and its version. */
  constructor(label: Buffer) {
    this.#label = label;
    this.text();
    this.take(4);
  }

  take(length: number): Buffer {
    if (length <= 0 || this.#at + length > this.#label.length) throw new RangeError('The label is cut short.');
    this.#at += length;
    return this.#label.subarray(this.#at - length, this.#at);
  }

  text(): string {
    const field = this.take(this.#label.indexOf(0, this.#at) + 1 - this.#at);
    if (field.length > MAX_TEXT_BYTES) throw new RangeError('A name is too long.');
    return field.toString('utf8', 0, field.length - 1);
  }

  /** In microseconds on the Volume. */
  time(): Date {
    const time = Number(this.take(8).readBigUInt64BE() / 1000n);
    if (time > LAST_INSTANT) throw new RangeError('A time is beyond the calendar.');
    return new Date(time);
  }

  /** It takes four bytes. */
  letter(): string {
    return this.take(4).toString('latin1', 3);
  }
}
