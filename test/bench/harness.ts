import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { json, text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { startPostgres } from '../../src/local/postgres/start.ts';
import { execute } from '../support/sql.ts';

const CLI = resolve('dist/cli.js');
const TOKEN = 'token-of-the-benchmark';
const SECRETS = { DIRIGENT_TOKEN: TOKEN, DIRIGENT_SECRET_KEY: 'the key that all servers of a benchmark share' };

export const shell = (script, ...args) => promisify(execFile)('sh', ['-c', script, 'sh', ...args]);

export async function timed(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export function percentile(values, percent) {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length * percent) / 100)];
}

export function median(values) {
  return percentile(values, 50);
}

export async function medianOf(count, measure) {
  const values = [];
  for (let round = 0; round < count; round++) values.push(await measure(round));
  return median(values);
}

/** Does `work` for each of `count` numbers, `width` at a time. */
export async function inParallel(count, width, work) {
  let next = 0;
  const worker = async () => {
    while (next < count) await work(next++);
  };
  await Promise.all(Array.from({ length: width }, worker));
}

export async function withDirectory(work) {
  const directory = fs.mkdtempSync(join(tmpdir(), 'dirigent-bench-'));
  try {
    return await work(directory);
  } finally {
    // Much faster than Node's own, with millions of files.
    await shell('rm -rf "$1"', directory);
  }
}

/** Of resident memory; 0 for a process that is ending. */
export function peakMegabytes(pid) {
  const [, kibibytes = 0] = /VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8')) ?? [];
  return Math.round((kibibytes * 1024) / 1e6);
}

export function start(args, url, databaseUrl) {
  // Where the machine names extra certificates, Node spends a tenth of a second on them as it starts.
  const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
  const env = { ...inherited, ...SECRETS, DIRIGENT_URL: url, DATABASE_URL: databaseUrl };
  const child = spawn(process.execPath, [CLI, ...args], { env, stdio: ['ignore', 'pipe', 'ignore'] });
  const exited = once(child, 'exit');
  return {
    child,
    exited,
    peakMegabytes: () => peakMegabytes(child.pid),
    async stop() {
      child.kill('SIGINT');
      await exited;
    },
  };
}

export async function dirigent(args, url) {
  const { child, exited } = start(args, url);
  child.stdout.resume();
  const [code] = await exited;
  if (code !== 0) throw new Error(`dirigent ${args.join(' ')} exited with ${code}.`);
}

/** The time, the peak memory and the JSON output of a whole command. */
export async function costOf(args, url) {
  const begun = performance.now();
  const command = start([...args, '--json'], url);
  let peak = 0;
  const watch = setInterval(() => {
    try {
      peak = Math.max(peak, command.peakMegabytes());
    } catch {
      // It has just exited, and the last reading stands.
    }
  }, 50);
  const [output, [code]] = await Promise.all([text(command.child.stdout), command.exited]);
  clearInterval(watch);
  if (code !== 0) throw new Error(`dirigent ${args[0]} exited with ${code}: ${output}`);
  return { seconds: (performance.now() - begun) / 1000, peak, result: JSON.parse(output) };
}

/** A `dirigent serve` on this database, with no agent of its own. */
export function withServe(databaseUrl, config, work) {
  return withDirectory(async (directory) => {
    fs.writeFileSync(`${directory}/dir.conf`, config);
    const server = start(
      ['serve', '--json', '--port', '0', '--config', `${directory}/dir.conf`, '--data-dir', `${directory}/data`],
      undefined,
      databaseUrl,
    );
    const connections = new Agent({ keepAlive: true, timeout: 60_000 });
    try {
      const failed = server.exited.then(() => Promise.reject(new Error('dirigent serve did not start.')));
      const [line] = await Promise.race([once(createInterface(server.child.stdout), 'line'), failed]);
      const { url, error } = JSON.parse(line);
      if (error) throw new Error(error.message);
      // Not fetch, whose own cost would take a good part of the two cores.
      const call = async (method, path, body, token = TOKEN) => {
        const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
        const sent = request(url + path, { method, agent: connections, headers });
        const [response] = await once(sent.end(JSON.stringify(body)), 'response');
        const reply = await json(response);
        if (response.statusCode >= 300 || reply.errors?.length)
          throw new Error(`${method} ${path}: ${reply.detail ?? reply.errors[0].message}`);
        return reply;
      };
      const sql = (...statements) => execute(databaseUrl, ...statements);
      return await work({ url, databaseUrl, call, sql, peakMegabytes: server.peakMegabytes });
    } finally {
      connections.destroy();
      await server.stop();
    }
  });
}

/** A new database beside the one that `server` names. */
async function withDatabase(server, work) {
  const name = `dirigent_bench_${randomBytes(6).toString('hex')}`;
  await execute(server, `create database ${name} encoding 'UTF8' template template0`);
  try {
    return await work(Object.assign(new URL(server), { pathname: name }).href);
  } finally {
    await execute(server, `drop database ${name} with (force)`);
  }
}

/** A new embedded Postgres, with fsync on, unless BENCH_DATABASE_URL names another. */
function withPostgres(work) {
  if (process.env.BENCH_DATABASE_URL) return withDatabase(process.env.BENCH_DATABASE_URL, work);
  return withDirectory(async (directory) => {
    const postgres = await startPostgres(`${directory}/postgres`);
    try {
      return await work(postgres.url);
    } finally {
      await postgres.stop();
    }
  });
}

/** A server with a database of its own, which `fill` has first. */
export function withServer(config, work, fill) {
  return withPostgres(async (databaseUrl) => {
    await fill?.(databaseUrl);
    return withServe(databaseUrl, config, work);
  });
}

/** Job `tree` of Client `host` saves the tree with MD5, and Accurate. */
export function treeConfiguration(tree, location) {
  return `
    Director { Name = dir }
    Client { Name = host }
    Storage { Name = disk; Location = "${location}" }
    Pool { Name = Default }
    FileSet { Name = tree; Include { Options { Signature = MD5 }; File = "${tree}" } }
    Job { Name = tree; Type = Backup; Accurate = yes; Client = host; FileSet = tree; Storage = disk; Pool = Default }`;
}
