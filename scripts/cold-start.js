// What the Lambda bundles do differently from the source, so that they start sooner.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parse } from 'graphql/language/parser.js';
import { ROOT, zodAsNamespace } from './bundle.js';

/**
 * Reading the syntax tree as JSON is quicker than parsing the schema, and only a GraphQL request needs it.
 * @type {import('esbuild').Plugin}
 */
const parsedSchema = {
  name: 'parsed-schema',
  setup(build) {
    build.onLoad({ filter: /api.graphql.document\.ts$/ }, () => ({
      contents: "export const readDocument = () => require('./schema.json');",
    }));
  },
};

/** @type {Record<string, string>} */
const STAND_INS = {
  // Only checking a configuration needs it, so it stays in a file of its own until its first use.
  re2js: "export const RE2JS = new Proxy({}, { get: (_, name) => require('./re2js.cjs').RE2JS[name] });",
  // Apollo is given a finished schema.
  '@graphql-tools/schema': "export function makeExecutableSchema() { throw new Error('Left out of the bundle.'); }",
  // In a bundle it takes Node for a browser, and hashes in JavaScript.
  '@apollo/utils.createhash': "export { createHash } from 'node:crypto';",
};

/** @type {import('esbuild').Plugin} */
const standIns = {
  name: 'stand-ins',
  setup(build) {
    const filter = new RegExp(`^(${Object.keys(STAND_INS).join('|')})$`);
    build.onResolve({ filter }, ({ path }) => ({ path, namespace: 'stand-in' }));
    build.onLoad({ filter, namespace: 'stand-in' }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

export const PLUGINS = [parsedSchema, standIns, zodAsNamespace];

/** Packages' files that the bundles load as they run. */
export const CARRIED = {
  'libpg-query.wasm': 'node_modules/libpg-query/wasm/libpg-query.wasm',
  're2js.cjs': 'node_modules/re2js/build/index.cjs',
};

export async function schemaJson() {
  return JSON.stringify(parse(await readFile(join(ROOT, 'schema.graphql'), 'utf8'), { noLocation: true }));
}
