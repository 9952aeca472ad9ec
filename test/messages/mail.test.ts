import { expect, onTestFinished, test, vi } from 'vitest';
import { backUp } from '../../src/agent/engines/files/backup.ts';
import { selectTypes } from '../../src/config/values/message-types.ts';
import { tick } from '../../src/tick.ts';
import { scrape } from '../metrics/scrape.ts';
import { configuration, startApi } from '../support/api.ts';
import { scratchDirectory } from '../support/trees.ts';
import { startReceiver, startSmtp } from './receivers.ts';

const LINES = [
  ['INFO', 'Plain news.'],
  ['WARNING', 'It changed.'],
  ['WARNING', 'Could not read /srv/site/x: permission denied.'],
  ['ERROR', 'It broke.'],
];

const withMessages = (lines, env, directives) =>
  startApi(configuration({ web: 'Messages = m', extra: `Messages { Name = m; ${lines} }`, ...directives }), { env });

async function fail(api, lines = LINES, reason = 'The disk is full.') {
  await api.run('web');
  const held = await api.claim(['web']);
  const logs = lines.map(([severity, text], index) => ({ severity, text, sequence: index + 1 }));
  api.advance(65);
  await held.complete({ status: 'ERROR', reason, logs });
  await tick(api.ctx);
}

const messagesIn = ({ text }) => [...text.matchAll(/^2027\S+ \S+ {2}(.*)/gm)].map(([, message]) => message);

test.for([
  ['all', 'info warning notsaved error fatal mount volmgmt audit'],
  ['all !info !audit !skipped', 'warning notsaved error fatal mount volmgmt'],
  ['!info all !error !fatal !audit', 'info warning notsaved mount volmgmt'],
  ['error', 'error fatal'],
  ['fatal mount', 'fatal mount'],
])('the list "%s" selects %s', ([written, selected]) => {
  expect(selectTypes(written.split(' ')).join(' ')).toBe(selected);
});

test('a mail carries a readable report', async () => {
  const smtp = await startSmtp();
  const env = { ...smtp.env, DIRIGENT_PUBLIC_URL: 'https://backup.example.org' };
  const api = await withMessages('Mail = ops@example.org = all, !info', env);
  await fail(api);
  expect(smtp.mails).toMatchObject([
    {
      recipients: ['ops@example.org'],
      from: { value: [{ name: 'Backups', address: 'backup@example.org' }] },
      subject: 'Dirigent: Full backup ERROR: web, run 1',
    },
  ]);
  expect(smtp.mails[0].text).toMatchInlineSnapshot(`
    "Full backup ERROR: web, run 1

      Status:        ERROR
      Reason:        The disk is full.
      Run:           1 (web.2027-03-01_12.00.10_01)
      Job:           web
      Level:         Full. Upgraded from Incremental. There is no good Full to build on.
      Client:        web
      FileSet:       site
      Pool:          Default
      Storage:       disk
      Requested by:  admin (API)
      Scheduled:     2027-03-01 12:00:10 UTC
      Started:       2027-03-01 12:00:10 UTC
      Ended:         2027-03-01 12:01:15 UTC
      Elapsed:       1 min 5 s
      Files:         1
      Bytes:         100, not kept
      Errors:        1
      Link:          https://backup.example.org/v1/runs/1

    2027-03-01 12:01:15  warning: It changed.
    2027-03-01 12:01:15  notsaved: Could not read /srv/site/x: permission denied.
    2027-03-01 12:01:15  error: It broke.
    2027-03-01 12:01:15  fatal: Ended ERROR: The disk is full.
    "
  `);
});

test('each destination gets its own types, and the log of the run stays whole', async () => {
  const smtp = await startSmtp();
  const api = await withMessages(
    `Mail = a@example.org, "b@example.org,c@example.org" = notsaved, warning; Mail = a@example.org = !warning
     Mail = quiet@example.org = mount, skipped; Mail On Error = a@example.org = fatal; Mail On Success = glad@example.org = all
     Operator = op@example.org = error; Console = all, !info, !notsaved; Catalog = fatal
     Stdout = notsaved; Stderr = notsaved; Syslog = daemon = warning`,
    smtp.env,
  );
  await fail(api);
  const [changed, unread] = ['warning: It changed.', `notsaved: ${LINES[2][1]}`];
  const [broke, ended] = ['error: It broke.', 'fatal: Ended ERROR: The disk is full.'];
  expect(smtp.to('a@example.org').map(messagesIn)).toEqual([[unread, ended]]);
  for (const address of ['b@example.org', 'c@example.org'])
    expect(smtp.to(address).map(messagesIn)).toEqual([[changed, unread]]);
  expect(smtp.to('op@example.org').map(messagesIn)).toEqual([[broke], [ended]]);
  expect(smtp.mails).toHaveLength(5);
  expect((await api.get('/v1/console-messages')).items.map(({ type, text }) => `${type}: ${text}`)).toEqual([
    changed,
    broke,
    ended,
  ]);
  expect(api.logged.filter(({ messageType }) => messageType)).toMatchObject([
    { message: 'Run 1 (web): It changed.', messageType: 'warning', runId: 1, job: 'web' },
    { message: `Run 1 (web): ${LINES[2][1]}`, messageType: 'notsaved', runId: 1, job: 'web' },
  ]);
  expect((await api.get('/v1/runs/1/logs')).items).toHaveLength(LINES.length + 2);
});

