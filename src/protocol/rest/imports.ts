import { z } from 'zod';
import { FileBatch, MAX_BATCH_FILES } from '../agent/files.ts';
import { ReportedObject } from '../agent/restore-objects.ts';
import type { Endpoint } from '../endpoint.ts';
import { LEVELS, RUN_TYPES, VOLUME_STATUSES } from '../vocabulary.ts';
import { byId } from './fields.ts';

/** The jobs, Volumes or resources in one call, and the runs that one batch of file records or log lines may be of. */
export const MAX_IMPORT_ROWS = 1000;
export const MAX_CHECKED_ROWS = 10_000;
export const MAX_IMPORT_LOG_LINES = 5000;
export const MAX_IMPORT_SPANS = 50_000;
export const MAX_IMPORT_NAME = 1000;
/** For a log line or a comment. */
export const MAX_IMPORT_TEXT = 100_000;
export const MAX_FILE_SET_TEXT = 500_000;

const id = z.int32().min(1);
const count = z.int().min(0);
const name = z.string().max(MAX_IMPORT_NAME);
const time = z.iso.datetime();
const rows = <Row extends z.ZodType>(row: Row, max = MAX_IMPORT_ROWS): z.ZodDefault<z.ZodArray<Row>> =>
  z.array(row).max(max).default([]);

const Identity = z.object({ id, name });
export type Identity = z.infer<typeof Identity>;

const ImportedResource = Identity.extend({
  kind: z.enum(['Client', 'Pool', 'Storage']),
  settings: z.strictObject({
    ...optional(z.boolean(), ['AutoPrune', 'Recycle', 'UseVolumeOnce', 'UseCatalog', 'AutoChanger']),
    ...optional(name, ['PoolType', 'LabelFormat', 'MediaType', 'ScratchPool', 'RecyclePool', 'NextPool']),
    ...optional(count, ['FileRetention', 'JobRetention', 'VolumeRetention', 'VolumeUseDuration']),
    ...optional(count, ['MaximumVolumes', 'MaximumVolumeJobs', 'MaximumVolumeFiles', 'MaximumVolumeBytes']),
  }),
});
export type ImportedResource = z.infer<typeof ImportedResource>;

const ImportedFileSet = Identity.extend({ md5: name, text: z.string().max(MAX_FILE_SET_TEXT), createdAt: time });
export type ImportedFileSet = z.infer<typeof ImportedFileSet>;

const ImportedCounter = z.object({ name, value: z.int32() });
export type ImportedCounter = z.infer<typeof ImportedCounter>;

const comment = z.string().max(MAX_IMPORT_TEXT).optional();

const ImportedVolume = Identity.extend({
  status: z.enum(VOLUME_STATUSES),
  pool: name,
  storage: name.nullable(),
  mediaType: name,
  retentionSeconds: count.nullable(),
  recycle: z.boolean().nullable(),
  enabled: z.boolean(),
  recyclePool: name.nullable(),
  maxBytes: count.nullable(),
  maxJobs: count.nullable(),
  maxFiles: count.nullable(),
  useDurationSeconds: count.nullable(),
  bytes: count,
  blocks: count,
  jobs: count,
  files: count,
  mounts: count,
  errors: count,
  writes: count,
  slot: z.int32(),
  inChanger: z.boolean(),
  recycleCount: count,
  labelledAt: time.nullable(),
  firstWrittenAt: time.nullable(),
  lastWrittenAt: time.nullable(),
  bareosColumns: z.strictObject({
    volcapacitybytes: z.int().optional(),
    enabled: z.int().min(0).max(2).optional(),
    volstatus: name,
    comment,
  }),
});
export type ImportedVolume = z.infer<typeof ImportedVolume>;

/** What places a good backup in its chain. Local times are seconds on the Director's clock face, in no zone. */
const ChainFacts = z.object({
  /** Equal for backups of the same Job, Client and FileSet. */
  lineage: z.string().max(2000),
  level: z.enum(LEVELS).nullable(),
  /** Rises with the start, even in the hour that the clock repeats. */
  startOrder: z.int(),
  localStart: z.int(),
  /** From when it saved changes, if its log says. */
  localSince: z.int().nullable(),
  /** It is a copy or a merger of backups, and has taken the start time of the last of them. */
  standsIn: z.boolean(),
  /** Of such a merger: the oldest backup in it. */
  firstMergedId: id.nullable(),
  /** Why it cannot be restored whole, whatever it builds on. */
  flaw: name.nullable(),
});
export type ChainFacts = z.infer<typeof ChainFacts>;

