import { z } from 'zod';
import { Session, Span } from '../agent/volumes.ts';
import type { Endpoint } from '../endpoint.ts';
import { BACKUP_LEVELS } from '../vocabulary.ts';
import { byId } from './fields.ts';
import { MAX_IMPORT_NAME, MAX_IMPORT_ROWS } from './imports.ts';
import { PageQuery, pageOf } from './pages.ts';

// A scan is an import whose source is the Volumes. It begins and ends as one, and sends its file records likewise.

export const MAX_SCANNED_SPANS = 10_000;

const id = z.int32().min(1);
const count = z.int().min(0);
const name = z.string().max(MAX_IMPORT_NAME);
const time = z.iso.datetime();
const rows = <Row extends z.ZodType>(row: Row): z.ZodArray<Row> => z.array(row).max(MAX_IMPORT_ROWS);

/** What proves that an object in S3 is the Volume that was read. */
const ObjectIdentity = z.object({ mark: z.uuid().nullable(), version: name.nullable() });
export type ObjectIdentity = z.infer<typeof ObjectIdentity>;

const SoughtBackup = z.object({ id: count, name, job: name, baseMark: name.nullable() });
export type SoughtBackup = z.infer<typeof SoughtBackup>;

const KnownRun = z.object({
  id,
  /** UNLINKED: a scan entered it, and did not end or did not find its chain. UNUSABLE: it failed, or is under way. */
  state: z.enum(['GOOD', 'UNLINKED', 'UNUSABLE', 'PRUNED']),
  scanned: z.boolean(),
  session: Session.nullable(),
});
export type KnownRun = z.infer<typeof KnownRun>;

const BackupAnswer = z.object({
  run: KnownRun.nullable().describe('The run of that name.'),
  idFree: z.boolean(),
  baseId: id.nullable().describe('The backup that has the base mark, if it can be restored.'),
});
export type BackupAnswer = z.infer<typeof BackupAnswer>;

/** `holds` is the session of one of the backups on it. */
const KnownVolume = z.object({ shared: z.boolean(), holds: Session.nullable() });
export type KnownVolume = z.infer<typeof KnownVolume>;

const SharedVolume = z.object({
  name,
  pool: name,
  storage: name,
  mediaType: name,
  damaged: z.boolean(),
  bytes: count,
  blocks: count,
  jobs: count,
  labelledAt: time,
  firstWrittenAt: time,
  lastWrittenAt: time,
});
export type SharedVolume = z.infer<typeof SharedVolume>;

const ScannedBackup = z.strictObject({
  /** From its label. It gets another if that is taken. */
  id: count,
  name,
  job: name,
  client: name,
  pool: name,
  fileSet: name,
  digest: name,
  level: z.enum(BACKUP_LEVELS),
  session: Session,
  startedAt: time,
  endedAt: time,
  /** Not after it began to look at files, by its client's clock. */
  scannedAt: time,
  files: count,
  fileRecords: count,
  bytes: count,
  readBytes: count,
  errors: z.int32().min(0),
  /** Where its Volumes lie, if the files engine wrote them. Shared ones are entered before their backups. */
  own: z.object({ storage: name, location: z.string().max(4096), mediaType: name }).nullable(),
  spans: z
    .array(Span.extend({ volume: name, blocks: count, object: ObjectIdentity.optional() }))
    .min(1)
    .max(MAX_SCANNED_SPANS),
});
export type ScannedBackup = z.infer<typeof ScannedBackup>;

const ScannedLink = z.object({
  id,
  baseRunId: id.nullable(),
  chainBroken: z.boolean(),
  levelReason: z.string().max(5000),
});
export type ScannedLink = z.infer<typeof ScannedLink>;

const ofStorage = z.object({ name });

export const SCAN_ENDPOINTS = {
  listStorageObjects: {
    method: 'GET',
    path: '/v1/storages/{name}/objects',
    summary: "List the objects at a Storage's Location in S3",
    params: ofStorage,
    query: PageQuery.extend({ after: z.string().max(5000).optional() }),
    reply: pageOf(z.object({ name: z.string() })),
  },
  openStorageObject: {
    method: 'POST',
    path: '/v1/storages/{name}/objects/open',
    summary: "Get a URL to read a Volume at a Storage's Location in S3",
    params: ofStorage,
    body: z.strictObject({ name }),
    reply: z.object({
      object: ObjectIdentity.extend({ size: count, url: z.string() })
        .nullable()
        .describe('Null if it is not there, or is no Volume.'),
    }),
  },
  checkScan: {
    method: 'POST',
    path: '/v1/scans/check',
    summary: 'Find what the catalog has of the backups and Volumes that a scan has found',
    body: z.strictObject({ backups: rows(SoughtBackup).default([]), volumes: rows(name).default([]) }),
    reply: z.object({ backups: z.array(BackupAnswer), volumes: z.array(KnownVolume.nullable()) }),
  },
  storeScannedVolumes: {
    method: 'POST',
    path: '/v1/imports/{id}/scanned-volumes',
    summary: 'Enter Volumes that a Storage daemon wrote, or what it has added to them',
    params: byId,
    body: z.strictObject({ volumes: rows(SharedVolume) }),
    reply: z.object({}),
  },
  storeScannedBackup: {
    method: 'POST',
    path: '/v1/imports/{id}/scanned-backups',
    summary: 'Enter a backup that was read from its Volumes, and learn its id and which file records are wanted',
    params: byId,
    body: ScannedBackup,
    reply: z.object({ id, filesFrom: count.nullable() }),
  },
  linkScannedChains: {
    method: 'POST',
    path: '/v1/imports/{id}/scanned-chains',
    summary: 'Give scanned backups their bases, each after its base, and hold those whose data a prune would delete',
    params: byId,
    body: z.strictObject({ links: rows(ScannedLink), holdExpired: z.boolean() }),
    reply: z.object({ held: z.array(id) }),
  },
} as const satisfies Record<string, Endpoint>;
