import { expect, test } from 'vitest';
import { releaseLeasesOf } from '../../src/runs/tidy/tidy.ts';
import { tick } from '../../src/tick.ts';
import { scrape } from '../metrics/scrape.ts';
import { configuration, startApi } from '../support/api.ts';
import { progress } from '../support/reports.ts';
import { ALLOW_LOOPBACK, startReceiver, startSmtp, webhook } from './receivers.ts';

const EVENTS = { OK: 'run.succeeded', WARNING: 'run.warned', ERROR: 'run.failed', CANCELED: 'run.canceled' };

const start = async (api) => (await api.run('web')) && api.claim(['web']);
const finish = (status) => async (api) =>
  (await start(api)).complete({ status, reason: status === 'OK' ? undefined : 'Why.' });
const wait = (seconds, first) => async (api) => {
  await first(api);
  for (let passed = 0; passed <= seconds; passed += 30) {
    await tick(api.ctx);
    api.advance(30);
  }
};
const queue = (api) => api.run('web');
const cancel = (first) => async (api) => (await first(api)) && api.post('/v1/runs/1/cancel');
const director = (api) => api.claim([], { director: true });
const AFTER = 'Run After Job = "/bin/true"';

/** The Job's directives, what happens, and how run 1 must then have ended. */
const ENDINGS = {
  'its agent succeeds': ['', finish('OK'), 'OK', null],
  'its agent warns': ['', finish('WARNING'), 'WARNING', /Why/],
  'its agent fails': ['', finish('ERROR'), 'ERROR', /Why/],
  'it fails and is rescheduled': ['Reschedule On Error = yes', finish('ERROR'), 'ERROR', /Why/],
  'its agent claims success without the data': [
    '',
    async (api) => (await start(api)).send('finish', { status: 'OK', progress: progress(1) }),
    'ERROR',
    /did not say/,
  ],
  'it is canceled in the queue': ['', cancel(queue), 'CANCELED', /Canceled by/],
  'it is canceled while it runs': ['', cancel(start), 'CANCELED', /Canceled by/],
  'its lease runs out': ['', wait(90, start), 'ERROR', /sent nothing/],
  'its server is restarted': [
    '',
    async (api) => (await start(api)) && releaseLeasesOf(api.ctx, 'agent-web'),
    'ERROR',
    /was stopped/,
  ],
  'no agent comes': ['', wait(210, queue), 'ERROR', /FD Connect Timeout/],
  'it waits too long': ['Max Wait Time = 20', wait(30, queue), 'CANCELED', /Max Wait Time/],
  'it runs too long': ['Max Run Time = 20', wait(30, start), 'CANCELED', /Max Run Time/],
  'it is a duplicate': [
    'Allow Duplicate Jobs = no; Cancel Queued Duplicates = yes',
    async (api) => (await queue(api)) && queue(api),
    'CANCELED',
    /duplicate/,
  ],
  'its Job is removed': [
    '',
    async (api, config) => (await queue(api)) && api.apply(config.replace(/Job \{ Name = web.*/, '')),
    'ERROR',
    /configuration changed/,
  ],
  "the Director's script before it fails": [
    'Run Before Job = "/bin/false"',
    async (api) => {
      await Promise.all([director(api), api.claim(['web'])]);
      await queue(api);
      await (await director(api)).send('finish', { status: 'ERROR', reason: 'Script.', progress: progress(0) });
    },
    'ERROR',
    /Script/,
  ],
  'no director agent runs the script after it': [AFTER, finish('OK'), 'WARNING', /No director agent/],
  'the script after it is never finished': [
    AFTER,
    wait(90, async (api) => (await director(api)) ?? finish('OK')(api)),
    'WARNING',
    /did not finish/,
  ],
};

test.for(Object.entries(ENDINGS))('catalog, logs, metric, webhook and mail agree when %s', async ([, ending]) => {
  const [directives, happen, status, reason] = ending;
  const [receiver, smtp] = [await startReceiver(), await startSmtp()];
  const extra = `${webhook('hook', receiver.url, `Events = ${Object.values(EVENTS)}`)}
    Messages { Name = m; Mail On Error = bad@example.org = all; Mail On Success = good@example.org = all }`;
  const config = configuration({ web: `Messages = m; ${directives}`, extra });
  const api = await startApi(config, { env: { ...ALLOW_LOOPBACK, ...smtp.env } });
  await happen(api, config);
  await tick(api.ctx);

  const run = await api.show(1);
  expect(run).toMatchObject({ status, statusReason: reason && expect.stringMatching(reason) });
  expect(await api.sql('select status from run_history')).toEqual([{ status }]);
  const log = (await api.get('/v1/runs/1/logs')).items.map(({ text }) => text);
  expect(log.filter((text) => text.startsWith('Ended '))).toEqual([expect.stringMatching(`^Ended ${status}`)]);
  expect(api.logged.filter((line) => line.runId && line.status)).toMatchObject([{ runId: 1, status }]);
  const counted = (await scrape(api)).samples('runs_ended_total').filter(({ value }) => value !== '0');
  expect(counted).toEqual([{ labels: { job_name: 'web', status }, value: '1' }]);
  expect(receiver.events()).toMatchObject([
    { type: EVENTS[status], data: { id: 1, status, statusReason: run.statusReason, files: run.files } },
  ]);
  const recipients = [['OK', 'WARNING'].includes(status) ? 'good@example.org' : 'bad@example.org'];
  expect(smtp.mails).toMatchObject([{ recipients, subject: expect.stringContaining(` ${status}: web, run 1`) }]);
});

test.for([
  ['its Client is over quota', 'Hard Quota = 50', (api) => api.run('web'), /Quota/],
  [
    'the backup that it restores has lost its Volume',
    '',
    async (api) =>
      (await api.post('/v1/restores', { runId: 1, where: '/srv/back' })) && api.sql('delete from volume_spans'),
    /./,
  ],
])('they agree on a run that cannot start since %s', async ([, client, prepare, reason]) => {
  const receiver = await startReceiver();
  const config = configuration({ extra: webhook('hook', receiver.url, 'Events = run.failed') });
  const api = await startApi(config, { env: ALLOW_LOOPBACK });
  await api.backUp('web');
  await api.apply(config.replace('Client { Name = web', `$&; ${client}`));
  await prepare(api);
  expect(await api.claim(['web'])).toBeNull();
  await tick(api.ctx);
  const { status, statusReason, job } = await api.show(2);
  expect([status, statusReason]).toEqual(['ERROR', expect.stringMatching(reason)]);
  expect(api.logged.filter(({ runId }) => runId === 2)).toMatchObject([{ status }]);
  expect((await scrape(api)).values('runs_ended_total', { job_name: job, status })).toEqual([1]);
  expect(receiver.events()).toMatchObject([{ data: { id: 2, status, statusReason } }]);
});
