import { z } from 'zod';
import { type Endpoint, urlInteger } from '../endpoint.ts';
import { FILE_TYPES } from '../vocabulary.ts';
import { byId, byName, givenInstant, instant } from './fields.ts';
import { PageQuery, pageOf } from './pages.ts';
import { RunJson } from './runs.ts';

const path = z.string().describe('Absolute, ending in / for a directory. A byte that is not UTF-8 is written \\xe4.');

const FileJson = z.object({
  path,
  name: z.string(),
  runId: z.int().describe('The run that saved it.'),
  deleted: z.boolean(),
  type: z.enum(FILE_TYPES),
  size: z.number(),
  mode: z.int(),
  uid: z.number(),
  gid: z.number(),
  modifiedAt: instant.nullable(),
  digest: z.string().nullable().describe('In hexadecimal.'),
});
export type FileJson = z.infer<typeof FileJson>;

const BootstrapJson = z.object({
  text: z.string().describe("In Bareos's .bsr format."),
  caveat: z.string().nullable().describe('Why superseded and deleted files could not be left out.'),
});

export const FILE_ENDPOINTS = {
  listRestorePoints: {
    method: 'GET',
    path: '/v1/clients/{name}/restore-points',
    summary: "List a Client's backups that can be restored, newest first",
    params: byName,
    query: PageQuery.extend({
      job: z.string().optional(),
      fileSet: z.string().optional(),
      at: givenInstant.optional().describe('Only those that had started by then.'),
    }),
    reply: pageOf(RunJson.extend({ browsable: z.boolean() })),
  },
  listDirectory: {
    method: 'GET',
    path: '/v1/runs/{id}/directory',
    summary: 'List what a restore of a backup would put in a directory',
    params: byId,
    query: PageQuery.extend({ path: path.default('/') }),
    reply: pageOf(FileJson),
  },
  getBootstrap: {
    method: 'GET',
    path: '/v1/runs/{id}/bootstrap',
    summary: 'Get the bootstrap that restores the tree as it was at a backup',
    params: byId,
    query: z.object({
      single: z.enum(['true', 'false']).optional().describe('All of this backup, and nothing of its chain.'),
    }),
    reply: BootstrapJson,
  },
  chooseBootstrap: {
    method: 'POST',
    path: '/v1/runs/{id}/bootstrap',
    summary: 'Get the bootstrap that restores chosen paths as they were at a backup',
    params: byId,
    body: z.strictObject({ paths: z.array(path) }),
    reply: BootstrapJson,
  },
  listFileVersions: {
    method: 'GET',
    path: '/v1/clients/{name}/versions',
    summary: "List a file's versions and deletions, newest first",
    params: byName,
    query: PageQuery.extend({ path }),
    reply: pageOf(FileJson),
  },
  searchFiles: {
    method: 'GET',
    path: '/v1/files',
    summary: "Find files by name, in all of a Client's backups or as of one",
    query: PageQuery.extend({
      name: z.string().describe('A part of the name or, with * for any characters, the whole of it.'),
      client: z.string().optional(),
      runId: urlInteger.optional(),
    }),
    reply: pageOf(FileJson),
  },
} as const satisfies Record<string, Endpoint>;
