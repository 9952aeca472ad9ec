import { z } from 'zod';
import type { Endpoint } from '../endpoint.ts';
import { MAX_LISTED_DIFFERENCES } from '../limits.ts';
import { DIFFERENCE_ATTRIBUTES, DIFFERENCE_KINDS } from '../vocabulary.ts';
import { byId, instant } from './fields.ts';
import { PageQuery, pageOf } from './pages.ts';

const DifferenceJson = z.object({
  kind: z.enum(DIFFERENCE_KINDS),
  path: z.string().nullable().describe("Null for damage that is not one file's."),
  attribute: z.enum(DIFFERENCE_ATTRIBUTES).nullable(),
  expected: z.string().nullable(),
  found: z.string().nullable(),
});
export type DifferenceJson = z.infer<typeof DifferenceJson>;

export const ProofJson = z.object({
  provenAt: instant,
  runId: z.int(),
  backupId: z.int(),
  signedFiles: z.int(),
  unsignedFiles: z.int().describe('Only their block checksums and sizes were checked.'),
});

export const VERIFY_ENDPOINTS = {
  listDifferences: {
    method: 'GET',
    path: '/v1/runs/{id}/differences',
    summary: `List what a Verify found: the first ${MAX_LISTED_DIFFERENCES} of the run's differences`,
    params: byId,
    query: PageQuery.extend({ kind: z.enum(DIFFERENCE_KINDS).optional() }),
    reply: pageOf(DifferenceJson),
  },
} as const satisfies Record<string, Endpoint>;
