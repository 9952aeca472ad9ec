import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { splitLine } from '../../src/console/arguments.ts';
import { PLAIN_MODE } from '../../src/protocol/agent/console.ts';
import { keyOf } from '../../src/resources/daemon-logins.ts';
import { PASSWORD, startDesk } from './desk.ts';

const requestOf = async (api, id) => (await api.sql(`select request from runs where id = ${id}`))[0]?.request;
const countRuns = async (api) => (await api.sql('select count(*) from runs'))[0].count;

test('a line is split as Bareos splits it', () => {
  expect(splitLine(String.raw` run  job="a b"c where=/x\ y "q=\"1\"" it's C:\\d `)).toEqual([
    'run',
    'job=a bc',
    'where=/x y',
    'q="1"',
    "it's",
    'C:\\d',
  ]);
  expect(() => splitLine('restore where="/a b')).toThrow('never closed');
});

test('run asks for the Job and for a yes, and takes changes', async () => {
  const { api, logIn, reconfigure } = await startDesk({ director: 'Time Zone = "Europe/Berlin"' });
  const { type } = await logIn();
  expect(await type('run')).toBe('The defined Job resources are:\n1: db\n2: web\nSelect Job resource (1-2): ');
  expect(await type('7')).toBe('Please enter a number between 1 and 2\nSelect Job resource (1-2): ');
  // The number means what was shown, though another Job has its place by now.
  await reconfigure({
    director: 'Time Zone = "Europe/Berlin"',
    extra: 'Job { Name = a; JobDefs = base; Client = db }',
  });
  expect(await type('2')).toMatch(
    /^Run Backup job\nJobName: {2}web\nLevel: {4}Incremental\n.*OK to run\? \(yes\/mod\/no\): $/s,
  );
  expect(await type('mod level=full')).toContain('Level:    Full');
  expect(await type('perhaps')).toBe('Illegal response perhaps\nOK to run? (yes/mod/no): ');
  expect(await type('mod', 'priority=3 when="2027-07-01 10:00"')).toContain(
    'When:     2027-07-01 10:00:00\nPriority: 3',
  );
  expect(await type('y')).toBe('Job queued. JobId=1\n');
  expect(await api.show(1)).toMatchObject({
    job: 'web',
    level: 'FULL',
    priority: 3,
    scheduledAt: '2027-07-01T08:00:00.000Z',
    requestedBy: 'dir',
  });

  expect(await type('run db', 'no')).toMatch(/Job not run\.\n$/);
  expect(await type('run db', '.')).toMatch(/nothing done\.\n$/);
  expect(await type('run db', 'mod', '1')).toMatch(/Job not run\.\n$/);
  for (const wrong of [
    'client=web',
    'fileset=other',
    'comment=x',
    'level=weekly',
    'when=tomorrow',
    'job=web',
    'priority',
  ]) {
    expect(await type(`run db ${wrong} yes`), wrong).not.toContain('queued');
  }
  expect(await countRuns(api)).toBe(1);
  expect(await type('RU JOB=db client=db fileset=site pool=Default storage=disk yes')).toBe('Job queued. JobId=2\n');
});

test('a call that is repeated queues nothing more, and loses no message', async () => {
  const { api } = await startDesk({ director: 'Messages = all', extra: 'Messages { Name = all; Console = all }' });
  await api.backUp('web');
  const lines = ['run db yes', 'rerun jobid=1 yes', 'restore jobid=1 where=/r all done yes', 'messages'];
  for (const line of lines) {
    const body = {
      console: '*UserAgent*',
      key: keyOf(PASSWORD),
      address: '',
      id: randomUUID(),
      line,
      answers: [],
      mode: PLAIN_MODE,
    };
    const first = await api.post('/v1/agent/console/commands', body);
    expect(first.parts[0].text).toMatch(/^Job queued|Termination/);
    expect(await api.post('/v1/agent/console/commands', body)).toEqual(first);
  }
  expect(await countRuns(api)).toBe(4);
});

test('wait, cancel, status and messages follow a run', async () => {
  const { api, logIn } = await startDesk({
    director: 'Messages = all',
    web: 'Schedule = nightly',
    extra: 'Messages { Name = all; Console = all }\nSchedule { Name = nightly; Run = Level=Full daily at 23:05 }',
  });
  const { type } = await logIn();
  await type('messages', 'run web yes', 'run db yes', 'run db yes');
  const held = await api.claim(['web']);
  const status = await type('st dir');
  expect(status).toContain('\nFull           Backup    10  01-Mar-27 23:05    web ');
  expect(status).toMatch(/\n {5}1 Full +web\.\S+ is running\n {5}2 .* is waiting\. No agent for Client "db"/);
  expect(await type('status client=web')).toMatch(/is online.*\n {5}1 Full.*\n====/s);
  expect(await type('status', '3', '1')).toContain('Client "db" has no File daemon. No agent');
  expect(await type('status all')).toMatch(/^dir Version.*Storage "disk".*Client "db".*Client "web"/s);
  expect(await type('status scheduler days=2')).toMatch(
    /nightly\n +web\n.*\nMon 01-Mar-2027 23:05 {2}nightly +Level=Full\nTue 02-Mar.*\n====\n$/s,
  );
  expect(await type('wait jobid=1 timeout=0')).toBe('The wait timed out after 0 seconds.\n');

  const waited = type('wait jobname=web');
  await held.complete({ files: ['a', 'b'] });
  expect(await waited).toBe('JobId=1\nJobStatus=OK (T)\nYou have messages.\n');
  expect(await type('status jobid=1')).toContain(
    '\n     1  Full          2       200   OK       01-Mar-27 12:00 web\n',
  );
  expect(await type('m')).toMatch(
    /^01-Mar 12:00 dir JobId 1: .*\n {2}FD Files Written: {7}2\n.*\n {2}Termination: {12}Backup OK\n\n$/s,
  );
  expect(await type('messages')).toBe('You have no messages.\n');

  expect(await type('cancel job=db', 'no')).toBe('Confirm cancel of JobId 2,3 (yes/no): ');
  expect(await type('autodisplay on', 'cancel', '2', 'yes')).toMatch(
    /JobId 3, Job db\.\S+ marked to be canceled\.\n.*Backup Canceled\n\n$/s,
  );
  expect(await type('cancel jobid=1,2')).toMatch(/^Run 1 has already ended OK\.\nJobId 2, /);
  expect(await type('wait', 'wait jobid=2')).toBe('JobId=2\nJobStatus=Canceled (A)\n');
});

