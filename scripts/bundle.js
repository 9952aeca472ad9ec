import { mkdir, readdir, readFile, rename, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';

export const ROOT = resolve(import.meta.dirname, '..');

/** The entry points of the agent's threads, by the names that it starts them under. */
export const THREADS = {
  'agent-worker': 'src/agent/worker.ts',
  'digest-thread': 'src/agent/engines/files/digests/thread.ts',
  'restore-thread': 'src/agent/engines/files/extract/small-files/thread.ts',
};

/**
 * Loads `./file?raw` as text, as Vite does for the tests.
 * @type {import('esbuild').Plugin}
 */
const rawImports = {
  name: 'raw-imports',
  setup(build) {
    build.onResolve({ filter: /\?raw$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(0, -'?raw'.length)),
      suffix: '?raw',
    }));
    build.onLoad({ filter: /./ }, async ({ path, suffix }) =>
      suffix === '?raw' ? { contents: await readFile(path), loader: 'text' } : undefined,
    );
  },
};

/**
 * Of zod's `z` esbuild keeps everything, every locale included. Of a namespace import it keeps what is used.
 * @type {import('esbuild').Plugin}
 */
export const zodAsNamespace = {
  name: 'zod-as-namespace',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace("import { z } from 'zod'", "import * as z from 'zod'"),
      loader: 'ts',
    }));
  },
};

/**
 * Bundles in memory: our own code for Node, leaving packages as imports, unless the options say otherwise.
 * @param {import('esbuild').BuildOptions} options
 */
export function compile({ plugins = [], ...options }) {
  return build({
    absWorkingDir: ROOT,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    packages: 'external',
    plugins: [rawImports, ...plugins],
    logLevel: 'warning',
    ...options,
    write: false,
    metafile: true,
  }).catch((error) => {
    // esbuild has printed the errors in the source already.
    if (error.errors) process.exit(1);
    throw error;
  });
}

/**
 * Writes a bundle, and returns the paths of the files that went in and came out.
 * @param {import('esbuild').BuildOptions & { commands?: string[] }} options `commands` are outputs to make executable.
 */
export async function bundle({ commands = [], ...options }) {
  const { outputFiles, metafile } = await compile(options);
  for (const { path, text } of outputFiles) {
    await replace(path, commands.includes(basename(path)) ? `#!/usr/bin/env node\n${text}` : text);
  }
  return { inputs: Object.keys(metafile.inputs), outputs: outputFiles.map(({ path }) => path), metafile };
}

/**
 * Another process may be running from the file, so it is replaced whole, and only if it changed.
 * @param {string} path
 * @param {string | Uint8Array} content
 */
export async function replace(path, content) {
  const bytes = Buffer.from(content);
  if ((await readFile(path).catch(() => undefined))?.equals(bytes)) return;
  await mkdir(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}`;
  await writeFile(draft, bytes, { mode: bytes.toString('latin1', 0, 2) === '#!' ? 0o755 : 0o644 });
  await rename(draft, path);
}

/**
 * The licences of the packages that went into a bundle.
 * @param {string[]} inputs
 */
export async function licensesOf(inputs) {
  const packages = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...packages].sort().map(async (folder) => {
    const read = (/** @type {string} */ name) => readFile(join(ROOT, folder, name), 'utf8');
    const { name, version, license } = JSON.parse(await read('package.json'));
    const files = (await readdir(join(ROOT, folder))).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    return [`==== ${name} ${version} (${license})`, ...(await Promise.all(files.map(read)))].join('\n\n');
  });
  return (await Promise.all(notices)).join('\n\n');
}
