import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT, THREADS } from '../../scripts/bundle.js';

// Node 24 aborts the whole process when a thread is ended while it runs the body of a module that waited for one.
test('no module of a thread has a top-level await', async () => {
  const built = build({
    absWorkingDir: ROOT,
    entryPoints: THREADS,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    supported: { 'top-level-await': false },
    outdir: 'unwritten',
    write: false,
    logLevel: 'silent',
  });
  await expect(built).resolves.toMatchObject({ errors: [] });
});