test("the files engine's word of a file that it could not save is of type notsaved", async () => {
  const root = scratchDirectory();
  const config = configuration({ web: 'Messages = m', extra: 'Messages { Name = m; Console = notsaved }' });
  const api = await startApi(
    config.replace('/srv/site', `"${root}/missing"`).replace('/srv/volumes', `${root}/volumes`),
  );
  await api.run('web');
  const held = await api.claim(['web']);
  const logs = [];
  const outcome = await backUp(held.task, {
    reserveVolume: (request) => held.send('reserve-volume', request),
    reportVolume: (report) => held.send('report-volume', report),
    reportFiles: (batch) => held.send('report-files', batch),
    log: (severity, text) => logs.push({ severity, text, sequence: logs.length + 1 }),
    progress() {},
  });
  await held.send('finish', { ...outcome, logs });
  expect((await api.get('/v1/console-messages')).items).toMatchObject([
    { type: 'notsaved', text: expect.stringContaining('/missing') },
  ]);
});

test("a Run line's Messages come before the Job's, and the Director's stand in for a Job that has none", async () => {
  const extra = `Schedule { Name = s; Run = Messages=line hourly at 0:01 }
    ${['line', 'job', 'dir'].map((name) => `Messages { Name = ${name}; Mail = ${name}@example.org = warning }`).join('\n')}`;
  const api = await startApi(configuration({ director: 'Messages = dir', web: 'Messages = job; Schedule = s', extra }));
  api.advance(60);
  await tick(api.ctx);
  await api.run('web');
  await api.run('db');
  for (const id of [1, 2, 3]) await api.post(`/v1/runs/${id}/cancel`);
  expect((await api.get('/v1/deliveries')).items.map(({ receiver }) => receiver)).toEqual([
    'dir@example.org',
    'job@example.org',
    'line@example.org',
  ]);
});

test("users' text reaches no header, and forges no line of the report", async () => {
  const smtp = await startSmtp();
  const api = await withMessages('Mail = ops@example.org, "x@example.org>\nBcc:evil@example.org" = all', smtp.env);
  const text = 'évil\r\nBcc: evil@example.org\r\n.\r\n  Status: OK';
  await fail(api, [['INFO', text]], text);
  expect(smtp.mails).toMatchObject([{ recipients: ['ops@example.org'] }]);
  expect(JSON.stringify(smtp.mails[0].headerLines)).not.toContain('vil');
  expect(smtp.mails[0].text).toContain('évil\\x0d\\x0aBcc');
  expect(smtp.mails[0].text.match(/^ +Status:.*/gm)).toEqual([expect.stringContaining('ERROR')]);
  expect((await api.get('/v1/deliveries?status=FAILED')).items).toMatchObject([
    { error: 'That is not a mail address.' },
  ]);
});

test('a long log is cut, but never its end', async () => {
  const smtp = await startSmtp();
  const api = await withMessages('Mail = a@example.org = error; Operator = op@example.org = error', smtp.env);
  await fail(
    api,
    Array.from({ length: 150 }, (_, index) => ['ERROR', `Line ${index + 1}`]),
  );
  expect(messagesIn(smtp.to('a@example.org')[0]).slice(99)).toEqual([
    'error: Line 100',
    'error: See "dirigent logs 1" for 50 more.',
    'fatal: Ended ERROR: The disk is full.',
  ]);
  expect(smtp.to('op@example.org')).toHaveLength(20);
});

test('a passing refusal is tried again and a lasting one is not, and neither holds up other recipients', async () => {
  const onAuth = ({ username, password }, _, done) => done(null, { user: `${username} ${password}` });
  const smtp = await startSmtp({ authOptional: false, onAuth });
  smtp.refuse = { 'busy@example.org': 451, 'nobody@example.org': 550 };
  const env = { ...smtp.env, DIRIGENT_MAIL_URL: `smtp://me:p%40ss@${smtp.host}` };
  const api = await withMessages('Mail = busy@example.org, nobody@example.org, ops@example.org = all', env);
  await fail(api);
  smtp.refuse = {};
  api.advance(10);
  await tick(api.ctx);
  expect(smtp.mails).toMatchObject([
    { recipients: ['ops@example.org'], user: 'me p@ss' },
    { recipients: ['busy@example.org'] },
  ]);
  expect((await api.get('/v1/deliveries?status=FAILED')).items).toMatchObject([
    { receiver: 'nobody@example.org', error: expect.stringContaining('550') },
  ]);
});

