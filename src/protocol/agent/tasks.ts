import { z } from 'zod';
import { BACKUP_LEVELS, REPLACE_MODES, VERIFY_LEVELS } from '../vocabulary.ts';
import { BootstrapAction, Wanted } from './bootstraps.ts';
import { FileDaemon, FileSetSettings, StorageDaemon } from './daemons.ts';
import { Step } from './steps.ts';
import { Session, Span } from './volumes.ts';

const run = {
  runId: z.int(),
  /** The run's unique name. */
  runName: z.string(),
  job: z.string(),
  /** Scripts to run before the work, and after it. */
  before: z.array(Step),
  after: z.array(Step),
  /** Values for the scripts' `%` codes, by letter. The agent adds those that only it knows. */
  variables: z.record(z.string(), z.string()),
  /** Bytes a second, to and from Volumes. */
  maximumBandwidth: z.number().positive().optional(),
};

const BackupTask = z.object({
  type: z.literal('BACKUP'),
  ...run,
  client: z.string(),
  level: z.enum(BACKUP_LEVELS),
  /** Save what has an mtime or ctime at or after this, by the agent's own clock. Null for a Full. */
  since: z.iso.datetime().nullable(),
  /** Also save what is missing from the base records, or differs from them. */
  compareWithBase: z.boolean(),
  /** Record what the base has and the tree has not. Implies `compareWithBase`. */
  recordDeletions: z.boolean(),
  /** Some Volumes of the backups that it builds on. If one is missing, the run ends WARNING. */
  baseVolumes: z.array(z.object({ runId: z.int(), name: z.string(), locations: z.array(z.string()) })),
  /** The run fails once it has written more than this. */
  quotaBytes: z.int().nullable(),
  session: Session,
  /** `settings` are the FileSet's, under Bareos's directive names. `digest` is for the labels, and marks the base too. */
  fileSet: z.object({ name: z.string(), digest: z.string(), settings: FileSetSettings }),
  pool: z.object({ name: z.string(), maximumVolumeBytes: z.int().nullable() }),
  storage: z.object({
    name: z.string(),
    location: z.string(),
    dialect: z.enum(['Bareos', 'Bacula']),
    mediaType: z.string(),
    allowCompression: z.boolean(),
  }),
});
export type BackupTask = z.infer<typeof BackupTask>;

const RestoreSource = z.object({
  runId: z.int(),
  session: Session,
  /** How many file records the Volumes must turn out to hold, deletions included. */
  files: z.int(),
  /** In the order written. A Volume is looked for in each of its `locations` in turn. */
  spans: z.array(Span.extend({ volume: z.string(), locations: z.array(z.string()) })),
  /** Read only the files with these FileIndexes. Left out for all. */
  wanted: Wanted.optional(),
});
export type RestoreSource = z.infer<typeof RestoreSource>;

const placement = {
  /** The directory under which the saved absolute paths are recreated; `/` puts them back in place. */
  where: z.string(),
  replace: z.enum(REPLACE_MODES),
  /** Changes the saved paths before they are put under `where`. */
  renaming: z.partialRecord(z.enum(['regexWhere', 'stripPrefix', 'addPrefix', 'addSuffix']), z.string()).optional(),
  /** The targets of absolute symlinks are renamed and put under `where` too. */
  prefixLinks: z.boolean().optional(),
  /** Only these files, and all below these directories: absolute paths, as base64. Null for the whole tree. */
  paths: z.array(z.base64()).nullable(),
};

const RestoreTask = z.object({
  type: z.literal('RESTORE'),
  ...run,
  ...placement,
  /** The backup's chain, from its Full onwards. */
  sources: z.array(RestoreSource),
});
export type RestoreTask = z.infer<typeof RestoreTask>;

