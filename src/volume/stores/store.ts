import { DirigentError } from '../../errors.ts';

/** Where Volumes are kept. A Volume is written once, from start to end, and read in ranges. */
export interface VolumeStore {
  /** Starts a Volume, unless the name is taken. */
  create(name: string): Promise<NewVolume | undefined>;
  /** Undefined if there is no such Volume. Rejects with ENOENT if the store itself is not there. */
  open(name: string): Promise<StoredVolume | undefined>;
}

export type StoreAt = (location: string) => VolumeStore;

export interface NewVolume {
  /** One call at a time. The buffers are the caller's again once it resolves. */
  append(buffers: Buffer[]): Promise<void>;
  /** Makes the Volume durable under its name. Never replaces anything. */
  commit(): Promise<void>;
  /** Gives up what has not been committed. Never fails. */
  discard(): Promise<void>;
}

export interface StoredVolume {
  readonly size: number;
  /** Gives fewer bytes only at the end of the Volume. */
  read(position: number, length: number): Promise<Buffer>;
  close(): Promise<void>;
}

/** A name must not lead out of its Location. */
export function checkVolumeName(name: string): void {
  if (/^\.{0,2}$|[/\0]/.test(name) || Buffer.byteLength(name) > 127) {
    throw new DirigentError('BAD_INPUT', `"${name}" cannot be the name of a Volume.`);
  }
}
