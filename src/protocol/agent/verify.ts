import { z } from 'zod';
import { MAX_LISTED_DIFFERENCES } from '../limits.ts';
import { DIFFERENCE_ATTRIBUTES, DIFFERENCE_KINDS } from '../vocabulary.ts';
import { pathBytes } from './files.ts';

export const MAX_BATCH_DIFFERENCES = 1000;
export const MAX_DIFFERENCE_TEXT = 1000;

const text = z.string().max(MAX_DIFFERENCE_TEXT).optional();

const ReportedDifference = z.object({
  /** From 1. One that is sent twice is stored once. */
  number: z.int().min(1).max(MAX_LISTED_DIFFERENCES),
  kind: z.enum(DIFFERENCE_KINDS),
  /** As base64. Left out for damage that is not one file's. */
  path: pathBytes.optional(),
  attribute: z.enum(DIFFERENCE_ATTRIBUTES).optional(),
  expected: text,
  found: text,
});
export type ReportedDifference = z.infer<typeof ReportedDifference>;

export const DifferenceBatch = z.object({
  differences: z.array(ReportedDifference).min(1).max(MAX_BATCH_DIFFERENCES),
});
export type DifferenceBatch = z.infer<typeof DifferenceBatch>;

/** What a Verify found and sent. It is not accepted unless the catalog has all of it. */
export const VerifyReport = z.object({
  /** Listed or not. */
  differences: z.int().min(0),
  fileBatches: z.int32().min(0),
  /** Files whose content was checked against a signature, and those for which there was none to check against. */
  signedFiles: z.int().min(0),
  unsignedFiles: z.int().min(0),
});
export type VerifyReport = z.infer<typeof VerifyReport>;
