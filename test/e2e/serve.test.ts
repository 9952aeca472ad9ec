import fs from 'node:fs';
import { expect, test } from 'vitest';
import { dirigent, launch, launchCli, PROJECT, siteConfiguration, startServe, userOf } from '../support/cli.ts';
import { createDatabase, createMigratedDatabase } from '../support/database.ts';
import { noise, scratchDirectory, snapshot, writeTree } from '../support/trees.ts';

function site() {
  const directory = scratchDirectory();
  const [source, volumes, config] = ['source', 'volumes', 'bareos-dir.conf'].map((name) => `${directory}/${name}`);
  writeTree(source, { 'a.txt': 'a' });
  fs.writeFileSync(config, siteConfiguration({ source, volumes }));
  return {
    directory,
    source,
    volumes,
    config,
    args: ['--config', config, '--data-dir', `${directory}/data`, '--agent', 'web'],
  };
}

/** Makes a backup read a hole as zeros, and write few of them. */
const ENDLESS_OPTIONS = 'Compression = GZIP1; Sparse = no';

/** A file that takes minutes to read, and no room on the source's disk. */
function addEndlessFile(source) {
  fs.writeFileSync(`${source}/endless`, '');
  fs.truncateSync(`${source}/endless`, 200 * 2 ** 30);
}

test('a first start backs up the examples, and prints commands that work', async () => {
  const cwd = scratchDirectory();
  const server = launchCli(['serve', '--port', '0'], { cwd });
  const [, url] = await server.printed(/Dirigent is at (\S+),/);
  expect(server.output.stdout).toMatch(/Run 1 \(examples, Full\) ended OK/);
  expect(server.output.stderr).not.toMatch(/warning|error/);
  for (const name of ['admin.token', 'secret.key', 'bareos-dir.conf']) {
    expect(fs.statSync(`${cwd}/dirigent-data/${name}`).mode & 0o077).toBe(0);
  }

  const script = server.output.stdout
    .split('try:\n')[1]
    .replaceAll(/(npx )?dirigent /g, `node ${PROJECT}/dist/cli.js `);
  const tried = await launch('sh', ['-ec', script], { cwd }).exited;
  expect(tried.code, tried.stderr).toBe(0);
  expect(fs.readFileSync(`${cwd}/restored${PROJECT}/examples/query.sql`)).toEqual(
    fs.readFileSync(`${PROJECT}/examples/query.sql`),
  );

  const [secret] = /whsec_[^"]+/.exec(fs.readFileSync(`${cwd}/dirigent-data/bareos-dir.conf`, 'utf8'));
  const hook = launch(process.execPath, [`${PROJECT}/examples/send-webhook.js`, `${url}/hooks/examples`], {
    env: { TRIGGER_SECRET: secret },
  });
  const user = userOf(url, fs.readFileSync(`${cwd}/dirigent-data/admin.token`, 'utf8').trim());
  await user.until(JSON.parse((await hook.exited).stdout).id, { status: 'OK', origin: 'TRIGGER' });

  expect(await server.stop()).toMatchObject({ code: 0, stderr: expect.stringContaining('Stopped.') });
  const again = await startServe([], { cwd });
  expect(await again.user.json('runs')).toHaveLength(4);
});

test('it prints a sign-in link whose token expires, and no secret with --json', async () => {
  const { args } = site();
  const server = await startServe(args);
  const [, url, secret] = await server.printed(/^Dashboard: (\S+)\/#token=(\S+)$/m);
  expect(url).toBe(server.user.url);
  expect(server.output.stdout + server.output.stderr).not.toContain(server.user.env.DIRIGENT_TOKEN);
  const [token] = await userOf(url, secret).json('token', 'list');
  expect(token).toMatchObject({ kind: 'ADMIN', origin: 'LOGIN' });
  expect(Date.parse(token.expiresAt) - Date.parse(token.createdAt)).toBeCloseTo(12 * 3600_000, -4);
  expect((await server.user.attempt('dashboard')).stdout).toMatch(new RegExp(`^${url}/#token=dirigent_\\S+\n$`));
  await server.stop();

  const quiet = launchCli(['serve', '--port', '0', '--json', ...args]);
  await quiet.printed(/"tokenFile"/);
  const { stdout, stderr } = await quiet.stop();
  expect(stdout + stderr).not.toMatch(/dirigent_|token-of-the-test/);
});

test('after kill -9 during a backup, it starts with all its data, and that backup has failed', async () => {
  const { directory, source, config, args } = site();
  fs.writeFileSync(config, siteConfiguration({ source, volumes: `${directory}/volumes`, options: ENDLESS_OPTIONS }));
  const first = await startServe(args);
  const tree = snapshot(source);
  const good = await first.user.json('run', 'site', '--wait');
  addEndlessFile(source);
  const doomed = await first.user.json('run', 'site');
  await first.user.until(doomed.id, { status: 'RUNNING' });
  await first.stop('SIGKILL');
  fs.rmSync(`${source}/endless`);

  const { user } = await startServe(args);
  expect(await user.get(`/v1/runs/${doomed.id}`)).toMatchObject({
    status: 'ERROR',
    statusReason: 'Its agent was stopped while it ran.',
  });
  await user.json('restore', '--run', `${good.id}`, '--where', `${directory}/out`, '--wait');
  expect(snapshot(`${directory}/out${source}`)).toEqual(tree);
  expect(await user.json('run', 'site', '--wait')).toMatchObject({
    status: 'OK',
    level: 'INCREMENTAL',
    baseRunId: good.id,
  });
});

test('a cancel and a Ctrl-C each stop a backup, and leave no part of a Volume', async () => {
  const { source, volumes, config, args } = site();
  fs.writeFileSync(config, siteConfiguration({ source, volumes, options: ENDLESS_OPTIONS }));
  addEndlessFile(source);
  const server = await startServe(args);
  const { user } = server;

  const waiting = user.attempt('run', 'site', '--wait', '--json');
  await expect.poll(async () => (await user.get('/v1/runs/1')).readBytes, { timeout: 30_000 }).toBeGreaterThan(0);
  await user.json('cancel', '1');
  const { code, stdout } = await waiting;
  expect([code, JSON.parse(stdout).status]).toEqual([1, 'CANCELED']);
  await server.printed(/Run 1 \(site\) was given up/);
  expect(fs.readdirSync(volumes)).toEqual([]);

  await user.until((await user.json('run', 'site')).id, { status: 'RUNNING' });
  expect(await server.stop()).toMatchObject({ code: 0, stderr: expect.stringContaining('Run 2 (site) ended ERROR') });
  expect(fs.readdirSync(volumes)).toEqual([]);
});

test('a restart keeps what was applied over the API, until the file itself changes', async () => {
  const { directory, config, args } = site();
  const original = fs.readFileSync(config, 'utf8');
  const pools = async ({ user }) => (await user.json('sql', 'select name from pool order by 1')).rows.flat();
  const env = { DATABASE_URL: await createMigratedDatabase() };
  const first = await startServe(args, { env });
  fs.writeFileSync(`${directory}/other.conf`, `${original}\nPool { Name = Applied }`);
  expect(await first.user.json('config', 'apply', `${directory}/other.conf`)).toMatchObject({
    revision: { number: 2 },
  });
  await first.stop();

  const second = await startServe(args, { env });
  expect(await second.user.json('config', 'apply', `${directory}/other.conf`)).toMatchObject({
    changed: false,
    revision: { number: 2 },
  });
  await second.stop();

  fs.writeFileSync(config, `${original}\nPool { Name = Edited }`);
  expect(await pools(await startServe(args, { env }))).toContain('Edited');
});

test('a damaged Volume fails the restore, with exit status 1', async () => {
  const { directory, source, volumes, args } = site();
  writeTree(source, { 'big.bin': noise(400_000) });
  const { user } = await startServe(args, { env: { DATABASE_URL: await createMigratedDatabase() } });
  const { id } = await user.json('run', 'site', '--wait');
  const volume = `${volumes}/Default-0001`;
  fs.writeFileSync(volume, fs.readFileSync(volume).fill(0, 200_000, 200_010));

  const { code, stdout, stderr } = await user.attempt(
    'restore',
    '--run',
    `${id}`,
    '--where',
    `${directory}/out`,
    '--wait',
  );
  expect(code).toBe(1);
  expect(stdout).toMatch(/ended ERROR/);
  expect(stderr).toContain('big.bin');
  expect(fs.existsSync(`${directory}/out${source}/big.bin`)).toBe(false);
});

test('it says why it cannot start', async () => {
  const { directory, config, args } = site();
  const { user } = await startServe(args);
  const serve = (...rest) => dirigent(['serve', ...rest], { cwd: directory });

  expect(await serve(...args)).toMatchObject({ code: 1, stderr: expect.stringContaining(`${directory}/data`) });
  const { port } = new URL(user.url);
  expect(await serve('--port', port)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('another program uses that port'),
  });
  fs.appendFileSync(config, '\nPool { Name = P; Recycle = perhaps }');
  expect(await serve('--config', config)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/bareos-dir\.conf:\d+:\d+: error/),
  });
  const unreachable = await dirigent(['serve'], {
    cwd: directory,
    env: { DATABASE_URL: `postgres://u:hunter2@127.0.0.1:1/d` },
  });
  expect(unreachable).toMatchObject({ code: 1, stderr: expect.stringContaining('DATABASE_URL') });
  expect(unreachable.stderr).not.toContain('hunter2');
});

