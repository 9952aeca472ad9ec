import fs from 'node:fs';
import { expect, test } from 'vitest';
import { launchCli, siteConfiguration, startServe } from '../support/cli.ts';
import { createDatabase } from '../support/database.ts';
import { noise, scratchDirectory, writeTree } from '../support/trees.ts';

/** A server whose own agent is the Client's, and a director agent beside it. `note` appends its arguments to a file. */
async function site(directives, client = '') {
  const directory = scratchDirectory();
  const bin = `${directory}/bin`;
  const scripts = {
    note: `(IFS='|'; echo "$*") >> ${directory}/notes; echo "noted $1"`,
    fail: 'echo "it went wrong" >&2; exit 4',
    hang: 'echo hanging; sleep 600',
  };
  writeTree(directory, {
    'source/data': noise(50_000),
    ...Object.fromEntries(Object.entries(scripts).map(([name, body]) => [`bin/${name}`, `#!/bin/sh\n${body}\n`])),
  });
  for (const name of Object.keys(scripts)) fs.chmodSync(`${bin}/${name}`, 0o755);
  const text = siteConfiguration({ source: `${directory}/source`, volumes: `${directory}/volumes` });
  const configure = (job) => {
    fs.writeFileSync(
      `${directory}/dir.conf`,
      text.replace('Name = site; Type', () => `${job}\nName = site; Type`).replace('Name = web', `$&; ${client}`),
    );
    return `${directory}/dir.conf`;
  };
  const { user } = await startServe(
    ['--config', configure(directives), '--data-dir', `${directory}/data`, '--agent', 'web', '--allow-scripts', bin],
    { env: { DATABASE_URL: await createDatabase() } },
  );
  const director = launchCli(['agent', '--director', '--allow-scripts', bin], { env: user.env });
  const notes = () =>
    fs.existsSync(`${directory}/notes`) ? fs.readFileSync(`${directory}/notes`, 'utf8').trim().split('\n') : [];
  return { directory, user, director, notes, apply: (job) => user.json('config', 'apply', configure(job)) };
}

const ALL = `
  Run Before Job = "note director-before %n %l %d"
  Client Run Before Job = "note client-before %i %d"
  Client Run After Job = "note client-after %e %F"
  RunScript { Runs When = After; Runs On Success = no; Runs On Failure = yes; Command = "note client-failed %e" }
  Run After Job = "note director-after '%e' %V ; $HOME"
  Run After Failed Job = "note director-failed %e"`;

test('scripts run in order on their hosts, and a failure stops the backup only if it should', async () => {
  const { directory, user, director, notes, apply } = await site(
    `${ALL}\nRunScript { Runs When = After; Console = "list jobid=%i" }`,
  );
  const { code, stderr } = await user.attempt('run', 'site', '--wait');
  expect(code, stderr).toBe(0);
  expect(notes()).toEqual([
    'director-before|site|Full|dir',
    'client-before|1|web',
    'client-after|OK|2',
    'director-after|OK|Default-0001|;|$HOME',
  ]);
  expect(stderr).toMatch(
    /noted director-before.*noted client-after.*noted director-after.*\| +1 \| site .*\| +2 \|.*Ended OK/s,
  );
  await director.printed(/finished the After steps/);
  expect(director.output.stderr.match(/Run 1 .*/g)).toEqual([
    'Run 1 (site): starting the Before steps.',
    'Run 1 (site): finished the Before steps.',
    'Run 1 (site): starting the After steps.',
    'Run 1 (site): finished the After steps.',
  ]);

  fs.rmSync(`${directory}/notes`);
  await apply(`Client Run Before Job = fail\n${ALL}`);
  const failed = await user.attempt('run', 'site', '--wait');
  expect(failed).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('exited with status 4'),
    stderr: expect.stringContaining('it went wrong'),
  });
  expect(notes()).toEqual(['director-before|site|Incremental|dir', 'client-failed|Error', 'director-failed|Error']);

  await apply('RunScript { Runs When = Before; Fail Job On Error = no; Command = fail }');
  expect(await user.json('run', 'site', '--wait')).toMatchObject({ status: 'WARNING' });
  await apply('RunScript { Runs When = Before; Fail Job On Error = no; Command = /bin/true }');
  expect((await user.attempt('rerun', '3', '--wait')).stdout).toMatch(/ended ERROR.*--allow-scripts/);
});

test('Max Run Time ends a script that hangs, and the scripts for a failure still run', async () => {
  const { user, notes } = await site(`Max Run Time = 4 seconds\nClient Run Before Job = hang\n${ALL}`);
  const { id } = await user.json('run', 'site');
  const followed = await user.attempt('logs', `${id}`, '--follow');
  expect(followed.stdout).toContain('Ended CANCELED: It reached its Max Run Time.');
  await expect
    .poll(() => notes().slice(1).sort(), { timeout: 20_000 })
    .toEqual(['client-failed|Canceled', 'director-failed|Canceled']);
});

test('the agent stops a backup at the quota, and status tells how things stand', async () => {
  const { directory, user } = await site('Recovery Point Objective = 1 hour', 'Hard Quota = 10k');
  expect((await user.attempt('run', 'site', '--wait')).stdout).toMatch(/ended ERROR.*10240 bytes that are left/);
  expect(fs.readdirSync(`${directory}/volumes`)).toEqual([]);
  expect((await user.attempt('status')).stdout).toMatch(
    /site +NOT MET \(1 h\) +none +never +ERROR, run 1 +none.*Nothing is running.* web +online/s,
  );
  expect(await user.json('status')).toMatchObject({
    jobs: [{ recoveryPoint: { met: false } }],
    running: [],
    queued: [],
  });
});
