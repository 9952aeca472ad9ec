import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { buildDashboard } from './build-dashboard.js';
import { bundle, licensesOf, ROOT, replace, THREADS, zodAsNamespace } from './bundle.js';

const DIST = join(ROOT, 'dist');

const { inputs, outputs } = await bundle({
  entryPoints: {
    cli: 'src/cli/main.ts',
    ...THREADS,
  },
  outdir: DIST,
  // Chunks lie beside the entries, so that any of them finds agent-worker.js next to itself.
  chunkNames: '[name]-[hash]',
  commands: ['cli.js'],
  // Loading its hundred files takes longer than all else that most commands do.
  alias: { zod: './node_modules/zod/index.js' },
  plugins: [zodAsNamespace],
});
await replace(join(DIST, 'THIRD-PARTY-LICENSES'), await licensesOf(inputs));
await removeStale(DIST, outputs);

// `npm start` uses nothing of AWS, and should not wait for it.
const isForAws = process.env.npm_lifecycle_event !== 'start';

const dashboards = [join(DIST, 'dashboard'), ...(isForAws ? [join(DIST, 'lambda/dashboard')] : [])];
const pages = await buildDashboard(dashboards);
for (const directory of dashboards) await removeStale(directory, pages);

if (isForAws) {
  const { buildConstruct, buildHandlers } = await import('./build-aws.js');
  const [lambda, infra] = [join(DIST, 'lambda'), join(DIST, 'infra')];
  const [handlers, construct] = await Promise.all([buildHandlers(lambda), buildConstruct(infra)]);
  await removeStale(lambda, handlers);
  await removeStale(infra, construct);
}

/**
 * @param {string} directory
 * @param {string[]} written
 */
async function removeStale(directory, written) {
  for (const name of await readdir(directory)) {
    const path = join(directory, name);
    if (/\.(m?js|ts|gz)$/.test(name) && !written.includes(path)) await rm(path, { force: true });
  }
}