const VerifyTask = z.object({
  type: z.literal('VERIFY'),
  ...run,
  level: z.enum(VERIFY_LEVELS),
  /** The settings of the FileSet to look at on disk, and the Verify letters of each of its Includes. */
  fileSet: z.object({ settings: FileSetSettings }),
  letters: z.array(z.string()),
  /** Some of the records to compare with may be Bareos's, which cuts sparse files into other pieces. */
  mayBeImported: z.boolean(),
  /** The directory of the backup's Volumes, which the backup left out. */
  location: z.string().nullable(),
  /** The backups whose Volumes are to be read, oldest first, and the Signatures that their FileSet now has. */
  sources: z.array(RestoreSource),
  signatures: z.array(z.string()),
});
export type VerifyTask = z.infer<typeof VerifyTask>;

const PoolName = z.object({ name: z.string(), type: z.string() });

const DaemonBackup = z.object({
  type: z.literal('BACKUP'),
  ...BackupTask.pick({ level: true, since: true, quotaBytes: true, fileSet: true }).shape,
  /** The unique name of the run that it builds on, for plugins. */
  baseName: z.string().nullable(),
  /** With Accurate: about how many records its base has. */
  baseFiles: z.int().nullable(),
  pool: PoolName,
  storage: StorageDaemon,
  spoolData: z.boolean(),
  spoolAttributes: z.boolean(),
  spoolSize: z.int(),
  preferMounted: z.boolean(),
});
export type DaemonBackup = z.infer<typeof DaemonBackup>;

const DaemonSource = RestoreSource.extend({
  spans: z.array(Span.extend({ volume: z.string(), mediaType: z.string() })),
  /** One of the work's `storages`. Null if nothing was saved. */
  storage: z.string().nullable(),
  pool: PoolName,
  /** Of `files`, how many are restore objects. */
  objects: z.int(),
  /** The catalog has all its file records. */
  recorded: z.boolean(),
});
export type DaemonSource = z.infer<typeof DaemonSource>;

/** Oldest first. */
const reading = { sources: z.array(DaemonSource), storages: z.array(StorageDaemon) };

const DaemonRestore = z.object({
  type: z.literal('RESTORE'),
  ...placement,
  ...reading,
  /** The sources are one backup's chain. Otherwise a bootstrap has chosen them. */
  wholeChain: z.boolean(),
});
export type DaemonRestore = z.infer<typeof DaemonRestore>;

const DaemonVerify = z.object({
  type: z.literal('VERIFY'),
  ...VerifyTask.pick({ level: true, signatures: true, fileSet: true }).shape,
  ...reading,
});
export type DaemonVerify = z.infer<typeof DaemonVerify>;

/** Work that a director agent has a File daemon do, with the Storage daemons that the work names. */
const DaemonsTask = z.object({
  type: z.literal('DAEMONS'),
  ...run,
  client: FileDaemon,
  /** The File daemon runs these itself. `before` and `after` are empty. */
  clientScripts: z.array(Step.extend({ moments: z.array(z.enum(['BEFORE', 'AFTER_SNAPSHOT', 'AFTER'])) })),
  pluginOptions: z.object({ client: z.array(z.string()), storage: z.array(z.string()) }),
  work: z.discriminatedUnion('type', [DaemonBackup, DaemonRestore, DaemonVerify]),
});
export type DaemonsTask = z.infer<typeof DaemonsTask>;

/** A stage with no work but its scripts. */
const ScriptsTask = z.object({
  type: z.literal('SCRIPTS'),
  ...run,
  /** How the run stands, and what it has done. */
  status: z.enum(['OK', 'WARNING', 'DIFFERENCES', 'ERROR', 'CANCELED']),
  files: z.int(),
  bytes: z.int(),
  /** The `<file` and `|command` lists to read after the Before scripts, and to report. */
  fileLists: z.array(z.string()),
  bootstrap: BootstrapAction.optional(),
});

export const Task = z.discriminatedUnion('type', [BackupTask, RestoreTask, VerifyTask, DaemonsTask, ScriptsTask]);
export type Task = z.infer<typeof Task>;

/** Said by whichever side notices first. */
export function quotaExceeded(quotaBytes: number): string {
  return `It needs more than the ${quotaBytes} bytes that are left of its Client's quota.`;
}
