import { expect, test } from 'vitest';
import { FOR_LAMBDA, HANDLERS } from '../../scripts/build-aws.js';
import { bundle } from '../../scripts/bundle.js';
import { privateDirectory } from '../support/holder.ts';

const HEAVY_BYTES = 30_000;

/** The sources in every chunk that Node reads before the entry points run, with their sizes there. */
function sourcesAtStart({ outputs }, ...entryPoints) {
  const chunks = new Set(Object.keys(outputs).filter((path) => entryPoints.includes(outputs[path].entryPoint)));
  for (const chunk of chunks) {
    for (const { path, kind, external } of outputs[chunk].imports) {
      if (kind === 'import-statement' && !external) chunks.add(path);
    }
  }
  return [...chunks].flatMap((chunk) => Object.entries(outputs[chunk].inputs));
}

test('the api function starts with no heavy package but those that a GraphQL query needs', async () => {
  const { metafile } = await bundle({ ...FOR_LAMBDA, entryPoints: HANDLERS, outdir: privateDirectory() });
  const sources = sourcesAtStart(metafile, 'src/lambda/api.ts', 'src/api/app.ts');
  const packageOf = (path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
  const bytes = new Map();
  for (const [path, { bytesInOutput }] of sources) {
    const name = packageOf(path);
    if (name) bytes.set(name, (bytes.get(name) ?? 0) + bytesInOutput);
  }

  const importsZod = (path) => metafile.inputs[path].imports.some((each) => packageOf(each.path) === 'zod');
  expect(sources.map(([path]) => path).filter((path) => !packageOf(path) && importsZod(path))).toEqual([]);
  const heavy = [...bytes.keys()].filter((name) => bytes.get(name) > HEAVY_BYTES);
  expect(heavy.sort(), 'Load any other with `await import`').toEqual([
    '@apollo/server',
    'graphql',
    'hono',
    'kysely',
    'pg',
  ]);
});
