import { z } from 'zod';
import { RESOURCE_KINDS } from '../../config/kinds.ts';
import { type Endpoint, urlInteger } from '../endpoint.ts';
import { CommittedJson, commitOptions, urlKind } from './configuration.ts';
import { PageQuery, pageOf } from './pages.ts';

const Directives = z
  .record(z.string(), z.unknown())
  .describe("By Bareos's directive names; times in seconds, sizes in bytes.");

const ResourceJson = z.object({
  kind: z.enum(RESOURCE_KINDS),
  name: z.string(),
  declared: Directives,
  settings: Directives,
});

const EditedJson = CommittedJson.extend({ resource: ResourceJson.nullable() });
export type EditedJson = z.infer<typeof EditedJson>;

const ofKind = { path: '/v1/resources/{kind}', params: z.object({ kind: urlKind }) } as const;
const ofName = { path: '/v1/resources/{kind}/{name}', params: z.object({ kind: urlKind, name: z.string() }) } as const;
const edit = { body: z.strictObject({ declared: Directives, ...commitOptions }), reply: EditedJson } as const;
const toggle = {
  method: 'POST',
  params: ofName.params,
  body: z.strictObject(commitOptions),
  reply: EditedJson,
} as const;

export const RESOURCE_ENDPOINTS = {
  listResources: {
    method: 'GET',
    ...ofKind,
    summary: 'List the resources of a kind, by name',
    query: PageQuery.extend({ nameContains: z.string().optional() }),
    reply: pageOf(ResourceJson),
  },
  createResource: { method: 'POST', ...ofKind, summary: 'Add a resource', ...edit, status: 201 },
  getResource: {
    method: 'GET',
    ...ofName,
    summary: 'Read a resource',
    reply: ResourceJson.extend({ revision: z.int().describe('The revision in force, to pass as `expectedRevision`.') }),
  },
  replaceResource: { method: 'PUT', ...ofName, summary: "Replace all of a resource's directives", ...edit },
  updateResource: {
    method: 'PATCH',
    ...ofName,
    summary: 'Set some directives, and unset those given as null',
    ...edit,
  },
  deleteResource: {
    method: 'DELETE',
    ...ofName,
    summary: 'Remove a resource that is not in use',
    query: z.strictObject({ ...commitOptions, expectedRevision: urlInteger.optional() }),
    reply: EditedJson,
  },
  enableResource: { ...toggle, path: `${ofName.path}/enable`, summary: 'Set Enabled = yes' },
  disableResource: { ...toggle, path: `${ofName.path}/disable`, summary: 'Set Enabled = no' },
} as const satisfies Record<string, Endpoint>;
