import { BACKUP_LEVELS, LEVELS } from '../levels.ts';
import { BOOLEAN, choice } from '../values/choice.ts';
import { COUNT, SIZE, SMALL_COUNT, SPEED, TIME } from '../values/numbers.ts';
import { PATH, reference, TEXT } from '../values/text.ts';
import { CONCURRENCY, ENABLED, IDENTITY } from './common.ts';
import { list, one } from './directive.ts';
import { SCRIPTS } from './run-script.ts';
import {
  except,
  forDaemons,
  HONOURED,
  NO_COPIES,
  NO_DEVICES,
  NO_NDMP,
  NO_PLUGINS,
  noEffect,
  notice,
  refused,
  type Support,
} from './status.ts';

const TYPE = choice(['Backup', 'Restore', 'Admin', 'Verify', 'Archive', 'Copy', 'Migrate', 'Consolidate']);
const TYPES_RUN = except(
  ['Backup', 'Restore', 'Verify', 'Admin'],
  refused('Only Backup, Restore, Verify and Admin Jobs can run.'),
);

const LEVELS_RUN: Support = {
  ...except(
    BACKUP_LEVELS,
    refused(
      'A backup is Full, Differential or Incremental. Only Verify Jobs take the levels from InitCatalog to Data.',
    ),
  ),
  jobType: 'Backup',
};

const PROTOCOL = choice(['Native', 'NDMP_BAREOS', 'NDMP_NATIVE'], { NDMP: 'NDMP_BAREOS' });
const SELECTION = choice([
  'SmallestVolume',
  'OldestVolume',
  'PoolOccupancy',
  'PoolTime',
  'PoolUncopiedJobs',
  'Client',
  'Volume',
  'Job',
  'SqlQuery',
]);

const NO_BASE_JOBS: Support = { ...refused('Base jobs are not supported.'), jobType: 'Backup' };
const NO_SPOOLING = forDaemons(noEffect('Agents write straight to Volumes, so nothing is spooled.'));
const NO_CONSOLIDATION = notice('Backups are not consolidated.');

