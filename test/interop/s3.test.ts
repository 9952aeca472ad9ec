import { afterAll, beforeAll, describe, vi } from 'vitest';
import { testStore } from '../volume/stores/suite.ts';
import { startRadosgw } from './radosgw.ts';
import { testAccess } from './s3-access.ts';
import { makeBucket } from './s3-bucket.ts';
import { testDeletion } from './s3-deletion.ts';
import { testFaults } from './s3-faults.ts';
import { testMatrixInS3 } from './s3-matrix.ts';
import { testScan } from './s3-scan.ts';
import { testServe } from './s3-serve.ts';

// One file, so that one radosgw serves all of them.

let s3: Awaited<ReturnType<typeof startRadosgw>>;
beforeAll(async () => {
  s3 = await startRadosgw();
  for (const [name, value] of Object.entries(s3.env)) vi.stubEnv(name, value);
}, 180_000);
afterAll(() => s3?.stop());

const bucket = (options) => makeBucket(s3, options);

describe('as a store', () => testStore(bucket));
describe('faults', () => testFaults(bucket, () => s3.endpoint));
describe('with a fault at each write', () => testMatrixInS3(() => s3));
describe('access', () => testAccess(bucket));
describe('deletion', () => testDeletion(bucket, () => s3.endpoint));
describe('scanning', () => testScan(bucket));
describe('from the command line', () => testServe(bucket));
