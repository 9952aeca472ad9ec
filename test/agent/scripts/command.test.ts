import fs from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runCommand } from '../../../src/agent/scripts/command.ts';
import { scratchDirectory, writeTree } from '../../support/trees.ts';

function scripts(files) {
  const root = scratchDirectory();
  writeTree(root, Object.fromEntries(Object.entries(files).map(([name, body]) => [name, `#!/bin/sh\n${body}\n`])));
  for (const name of Object.keys(files)) fs.chmodSync(`${root}/${name}`, 0o755);
  const lines = [];
  const run = (words, { allowScripts = [`${root}/allowed`], signal = new AbortController().signal } = {}) =>
    runCommand(words, { allowScripts, signal, onLine: (line) => lines.push(line) });
  return { root, lines, run };
}

const isAlive = (pid) =>
  fs.existsSync(`/proc/${pid}`) && !/^State:\s+Z/m.test(fs.readFileSync(`/proc/${pid}/status`, 'utf8'));

test('only programs in the allowed directories run, however the path is spelled', async () => {
  const { root, lines, run } = scripts({
    'allowed/sub/ok': 'echo ok',
    'allowed/bare': 'echo bare',
    'allowed-not/no': 'echo no',
  });
  fs.symlinkSync(`${root}/allowed-not/no`, `${root}/allowed/link`);
  for (const program of [
    `${root}/allowed-not/no`,
    `${root}/allowed/../allowed-not/no`,
    `${root}/allowed/link`,
    'link',
    'sh',
    'sub/ok',
  ]) {
    await expect(run([program]), program).rejects.toMatchObject({ code: 'FORBIDDEN' });
  }
  await expect(run([`${root}/allowed/bare`], { allowScripts: [] })).rejects.toThrow('--allow-scripts');
  await expect(run(['missing'])).rejects.toThrow('no program missing');
  await run([`${root}/allowed/sub/ok`]);
  await run(['bare']);
  const onlyBare = { allowScripts: [`${root}/allowed/bare`, `${root}/allowed-not/n`] };
  await run([`${root}/allowed/bare`], onlyBare);
  for (const program of ['allowed/sub/ok', 'allowed-not/no'])
    await expect(run([`${root}/${program}`], onlyBare)).rejects.toMatchObject({ code: 'FORBIDDEN' });
  expect(lines).toEqual(['ok', 'bare', 'bare']);
});

test('an allowed symlink runs under its own name, and allows no other name of its target', async () => {
  const { root, lines, run } = scripts({ 'allowed/many': 'basename "$0"', 'share/many': 'basename "$0"' });
  fs.mkdirSync(`${root}/bin`);
  fs.symlinkSync('bin', `${root}/also-bin`);
  for (const name of ['dump', 'drop']) fs.symlinkSync('../share/many', `${root}/bin/${name}`);
  for (const link of ['allowed/inside', 'bin/outside']) fs.symlinkSync('../allowed/many', `${root}/${link}`);

  const onlyDump = { allowScripts: [`${root}/also-bin/dump`] };
  await run([`${root}/bin/dump`], onlyDump);
  await expect(run([`${root}/bin/drop`], onlyDump)).rejects.toThrow(/bin\/drop leads to \S+share\/many, which is not/);
  await expect(run([`${root}/share/many`], onlyDump)).rejects.toMatchObject({ code: 'FORBIDDEN' });
  await run(['inside']);
  await run([`${root}/bin/outside`]);
  expect(lines).toEqual(['dump', 'inside', 'many']);
});

test('arguments arrive as they are, secrets do not, and all output is kept', async () => {
  vi.stubEnv('DIRIGENT_TOKEN', 'secret');
  onTestFinished(() => vi.unstubAllEnvs());
  const { lines, run } = scripts({
    'allowed/show': 'printf "[%s]\\n" "$@" "$DIRIGENT_TOKEN"; printf unfinished >&2; exit 3',
  });
  await expect(run(['show', 'a b', '$(id); *'])).rejects.toThrow('status 3');
  expect(lines).toEqual(['[a b]', '[$(id); *]', '[]', 'unfinished']);
});

test('a stop ends the script and what it started', async () => {
  const { lines, run } = scripts({ 'allowed/hang': 'sleep 600 & echo $!; wait' });
  const stop = new AbortController();
  const running = run(['hang'], { signal: stop.signal });
  await vi.waitUntil(() => lines.length > 0, 20_000);
  stop.abort();
  await expect(running).rejects.toThrow('SIGTERM');
  await expect.poll(() => isAlive(lines[0])).toBe(false);
});

test('a daemon that a script starts is neither waited for nor ended', async () => {
  const { lines, run } = scripts({ 'allowed/start': 'sleep 600 & echo $!' });
  await run(['start']);
  onTestFinished(() => void process.kill(Number(lines[0])));
  expect(isAlive(lines[0])).toBe(true);
});
