/** What a record of a file holds. All numbers but `shortRead` are Bareos's. */
export const Stream = {
  attributes: 1,
  data: 2,
  gzip: 4,
  windowsAttributes: 5,
  sparse: 6,
  sparseGzip: 7,
  restoreObject: 28,
  compressed: 29,
  sparseCompressed: 30,
  defaultAcl: 1007,
  accessAcl: 1008,
  xattrs: 1998,
  /** Follows data that stops short of the file's size, and holds one byte of `ShortRead`. */
  shortRead: 900,
} as const;

/** Bareos and Bacula keep flags above these bits of a stream's number. */
export const STREAM_MASK = 0x7ff;

export function isAttributesStream(stream: number): boolean {
  return stream === Stream.attributes || stream === Stream.windowsAttributes;
}

export const ShortRead = { failed: 1, shrank: 2 } as const;

export const DIGEST_STREAMS = { md5: 3, sha1: 10, sha256: 17, sha512: 18, xxh128: 40 } as const;
export type DigestAlgorithm = keyof typeof DIGEST_STREAMS;
export const DIGEST_ALGORITHMS = Object.keys(DIGEST_STREAMS) as DigestAlgorithm[];

const ALGORITHMS_BY_STREAM = new Map<number, DigestAlgorithm>(
  DIGEST_ALGORITHMS.map((algorithm) => [DIGEST_STREAMS[algorithm], algorithm]),
);

export function digestAlgorithmOf(stream: number): DigestAlgorithm | undefined {
  return ALGORITHMS_BY_STREAM.get(stream);
}

const fromTo = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, n) => first + n);

/** The streams that we cannot read, but for Linux's ACLs and extended attributes. A file is whole without an `extra` one. */
const UNREADABLE = [
  { name: 'program data', streams: [8, 9], extra: false },
  { name: 'Windows backup data', streams: [11, 12, 31], extra: false },
  { name: 'encrypted data', streams: [...fromTo(20, 25), 32, 33], extra: false },
  { name: 'plugin data', streams: [26, 27, 28], extra: false },
  { name: 'macOS resource fork', streams: [13, 14], extra: true },
  { name: 'ACL', streams: [15, 16, ...fromTo(1000, 1020)], extra: true },
  { name: 'extended attributes', streams: fromTo(1988, 1999), extra: true },
  { name: 'signed digest', streams: [19], extra: true },
];
const UNREADABLE_BY_NUMBER = new Map(UNREADABLE.flatMap((kind) => kind.streams.map((stream) => [stream, kind])));

export function nameStream(stream: number): string {
  return `stream ${stream} (${UNREADABLE_BY_NUMBER.get(stream)?.name ?? 'unknown'})`;
}

export function isExtraStream(stream: number): boolean {
  return UNREADABLE_BY_NUMBER.get(stream)?.extra ?? false;
}
