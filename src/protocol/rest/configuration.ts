import { z } from 'zod';
import { RESOURCE_KINDS } from '../../config/kinds.ts';
import { type Endpoint, urlInteger } from '../endpoint.ts';
import { CHANGE_ACTIONS, findWord, LEVELS } from '../vocabulary.ts';
import { instant } from './fields.ts';
import { PageQuery, pageOf } from './pages.ts';
import { RunDecisionJson } from './retention.ts';

const SourceFile = z.strictObject({ path: z.string(), text: z.string() });

const Source = z.strictObject({
  files: z.array(SourceFile),
  roots: z.array(z.string()),
  includes: z
    .array(z.strictObject({ from: z.string(), directive: z.string(), paths: z.array(z.string()) }))
    .default([]),
  queryFile: SourceFile.optional(),
});

const DiagnosticJson = z.object({
  severity: z.enum(['error', 'warning']),
  file: z.string(),
  line: z.int(),
  column: z.int(),
  message: z.string(),
  sourceLine: z.string().nullish(),
  suggestion: z.string().nullish(),
});

const RevisionJson = z.object({
  number: z.int(),
  createdAt: instant,
  author: z.string(),
  message: z.string().nullable(),
});

export type RevisionJson = z.infer<typeof RevisionJson>;

const ChangeJson = z.object({
  kind: z.enum(RESOURCE_KINDS),
  name: z.string(),
  action: z.enum(CHANGE_ACTIONS),
  text: z.string().nullable(),
  directives: z.array(
    z.object({ name: z.string(), before: z.string().nullable(), after: z.string().nullable(), inherited: z.boolean() }),
  ),
});
export type ChangeJson = z.infer<typeof ChangeJson>;

export const NextRunJson = z.object({ at: instant, level: z.enum(LEVELS).nullable() }).nullable();
export type NextRunJson = z.infer<typeof NextRunJson>;

/** In a URL, a kind may be spelled in any case: `FileSet`, `fileset`, `file-set`. */
export const urlKind = z.preprocess(
  (text: string) => findWord(RESOURCE_KINDS, String(text)) ?? text,
  z.enum(RESOURCE_KINDS),
);

export const commitOptions = {
  message: z.string().optional().describe('A note to keep with the revision.'),
  expectedRevision: z.int().optional().describe('Refuse unless this revision is in force; 0 stands for none.'),
};

export const CommittedJson = z.object({
  revision: RevisionJson,
  changed: z.boolean(),
  diagnostics: z.array(DiagnosticJson),
});
export type CommittedJson = z.infer<typeof CommittedJson>;

const Submission = z.strictObject({
  text: z.string().optional(),
  queryFile: z.string().optional(),
  source: Source.optional(),
});
const differences = { changes: z.array(ChangeJson), queryFileChanged: z.boolean() };

export const CONFIGURATION_ENDPOINTS = {
  exportConfiguration: {
    method: 'GET',
    path: '/v1/configuration',
    summary: 'Read a revision in Bareos syntax',
    query: z.strictObject({ revision: urlInteger.optional(), withSecrets: z.stringbool().optional() }),
    reply: z.object({ revision: z.int(), text: z.string(), queryFile: z.string().nullable() }),
  },
  applyConfiguration: {
    method: 'PUT',
    path: '/v1/configuration',
    summary: 'Replace the whole configuration, given as `text` or as `source`',
    body: Submission.extend(commitOptions),
    reply: CommittedJson,
  },
  planConfiguration: {
    method: 'POST',
    path: '/v1/configuration/plan',
    summary: 'See what applying a configuration would change, and what would follow',
    body: Submission,
    reply: z.object({
      revision: z.int().describe('The revision in force; 0 if there is none.'),
      ...differences,
      fullBackups: z.array(z.object({ job: z.string(), reason: z.string() })),
      movedRuns: z.array(z.object({ job: z.string(), before: NextRunJson, after: NextRunJson })),
      expiringBackups: z.object({
        count: z.int(),
        backups: z.array(RunDecisionJson.extend({ automatic: z.boolean() })).describe('The first 1,000.'),
        complete: z.boolean().describe('False if there was no time to look at every Job.'),
      }),
      diagnostics: z.array(DiagnosticJson),
    }),
  },
  listRevisions: {
    method: 'GET',
    path: '/v1/configuration/revisions',
    summary: 'List revisions, newest first',
    query: PageQuery.extend({ author: z.string().optional(), kind: urlKind.optional(), name: z.string().optional() }),
    reply: pageOf(RevisionJson),
  },
  diffConfiguration: {
    method: 'GET',
    path: '/v1/configuration/diff',
    summary: 'Compare two revisions; by default, the last two',
    query: z.strictObject({ from: urlInteger.optional(), to: urlInteger.optional() }),
    reply: z.object({ from: z.int(), to: z.int(), ...differences }),
  },
  rollBackConfiguration: {
    method: 'POST',
    path: '/v1/configuration/rollback',
    summary: 'Put an earlier revision back in force, as a new revision',
    body: z.strictObject({ revision: z.int32(), ...commitOptions }),
    reply: CommittedJson,
  },
} as const satisfies Record<string, Endpoint>;