test('restore selects what Bareos would, and refuses what it cannot honour', async () => {
  const extra = `
    FileSet { Name = other; Include { File = /other } }
    Job { Name = more; JobDefs = base; Client = web; FileSet = other }
    Job { Name = back; JobDefs = base; Type = Restore; Client = web; Where = /tmp/restores }`;
  const { api, logIn } = await startDesk({ extra });
  for (let round = 0; round < 3; round++) await api.backUp('web');
  await api.backUp('more', { client: 'web' });
  const { type } = await logIn();
  const restored = async (...lines) =>
    requestOf(api, /Job queued\. JobId=(\d+)\n$/.exec(await type(...lines))?.[1] ?? 0);

  expect(await restored('restore client=web fileset=site select current all done yes')).toMatchObject({
    backupId: 3,
    job: 'back',
    client: 'web',
    where: '/tmp/restores',
  });
  // Run 2 started at that very second.
  expect(
    await restored('restore client=web fileset=site before="2027-03-01 12:01:10" select all done yes'),
  ).toMatchObject({ backupId: 1 });
  expect(
    await restored(
      'restore client=web restoreclient=db file=/srv/site/a.txt directory="/srv/b c" replace=ifnewer regexwhere=!a!b! where=/r yes',
      '1',
    ),
  ).toMatchObject({
    backupId: 4,
    client: 'db',
    paths: ['/srv/site/a.txt', '/srv/b c'],
    replace: 'IF_NEWER',
    renaming: { regexWhere: '!a!b!' },
  });
  expect((await restored('restore jobid=2 all done yes')).parts.map(({ runId }) => runId)).toEqual([2]);
  const chain = await restored('restore jobid=2,1 all done yes');
  expect([chain.backupId, chain.parts]).toEqual([2, undefined]);

  expect(await type('restore client=db select all', '.')).toContain('has no backup');
  expect(await type('restore client=web fileset=other select all', 'done')).toMatch(
    /Backup: +JobId 4 .*Where: +\/tmp\/restores\n/s,
  );
  await api.sql("update runs set status = 'CANCELED', ended_at = now() where status = 'QUEUED'");
  await api.backUp('more', { client: 'web' });
  expect(await restored('mod where=/elsewhere', 'yes')).toMatchObject({ backupId: 4, where: '/elsewhere' });

  const before = await countRuns(api);
  for (const [words, complaint] of [
    ['client=web select', 'cannot be marked in a tree'],
    ['jobid=1,3 all done', 'jobid=1,2,3'],
    ['jobid=1 fileset=other all done', 'not a backup of FileSet'],
    ['jobid=1 before=2027-01-01 all done', 'not both'],
    ['jobid=1 fileregex=a all done', 'not understood'],
    ['jobid=1 pluginoptions=a all done', 'not understood'],
    ['jobid=1 where= all done', 'Say where'],
    ['jobid=1 replace=sometimes all done', 'replace='],
    ['jobid=1 restorejob=web where=/r all done', 'not a Restore Job'],
    ['jobid=1 where=/ directory=/srv', 'subdirectories'],
    ['jobid=1 regexwhere=!a!b! directory=/srv', 'subdirectories'],
    ['jobid=1 file=<list', 'must be absolute'],
  ]) {
    expect(await type(`restore ${words} yes`), words).toContain(complaint);
  }
  expect(await type('restore jobid=1 all yes', 'unmark a')).toContain('Restore not done.');
  expect(await countRuns(api)).toBe(before);
});

test('restore takes a drive letter for a backup that a File daemon made', async () => {
  const daemons = 'Address = 127.0.0.1; Port = 1; Password = x';
  const extra = `
    Storage { Name = daemon; ${daemons}; Device = d; Media Type = File }
    Client { Name = windows; ${daemons} }`;
  const { api, logIn } = await startDesk({ extra });
  await api.backUp('web');
  const { type } = await logIn();
  const line = 'restore jobid=1 restoreclient=windows where=c:/restores all done yes';
  expect(await type(line)).toContain('must be an absolute path');

  await api.sql("update volumes set storage = 'daemon', location = null");
  expect(await type(line)).toBe('Job queued. JobId=2\n');
  expect(await requestOf(api, 2)).toMatchObject({ client: 'windows', where: 'c:/restores' });
});