export const JOB = {
  ...IDENTITY,
  JobDefs: one(reference('JobDefs'), HONOURED),
  Type: one(TYPE, TYPES_RUN, { required: true }),
  Level: one(choice(LEVELS), LEVELS_RUN),
  Enabled: ENABLED,
  Client: one(reference('Client'), HONOURED),
  FileSet: one(reference('FileSet'), HONOURED),
  Schedule: one(reference('Schedule'), HONOURED),
  Catalog: one(reference('Catalog'), HONOURED),
  Storage: list(reference('Storage'), HONOURED),
  Pool: one(reference('Pool'), HONOURED, { required: true }),
  FullBackupPool: one(reference('Pool'), HONOURED),
  DifferentialBackupPool: one(reference('Pool'), HONOURED),
  IncrementalBackupPool: one(reference('Pool'), HONOURED),
  Priority: one(SMALL_COUNT, HONOURED, { default: 10 }),
  AllowMixedPriority: one(BOOLEAN, HONOURED, { default: false }),
  MaximumConcurrentJobs: CONCURRENCY,
  Accurate: one(BOOLEAN, HONOURED, { default: false }),
  MaxFullInterval: one(TIME, HONOURED),
  MaxDiffInterval: one(TIME, HONOURED),
  RecoveryPointObjective: one(TIME, HONOURED),
  Messages: one(reference('Messages'), HONOURED),

  Where: one(PATH, HONOURED),
  Replace: one(choice(['Always', 'IfNewer', 'IfOlder', 'Never']), HONOURED, { default: 'Always' }),
  RegexWhere: one(TEXT, HONOURED),
  StripPrefix: one(TEXT, HONOURED),
  AddPrefix: one(TEXT, HONOURED),
  AddSuffix: one(TEXT, HONOURED),
  PrefixLinks: one(BOOLEAN, HONOURED, { default: false }),
  Bootstrap: one(PATH, HONOURED),
  WriteBootstrap: one(PATH, HONOURED),

  ...SCRIPTS,
  Run: list(TEXT, HONOURED),
  Base: list(reference('Job'), NO_BASE_JOBS),
  FdPluginOptions: list(TEXT, NO_PLUGINS),
  SdPluginOptions: list(TEXT, NO_PLUGINS),
  DirPluginOptions: list(TEXT, refused('The Director takes no plugins.')),
  Protocol: one(PROTOCOL, except(['Native'], refused(NO_NDMP.reason)), { default: 'Native' }),
  BackupFormat: one(TEXT, except(['Native'], NO_NDMP), { default: 'Native' }),
  SaveFileHistory: one(BOOLEAN, except([true], NO_NDMP), { default: true }),
  FileHistorySize: one(SIZE, NO_NDMP, { default: 10_000_000 }),

  MaximumBandwidth: one(SPEED, HONOURED),
  MaxStartDelay: one(TIME, HONOURED),
  MaxWaitTime: one(TIME, HONOURED),
  MaxRunSchedTime: one(TIME, HONOURED),
  MaxRunTime: one(TIME, HONOURED),
  FullMaxRuntime: one(TIME, HONOURED),
  DifferentialMaxRuntime: one(TIME, HONOURED),
  IncrementalMaxRuntime: one(TIME, HONOURED),
  RerunFailedLevels: one(BOOLEAN, HONOURED, { default: false }),
  RescheduleOnError: one(BOOLEAN, HONOURED, { default: false }),
  RescheduleInterval: one(TIME, HONOURED, { default: 1800 }),
  RescheduleTimes: one(COUNT, HONOURED, { default: 5 }),
  RunOnIncomingConnectInterval: one(TIME, notice('No run starts because an agent connects.'), { default: 0 }),
  AllowDuplicateJobs: one(BOOLEAN, HONOURED, { default: true }),
  AllowHigherDuplicates: one(BOOLEAN, noEffect('Bareos ignores it too.'), { default: true }),
  CancelLowerLevelDuplicates: one(BOOLEAN, HONOURED, { default: false }),
  CancelQueuedDuplicates: one(BOOLEAN, HONOURED, { default: false }),
  CancelRunningDuplicates: one(BOOLEAN, HONOURED, { default: false }),

  PruneJobs: one(BOOLEAN, HONOURED, { default: false }),
  PruneFiles: one(BOOLEAN, HONOURED, { default: false }),
  PruneVolumes: one(BOOLEAN, HONOURED, { default: false }),
  SpoolAttributes: one(BOOLEAN, NO_SPOOLING, { default: false }),
  SpoolData: one(BOOLEAN, NO_SPOOLING, { default: false }),
  SpoolSize: one(SIZE, NO_SPOOLING),
  PreferMountedVolumes: one(BOOLEAN, NO_DEVICES, { default: true }),

  JobToVerify: one(reference('Job'), HONOURED, { aliases: ['VerifyJob'] }),
  WriteVerifyList: one(PATH, noEffect('Bareos ignores it too. Differences are kept in the catalog.')),
  NextPool: one(reference('Pool'), NO_COPIES),
  VirtualFullBackupPool: one(reference('Pool'), NO_COPIES),
  MaxVirtualFullInterval: one(TIME, NO_COPIES),
  SelectionType: one(SELECTION, NO_COPIES),
  SelectionPattern: one(TEXT, NO_COPIES),
  PurgeMigrationJob: one(BOOLEAN, NO_COPIES, { default: false }),
  MaxConcurrentCopies: one(COUNT, NO_COPIES, { default: 100 }),
  AlwaysIncremental: one(BOOLEAN, NO_CONSOLIDATION, { default: false }),
  AlwaysIncrementalJobRetention: one(TIME, NO_CONSOLIDATION, { default: 0 }),
  AlwaysIncrementalKeepNumber: one(COUNT, NO_CONSOLIDATION, { default: 0 }),
  AlwaysIncrementalMaxFullAge: one(TIME, NO_CONSOLIDATION),
  MaxFullConsolidations: one(COUNT, NO_CONSOLIDATION, { default: 0 }),
};

/** A JobDefs may leave to its Jobs whatever they require. */
export const JOB_DEFS = { ...JOB, Type: one(TYPE, TYPES_RUN), Pool: one(reference('Pool'), HONOURED) };
