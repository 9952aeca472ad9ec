import fs from 'node:fs';
import { expect, test } from 'vitest';
import { configuration } from '../../support/api.ts';
import { dirigent } from '../../support/cli.ts';
import { scratchDirectory } from '../../support/trees.ts';

function written(text) {
  const path = `${scratchDirectory()}/dir.conf`;
  fs.writeFileSync(path, text);
  return path;
}

const needsIn = async (path) => JSON.parse((await dirigent(['config', 'check', path, '--json'])).stdout).agentNeeds;

test('config check names the paths that each agent has to be allowed', async () => {
  const path = written(
    configuration({
      fileSet: String.raw`File = "\\|/opt/lists/client"; File = "|/opt/director-lists/all"; File = "</etc/lists/plain"`,
      web: `Write Bootstrap = "/var/lib/boot/%c/%l/%n.bsr"
        Run Before Job = "'/opt/my scripts/mount' /srv/a"
        Run After Job = "logger done"
        Run After Failed Job = "/srv/%l/alarm"
        RunScript { Command = "/never/runs/x" }
        RunScript { Runs When = After; Console = "list jobs" }`,
      db: 'Write Bootstrap = "|/usr/bin/bsmtp -s %n root"',
      extra: `
        Client { Name = mail }
        Client { Name = old; Address = old.example.org; Password = p }
        Storage { Name = tape; Address = sd.example.org; Password = p; Device = d; Media Type = File }
        Pool { Name = Tape; Storage = tape }
        JobDefs { Name = dumping; JobDefs = base; Client Run Before Job = "/opt/dumps/%c/dump %l" }
        Job { Name = mail; JobDefs = dumping; Client = mail; Full Backup Pool = Tape }
        Job { Name = old; JobDefs = dumping; Client = old; Pool = Tape }
        Job { Name = tidy; JobDefs = dumping; Type = Admin; Client = db; Write Bootstrap = /not/written/x.bsr }
        Job { Name = back; JobDefs = base; Type = Restore; Client = old; Bootstrap = /var/lib/restore/x.bsr }`,
    }),
  );
  const ofClient = (client, ...allowScripts) => ({ client, allowScripts, allowBootstraps: [], unresolved: [] });
  expect(await needsIn(path)).toEqual([
    {
      client: null,
      allowScripts: ['/opt/director-lists', '/opt/my scripts', '/usr/bin/bsmtp'],
      allowBootstraps: ['/var/lib/boot/web', '/var/lib/restore'],
      unresolved: ['/srv/%l/alarm', 'logger done'],
    },
    ofClient('db', '/opt/lists'),
    ofClient('mail', '/opt/dumps/mail', '/opt/lists'),
    ofClient('web', '/opt/lists'),
  ]);
  expect((await dirigent(['config', 'check', path])).stdout).toContain(`Start the agents with these options:
  The director agent:
    --allow-scripts /opt/director-lists
    --allow-scripts '/opt/my scripts'
    --allow-scripts /usr/bin/bsmtp
    --allow-bootstraps /var/lib/boot/web
    --allow-bootstraps /var/lib/restore
    and one for this, whose directory is not known here: /srv/%l/alarm
    and one for this, whose directory is not known here: logger done
  The agent of db, web:
    --allow-scripts /opt/lists
  The agent of mail:
`);
});

test('an invalid configuration, whose JobDefs may form a ring, has no such list', async () => {
  const extra = 'JobDefs { Name = a; JobDefs = a; Run Before Job = /opt/x/y }\nJob { Name = ring; JobDefs = a }';
  expect(await needsIn(written(configuration({ extra })))).toEqual([]);
});