/** MediaId, sequence, first and last FileIndex, start and end address. */
const Span = z.tuple([id, z.int32(), z.int32(), z.int32(), count, count]);

const ImportedJob = Identity.extend({
  job: name,
  type: z.enum(RUN_TYPES),
  level: z.enum(LEVELS).nullable(),
  status: z.enum(['OK', 'WARNING', 'DIFFERENCES', 'ERROR', 'CANCELED']),
  client: name.nullable(),
  pool: name.nullable(),
  /** Our id, as `storeImportedResources` gave it. */
  fileSetId: id.nullable(),
  sessionId: z.int32(),
  sessionTime: count,
  scheduledAt: time,
  startedAt: time.nullable(),
  endedAt: time.nullable(),
  files: count,
  bytes: count,
  readBytes: count,
  errors: z.int32(),
  bareosColumns: z
    .strictObject({
      ...optional(z.string().length(1), ['type', 'jobstatus']),
      priorjobid: id.optional(),
      hasbase: z.literal(1).optional(),
      comment,
    })
    .nullable(),
  chain: ChainFacts.nullable(),
  /** Null for a job that Bareos has in JobHisto alone. */
  run: z
    .object({
      statusReason: name.nullable(),
      /** Not after its true start, even if the time zone is wrong. */
      scannedAt: time.nullable(),
      /** Null if Bareos has purged them. */
      fileRecords: count.nullable(),
      logLines: count,
      spans: z.array(Span).max(MAX_IMPORT_SPANS),
    })
    .nullable(),
});
export type ImportedJob = z.infer<typeof ImportedJob>;

/** A run's file records are numbered from 0, and so are its log lines. `from` is the number of the first one meant. */
const Place = z.object({ runId: id, from: count });
export type Place = z.infer<typeof Place>;

const FilePart = Place.extend({ directories: FileBatch.shape.directories });
export type FilePart = z.infer<typeof FilePart>;

const LogLine = z.object({
  at: time,
  severity: z.enum(['INFO', 'WARNING', 'ERROR']),
  text: z.string().max(MAX_IMPORT_TEXT),
});
const LogPart = Place.extend({ lines: z.array(LogLine) });
export type LogPart = z.infer<typeof LogPart>;

const JobCounts = Identity.extend({ hasRun: z.boolean(), files: count, logLines: count, spans: count });
export type JobCounts = z.infer<typeof JobCounts>;

export const COUNTED = ['jobs', 'history', 'files', 'logLines', 'spans', 'volumes'] as const;
/** `pruned` are those that Dirigent has removed since it imported them. */
const Tally = z.object({ source: count, stored: count, pruned: count });
const Comparison = z.object({ counts: z.record(z.enum(COUNTED), Tally), differences: z.array(z.string()) });
export type Comparison = z.infer<typeof Comparison>;

const nothing = z.object({});
const warnings = z.array(z.string());

