import { z } from 'zod';
import type { Endpoint } from '../endpoint.ts';
import { VOLUME_STATUSES } from '../vocabulary.ts';
import { byName, instant } from './fields.ts';
import { PageQuery, pageOf } from './pages.ts';

const status = z.enum(['WRITING', ...VOLUME_STATUSES]);
const OR_POOL = "Null for the Pool's.";

const VolumeJson = z.object({
  id: z.int().describe("Bareos's MediaId."),
  name: z.string(),
  status,
  enabled: z.boolean(),
  pool: z.string(),
  storage: z.string().nullable(),
  mediaType: z.string(),
  location: z.string().nullable().describe('Null behind a Storage daemon.'),
  bytes: z.int(),
  blocks: z.int(),
  jobs: z.int().describe('This and the next three are as its Storage daemon counts them.'),
  files: z.int(),
  mounts: z.int(),
  errors: z.int(),
  slot: z.int(),
  inChanger: z.boolean(),
  recycle: z.boolean().nullable().describe(OR_POOL),
  recycleCount: z.int(),
  retentionSeconds: z.int().nullable().describe(OR_POOL),
  firstWrittenAt: instant.nullable(),
  lastWrittenAt: instant.nullable(),
  deleteError: z.string().nullable().describe('Why it could not be deleted or truncated.'),
});
export type VolumeJson = z.infer<typeof VolumeJson>;

export const VOLUME_ENDPOINTS = {
  listVolumes: {
    method: 'GET',
    path: '/v1/volumes',
    summary: 'List Volumes, oldest first',
    query: PageQuery.extend({ pool: z.string().optional(), storage: z.string().optional(), status: status.optional() }),
    reply: pageOf(VolumeJson),
  },
  addVolume: {
    method: 'POST',
    path: '/v1/volumes',
    summary: 'Add an empty Volume to a Pool, for its Storage daemon to label',
    body: z.strictObject({
      name: z.string(),
      pool: z.string(),
      storage: z.string().optional().describe("By default the Pool's, or else the only one with a Storage daemon."),
    }),
    reply: VolumeJson,
  },
  getVolume: { method: 'GET', path: '/v1/volumes/{name}', summary: 'Get a Volume', params: byName, reply: VolumeJson },
  updateVolume: {
    method: 'PATCH',
    path: '/v1/volumes/{name}',
    summary: "Change a Volume's status or settings",
    params: byName,
    body: z.strictObject({
      status: z.enum(VOLUME_STATUSES).optional(),
      enabled: z.boolean().optional(),
      recycle: z.boolean().nullish().describe(OR_POOL),
      retentionSeconds: z.int().nullish().describe(OR_POOL),
      pool: z.string().optional(),
      slot: z.int().optional().describe('In its changer; 0 if it is in none.'),
    }),
    reply: VolumeJson,
  },
} as const satisfies Record<string, Endpoint>;
