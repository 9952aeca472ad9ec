import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import { listen } from '../../src/local/listen.ts';
import { configuration, startApi, TOKEN } from '../support/api.ts';
import { dirigent, launchCli, PROJECT, userOf } from '../support/cli.ts';
import { scratchDirectory } from '../support/trees.ts';

async function served(config = configuration()) {
  const api = await startApi(config);
  const { url, close } = await listen(api.app.fetch, '127.0.0.1', 0);
  onTestFinished(close);
  return { api, user: userOf(url, TOKEN) };
}

test.for([
  [[]],
  [['frobnicate']],
  [['run']],
  [['run', 'web', '--level', 'Weekly']],
  [['restore', '--run', 'last']],
  [['prune', 'everything']],
  [['agent']],
  [['token', 'create', 'a', '--admin', '--expires-in', '90']],
  [['volume', 'update', 'v', '--retention', '90']],
  [['volume', 'update', 'v', '--retention', '1 year 6']],
  [['serve', '--port', '70000']],
  [['schedule', 'preview', '--run', 'daily', '--from', '2027-02-30', '--to', '2027-04-01']],
])('wrong usage exits with 2: %j', async ([args]) => {
  expect(await dirigent(args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(/usage/i) });
});

test('config check works offline, and prints no secret', async () => {
  expect(await dirigent(['config', 'check', `${PROJECT}/examples/bareos-dir.conf`])).toMatchObject({
    code: 0,
    stdout: 'The configuration is valid: 6 resources, 0 warnings.\n',
  });

  const path = `${scratchDirectory()}/dir.conf`;
  fs.writeFileSync(
    path,
    configuration({ director: 'Password = hush; Pid Directory = /run', web: 'FD Plugin Options = x' }),
  );
  const { stdout } = await dirigent(['config', 'check', path, '--json']);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: true,
    resources: { Job: { web: { Priority: 10, Pool: 'Default' } } },
  });
  expect(stdout).not.toContain('hush');
  expect((await dirigent(['config', 'check', path])).stdout).toMatch(
    /are refused:\n {2}Job.FdPluginOptions.*No effect here:\n.*Director.PidDirectory/s,
  );

  fs.appendFileSync(path, '\n@missing.conf\n');
  const broken = await dirigent(['config', 'check', path, '--json']);
  expect(broken.code).toBe(1);
  expect(JSON.parse(broken.stdout)).toMatchObject({
    ok: false,
    diagnostics: [{ severity: 'error', file: path, line: 12, column: 1 }],
  });
});

test('schedule preview gives UTC instants, without the end', async () => {
  const range = ['--from', '2027-03-27T01:30:00Z', '--to', '2027-03-29T00:30:00Z'];
  const { stdout } = await dirigent([
    'schedule',
    'preview',
    '--run',
    'Full daily at 2:30',
    ...range,
    '--time-zone',
    'Europe/Berlin',
    '--json',
  ]);
  expect(JSON.parse(stdout).map(({ at }) => new Date(at))).toEqual([
    new Date('2027-03-27T01:30Z'),
    new Date('2027-03-28T01:30Z'),
  ]);
});

test('a failure exits with 1 and says why, to people and to programs', async () => {
  const { user } = await served();
  expect(await user.attempt('run', 'nope')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('no Job named "nope"'),
  });
  expect(JSON.parse((await user.attempt('--json', 'run', 'nope')).stdout)).toMatchObject({
    error: { code: 'NOT_FOUND' },
  });
  expect(await dirigent(['runs'], { env: { DIRIGENT_URL: user.url } })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('DIRIGENT_TOKEN'),
  });
  const wrong = userOf(user.url, 'wrong');
  for (const args of [['runs'], ['agent', '--client', 'web']]) {
    expect(await wrong.attempt(...args)).toMatchObject({ code: 1, stderr: expect.stringContaining('not valid') });
  }
});

test('a server that is not Dirigent, or not there, is named', async () => {
  const other = createServer((_, response) => response.end('<html>')).listen(0, '127.0.0.1');
  await once(other, 'listening');
  const user = userOf(`http://127.0.0.1:${other.address().port}`, TOKEN);
  expect((await user.attempt('runs')).stderr).toContain("not a reply of Dirigent's");
  await once(other.close(), 'close');
  expect((await user.attempt('runs')).stderr).toContain(`Cannot reach Dirigent at ${user.url}`);
});