test('a directory that has had an outside database does not get an empty one when the variable is lost', async () => {
  const { directory, args } = site();
  const url = new URL(await createMigratedDatabase());
  await (await startServe(args, { env: { DATABASE_URL: url.href } })).stop();

  const { code, stderr } = await dirigent(['serve', '--port', '0', ...args]);
  expect([code, fs.existsSync(`${directory}/data/postgres`)]).toEqual([1, false]);
  expect(stderr).toContain(`the database "${url.pathname.slice(1)}" on ${url.host}, but DATABASE_URL is not set`);

  fs.rmSync(/delete (\S+)\.$/m.exec(stderr)[1]);
  expect(await (await startServe(args)).user.json('runs')).toEqual([]);
});

test('servers that share a database agree on its secrets, and none replaces the token unasked', async () => {
  const { directory, config } = site();
  fs.appendFileSync(config, '\nTrigger { Name = t; Job = site; Secret = hush }');
  const env = { DATABASE_URL: await createDatabase() };
  const args = (name) => ['--config', config, '--data-dir', `${directory}/${name}`];
  const first = await startServe(args('first'), { env });
  await startServe(args('second'), { env });
  expect(await first.user.json('config', 'export', '--with-secrets')).toMatchObject({
    revision: 1,
    text: expect.stringContaining('hush'),
  });

  expect(await dirigent(['serve', '--port', '0', ...args('third')], { env })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Set DIRIGENT_TOKEN'),
  });
  expect(await first.user.json('runs')).toEqual([]);
});
