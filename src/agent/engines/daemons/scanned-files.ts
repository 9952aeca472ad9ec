import type { Frame } from '../../../native/channel.ts';
import type { BytePath } from '../../../volume/byte-path.ts';
import { digestAlgorithmOf, isAttributesStream } from '../../../volume/streams.ts';
import { readFile } from './attributes.ts';

/** A file as a File daemon finds it in a Verify, on its disk or on a Volume. */
export interface ScannedFile {
  path: BytePath;
  /** 0 for the record of a deletion. */
  index: number;
  lstat: string;
  /** Of the Verify option that applies to it. */
  letters: string;
  signature?: Buffer;
}

const RECORD = /^(\d{1,10}) (\d{1,4}) (\S*) (.*)/s;

/** Puts each file together with the signature that follows it. */
export class ScannedFiles {
  readonly #onFile: (file: ScannedFile) => void;
  #last: ScannedFile | undefined;

  constructor(onFile: (file: ScannedFile) => void) {
    this.#onFile = onFile;
  }

  take(frame: Frame): boolean {
    const [whole, index, stream, third = '', rest = ''] =
      (typeof frame !== 'number' && RECORD.exec(frame.toString('latin1'))) || [];
    if (whole === undefined) return false;
    if (isAttributesStream(Number(stream))) {
      const [name = '', lstat = ''] = rest.split('\0');
      this.finish();
      this.#last = { ...readFile(name, lstat), index: Number(index), letters: third.replace(/^V/, '') };
    } else if (digestAlgorithmOf(Number(stream)) && this.#last?.index === Number(index)) {
      this.#last.signature = Buffer.from(third.slice(0, 86), 'base64');
    }
    return true;
  }

  finish(): void {
    if (this.#last) this.#onFile(this.#last);
    this.#last = undefined;
  }
}
