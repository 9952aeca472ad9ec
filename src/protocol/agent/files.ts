import { z } from 'zod';

/** A batch is full at either limit. Bytes are those of its JSON, and keep it well under Lambda's 6 MB. */
export const MAX_BATCH_FILES = 5000;
export const MAX_BATCH_BYTES = 2 << 20;
export const MAX_PATH_BYTES = 65_535;

/** Names are bytes, so they travel as base64. */
export const pathBytes = z.base64().max(Math.ceil(MAX_PATH_BYTES / 3) * 4);

const FileRecord = z.object({
  /** Empty for the directory's own record. */
  name: pathBytes,
  /** The FileIndex on the Volume, from 1; 0 records that the file was deleted. */
  index: z.int32().min(0),
  /** The sixteen fields of `lstat.ts`. */
  lstat: z.string().regex(/^-?[A-Za-z0-9+/]{1,11}( -?[A-Za-z0-9+/]{1,11}){15}$/),
  /** The signature, as base64. */
  digest: z.base64().max(88).optional(),
});
export type FileRecord = z.infer<typeof FileRecord>;

const DirectoryRecords = z.object({
  /** Absolute, ending in a slash. A directory may appear any number of times, in any batch. */
  path: pathBytes,
  files: z.array(FileRecord).max(MAX_BATCH_FILES),
});
export type DirectoryRecords = z.infer<typeof DirectoryRecords>;

export const FileBatch = z.object({
  /** From 1, with no gaps. Sending a batch again changes nothing. */
  sequence: z.int32().min(1),
  directories: z
    .array(DirectoryRecords)
    .max(MAX_BATCH_FILES)
    .refine(
      (directories) => directories.reduce((count, { files }) => count + files.length, 0) <= MAX_BATCH_FILES,
      `A batch holds at most ${MAX_BATCH_FILES} files`,
    ),
});
export type FileBatch = z.infer<typeof FileBatch>;

export const BaseRequest = z.object({
  after: z.string().max(200).nullable(),
  /** False leaves them out, which halves the reply. */
  signatures: z.boolean().default(true),
});
export type BaseRequest = z.infer<typeof BaseRequest>;

/** Records of one run in one directory, as `pack.ts` describes them. Bytes are in base64. */
const BasePack = z.object({
  runId: z.int32(),
  path: pathBytes,
  fileCount: z.int32(),
  names: z.base64(),
  stats: z.base64(),
  digestMask: z.int32(),
  digests: z.base64(),
});
export type BasePack = z.infer<typeof BasePack>;

/**
 * A page of the records in the chain that a backup builds on. Pages come newest backup first, so the first record
 * of a path is the one that counts, and may be a deletion.
 */
export const BasePage = z.object({
  packs: z.array(BasePack),
  /** Pass as `after` for the next page; null on the last. */
  next: z.string().nullable(),
});
export type BasePage = z.infer<typeof BasePage>;