test('text from the catalog cannot steer the terminal', async () => {
  const { user } = await served();
  const query = "select chr(27) || '[2J' as text, null as nothing";
  expect((await user.attempt('sql', query)).stdout).toMatch(/^\\x1b\[2J$/m);
  expect(await user.json('sql', query)).toMatchObject({ columns: ['text', 'nothing'], rows: [['\x1b[2J', null]] });
});

test('runs and logs show what happened', async () => {
  const { api, user } = await served();
  await api.backUp('web');
  expect((await user.attempt('run', 'db', '--level', 'full')).stdout).toMatch(
    /^Run 2 \(db, Full\) is queued\. No agent for Client "db"/,
  );
  expect((await user.attempt('runs', '--status', 'ok')).stdout).toMatch(/\n1 +web +web +Full +OK .* 100 B\n$/);
  expect((await user.attempt('logs', '1')).stdout).toMatch(/started the Full backup.*\n.*Ended OK\.\n$/);
});

test('a configuration is exported, edited, planned, applied and rolled back', async () => {
  const { api, user } = await served();
  await api.apply(configuration({ director: 'Password = hush' }));
  await api.backUp('web');
  const path = `${scratchDirectory()}/dir.conf`;
  const say = async (...args) => (await user.attempt('config', ...args)).stdout;
  const exported = await say('export');
  fs.writeFileSync(path, exported);
  expect(await say('plan', path)).toBe('No changes.\n');

  fs.writeFileSync(path, exported.replace('/srv/site', '/srv/www'));
  expect(await say('plan', path)).toMatch(
    /~ FileSet "site"\n.*- +File = "\/srv\/site".*\+ +File = "\/srv\/www".*becomes a Full:\n.* web: /s,
  );
  expect(await user.attempt('config', 'apply', path, '--expected-revision', '1')).toMatchObject({ code: 1 });
  expect(await say('apply', path, '--expected-revision', '2', '--message', 'Moved')).toBe(
    'Revision 3 is now in force.\n',
  );
  expect(await say('history', 'fileset', 'site')).toMatch(/\n3 .* admin +Moved\n1 /);
  expect(await say('diff')).toMatch(/^From revision 2 to 3:\n\n~ FileSet "site"/);
  await say('rollback', '2');
  expect(await say('export')).toBe(exported);
  expect(await say('export', '--with-secrets')).toContain('"hush"');
});

test('a listing says when its limit has cut it short', async () => {
  const { api, user } = await served(
    configuration({ extra: 'Webhook { Name = w; URL = "https://example.org"; Secret = "long enough to be one" }' }),
  );
  for (const job of ['web', 'db']) {
    await api.backUp('web');
    await api.post('/v1/prunes', { scope: 'STATS' });
    await api.post(`/v1/resources/Job/${job}/disable`);
  }
  for (const command of ['runs', 'deliveries', 'audit', 'prunes', 'config history', 'restore-points web']) {
    const { stderr } = await user.attempt(...command.split(' '), '--limit', '1');
    expect(stderr, command).toBe('The list was cut at 1. Raise --limit to see more.\n');
  }
  expect((await user.attempt('runs', '--limit', '2')).stderr).toBe('');
});

test('a filter by a name that does not exist fails, and one that only finds nothing does not', async () => {
  const { api, user } = await served(configuration({ extra: 'Messages { Name = m; Mail = a@example.org = all }' }));
  await api.backUp('db');
  await api.request('DELETE', '/v1/resources/Job/db');
  const unknown = ['runs --job', 'holds --client', 'stats --pool', 'replay --failed', 'deliveries --receiver'];
  for (const command of unknown) {
    const reply = await user.attempt(...command.split(' '), 'nope');
    expect(reply, command).toMatchObject({ code: 1, stderr: expect.stringContaining('named "nope"') });
  }
  for (const command of ['runs --job web', 'holds --job db', 'replay --failed a@example.org'])
    expect(await user.json(...command.split(' '))).toEqual([]);
});

test('an agent with its own token starts without a refusal', async () => {
  const { api, user } = await served();
  const { secret } = await api.post('/v1/tokens', { name: 'web', kind: 'AGENT', clients: ['web'] });
  const agent = launchCli(['agent', '--client', 'web'], { env: { ...user.env, DIRIGENT_TOKEN: secret } });
  await vi.waitUntil(async () => (await api.sql('select from agents')).length > 0, { timeout: 20_000 });
  await agent.stop();
  expect((await api.get('/v1/audit?outcome=REFUSED')).items).toEqual([]);
});