export const IMPORT_ENDPOINTS = {
  checkImport: {
    method: 'POST',
    path: '/v1/imports/check',
    summary: 'Find the ids and names of a Bareos catalog that are taken',
    body: z.strictObject({ jobs: rows(Identity, MAX_CHECKED_ROWS), volumes: rows(Identity, MAX_CHECKED_ROWS) }),
    reply: z.object({ clashes: z.array(z.string()) }),
  },
  openImport: {
    method: 'POST',
    path: '/v1/imports',
    summary: 'Begin an import, in place of any that has not ended, and set ids aside for it',
    body: z.strictObject({ lastJobId: z.int32().min(0), lastMediaId: z.int32().min(0) }),
    reply: z.object({ id }),
    status: 201,
  },
  storeImportedResources: {
    method: 'POST',
    path: '/v1/imports/{id}/resources',
    summary: 'Import Clients, Pools, Storages, FileSets and Counters',
    params: byId,
    body: z.strictObject({
      resources: rows(ImportedResource),
      fileSets: rows(ImportedFileSet),
      counters: rows(ImportedCounter),
    }),
    reply: z.object({ fileSetIds: z.array(id) }),
  },
  storeImportedVolumes: {
    method: 'POST',
    path: '/v1/imports/{id}/volumes',
    summary: 'Import Volumes',
    params: byId,
    body: z.strictObject({ volumes: rows(ImportedVolume) }),
    reply: z.object({ warnings }),
  },
  storeImportedJobs: {
    method: 'POST',
    path: '/v1/imports/{id}/jobs',
    summary: 'Import finished jobs, and learn which file records and log lines are wanted',
    params: byId,
    body: z.strictObject({ jobs: rows(ImportedJob) }),
    reply: z.object({ added: count, files: z.array(Place), logs: z.array(Place) }),
  },
  storeImportedFiles: {
    method: 'POST',
    path: '/v1/imports/{id}/files',
    summary: 'Import file records',
    params: byId,
    body: z.strictObject({
      parts: rows(FilePart).refine(
        (parts) => sum(parts, countFiles) <= MAX_BATCH_FILES,
        `A batch holds at most ${MAX_BATCH_FILES} files`,
      ),
    }),
    reply: nothing,
  },
  storeImportedRestoreObjects: {
    method: 'POST',
    path: '/v1/imports/{id}/restore-objects',
    summary: "Import plugins' restore objects, and find which runs lack some",
    params: byId,
    body: z.strictObject({
      objects: rows(ReportedObject.extend({ runId: id })),
      /** How many each job has in Bareos. */
      counts: rows(z.object({ runId: id, count })),
    }),
    reply: z.object({ lacking: z.array(id) }),
  },
  storeImportedLogs: {
    method: 'POST',
    path: '/v1/imports/{id}/logs',
    summary: 'Import log lines',
    params: byId,
    body: z.strictObject({
      parts: rows(LogPart).refine(
        (parts) => sum(parts, ({ lines }) => lines.length) <= MAX_IMPORT_LOG_LINES,
        `A batch holds at most ${MAX_IMPORT_LOG_LINES} lines`,
      ),
    }),
    reply: nothing,
  },
  linkImportedChains: {
    method: 'POST',
    path: '/v1/imports/{id}/chains',
    summary: 'Give the next imported backups their bases',
    params: byId,
    body: z.strictObject({ after: ChainFacts.shape.lineage.nullable() }),
    reply: z.object({
      next: z.string().nullable().describe('Pass as `after`; null when all are linked.'),
      broken: count.describe('How many of these backups cannot be restored.'),
      warnings: warnings.describe('Why, for the first few.'),
    }),
  },
  compareImport: {
    method: 'POST',
    path: '/v1/imports/compare',
    summary: "Compare a Bareos catalog's counts with what is stored",
    body: z.strictObject({ jobs: rows(JobCounts), volumes: rows(Identity) }),
    reply: Comparison,
  },
  endImport: {
    method: 'POST',
    path: '/v1/imports/{id}/end',
    summary: 'End an import, so that what it brought can be pruned',
    params: byId,
    reply: nothing,
  },
} as const satisfies Record<string, Endpoint>;

/** As many rows at a time as one call takes. */
export function* batchesOf<Row>(all: readonly Row[]): Generator<Row[]> {
  for (let at = 0; at < all.length; at += MAX_IMPORT_ROWS) yield all.slice(at, at + MAX_IMPORT_ROWS);
}

export function countFiles({ directories }: Pick<FilePart, 'directories'>): number {
  return sum(directories, ({ files }) => files.length);
}

export function emptyComparison(): Comparison {
  const counts = Object.fromEntries(COUNTED.map((kind) => [kind, { source: 0, stored: 0, pruned: 0 }]));
  return { counts: counts as Comparison['counts'], differences: [] };
}

function sum<Item>(items: readonly Item[], sizeOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + sizeOf(item), 0);
}

function optional<Type extends z.ZodType, const Key extends string>(
  type: Type,
  keys: readonly Key[],
): Record<Key, z.ZodOptional<Type>> {
  return Object.fromEntries(keys.map((key) => [key, type.optional()])) as Record<Key, z.ZodOptional<Type>>;
}