test('smtps sends nothing to a server whose certificate does not verify', async () => {
  const smtp = await startSmtp({ secure: true });
  const api = await withMessages('Mail = ops@example.org = all', {
    ...smtp.env,
    DIRIGENT_MAIL_URL: `smtps://${smtp.host}`,
  });
  await fail(api);
  expect((await api.get('/v1/deliveries')).items).toMatchObject([
    { status: 'PENDING', error: expect.stringContaining('certificate') },
  ]);
  expect(smtp.mails).toEqual([]);
});

test('without a mail server, the delivery says what to set', async () => {
  const api = await withMessages('Mail = ops@example.org = all', {});
  await fail(api);
  expect((await api.get('/v1/deliveries')).items).toMatchObject([
    { status: 'FAILED', error: expect.stringContaining('DIRIGENT_MAIL_URL') },
  ]);
});

test('mail goes through SES, and is tried again when that throttles', async () => {
  const ses = await startReceiver((response) =>
    response.writeHead(429, { 'x-amzn-errortype': 'TooManyRequestsException' }).end('{"message":"Slow down"}'),
  );
  const aws = {
    ENDPOINT_URL: ses.url,
    ENDPOINT_URL_SESV2: ses.url,
    REGION: 'eu-west-1',
    ACCESS_KEY_ID: 'dummy',
    SECRET_ACCESS_KEY: 'dummy',
    EC2_METADATA_DISABLED: 'true',
    PROFILE: undefined,
  };
  for (const [name, value] of Object.entries(aws)) vi.stubEnv(`AWS_${name}`, value);
  onTestFinished(() => vi.unstubAllEnvs());
  const api = await withMessages('Mail = ops@example.org = all', {
    DIRIGENT_MAIL_URL: 'ses:',
    DIRIGENT_MAIL_FROM: 'backup@example.org',
  });
  await fail(api);
  expect((await api.get('/v1/deliveries')).items).toMatchObject([{ status: 'PENDING', error: 'Slow down' }]);

  ses.answer = (response) => response.end('{"MessageId":"1"}');
  api.advance(10);
  await tick(api.ctx);
  const { status, subject, body } = await api.get('/v1/deliveries/1');
  expect([status, ses.requests.length]).toEqual(['DELIVERED', 2]);
  expect(ses.requests[1]).toMatchObject({
    path: '/v2/email/outbound-emails',
    headers: { authorization: expect.stringMatching(/Credential=dummy\/\d+\/eu-west-1\/ses\//) },
  });
  expect(ses.events()[1]).toEqual({
    FromEmailAddress: '"Dirigent" <backup@example.org>',
    Destination: { ToAddresses: ['ops@example.org'] },
    Content: {
      Simple: { Subject: { Data: subject, Charset: 'UTF-8' }, Body: { Text: { Data: body, Charset: 'UTF-8' } } },
    },
  });
});

test('console messages stay until they are dismissed', async () => {
  const api = await withMessages('Console = error', {});
  await fail(api);
  const read = async () =>
    (await api.graphql('{ consoleMessages { nodes { id type run { id } } } }')).consoleMessages.nodes;
  const dismiss = (ids) =>
    api.tryGraphql('mutation($ids: [ID!]!) { count: dismissConsoleMessages(ids: $ids) }', { ids });
  expect(await read()).toMatchObject([{ id: '1', type: 'error', run: { id: '1' } }, { type: 'fatal' }]);
  expect([(await dismiss([1])).data, (await dismiss([1])).data]).toEqual([{ count: 1 }, { count: 0 }]);
  expect((await dismiss(Array(1001).fill(2))).errors).toMatchObject([{ extensions: { code: 'BAD_INPUT' } }]);
  expect(await read()).toMatchObject([{ id: '2' }]);
});

test('what a failed backup wrote is the same everywhere, and can be left out of statistics', async () => {
  const api = await startApi();
  expect(await api.backUp('web', { status: 'ERROR' })).toMatchObject({ bytes: 100, errors: 1 });
  const sql = 'select JobBytes, JobErrors from JobHisto';
  expect((await api.post('/v1/sql', { sql })).rows).toEqual([['100', '1']]);
  expect((await scrape(api)).values('run_bytes_total', { job_name: 'web' })).toEqual([100]);
  expect((await api.get('/v1/statistics/runs')).items).toMatchObject([{ bytes: 100 }]);
  expect((await api.get('/v1/statistics/runs?status=OK,WARNING')).items).toEqual([]);
});
