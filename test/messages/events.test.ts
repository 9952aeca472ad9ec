import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EVENT_TYPES } from '../../src/config/values/events.ts';
import { inTransaction } from '../../src/context.ts';
import { withRecord } from '../../src/retention/record.ts';
import { cancelRun } from '../../src/runs/end/cancel.ts';
import { tick } from '../../src/tick.ts';
import { configuration, startApi } from '../support/api.ts';
import { PROJECT } from '../support/cli.ts';
import { ALLOW_LOOPBACK, startReceiver, webhook } from './receivers.ts';

async function listenTo(events, { extra = '', ...directives } = {}) {
  const receiver = await startReceiver();
  const configure = (changes) =>
    configuration({ ...directives, ...changes, extra: webhook('hook', receiver.url, events) + extra });
  const api = await startApi(configure(), { env: ALLOW_LOOPBACK });
  /** What racing ticks bring that has not been seen yet. */
  async function news() {
    await Promise.all([tick(api.ctx), tick(api.ctx), tick(api.ctx)]);
    return receiver.requests.splice(0).map(({ body }) => JSON.parse(body));
  }
  return { api, news, configure };
}

test.for([
  ['', ['configuration.changed', 'prune.finished', 'run.failed', 'run.started']],
  ['Events = *', ['configuration.changed', 'prune.finished', 'run.failed', 'run.started']],
  ['Events = run.*', ['run.failed', 'run.started']],
  ['Events = run.failed, prune.*, run.succeeded', ['prune.finished', 'run.failed']],
  ['Enabled = no', []],
])('a Webhook with "%s" hears of %j', async ([events, expected]) => {
  const { api, news } = await listenTo(events);
  await api.backUp('web', { status: 'ERROR' });
  await api.post('/v1/prunes', {});
  expect((await news()).map(({ type }) => type).sort()).toEqual(expected);
});

test('an event that does not exist is an error, and all that do are documented', async () => {
  const api = await startApi();
  const text = configuration({ extra: webhook('hook', 'https://hook.invalid', 'Events = run.faild') });
  expect((await api.request('PUT', '/v1/configuration', { text })).body.diagnostics).toMatchObject([
    { message: expect.stringContaining('but found "run.faild"'), suggestion: expect.stringContaining('run.failed') },
  ]);
  const manual = readFileSync(`${PROJECT}/docs/messages.md`, 'utf8');
  for (const type of EVENT_TYPES) expect(manual).toContain(`| \`${type}\` |`);
});

test('an end that is rolled back leaves no trace, and one that commits is logged only then', async () => {
  const { api, news } = await listenTo('Events = run.*', {
    web: 'Messages = m',
    extra: 'Messages { Name = m; Console = all; Stdout = all }',
  });
  const { id } = await api.run('web');
  const cancel = (then) =>
    inTransaction(api.ctx, async (ctx) => {
      await cancelRun(ctx, id);
      expect(api.logged.filter(({ runId }) => runId === id)).toEqual([]);
      await then();
    });
  await expect(cancel(() => Promise.reject(new Error('Rolled back')))).rejects.toThrow('Rolled back');
  expect([
    await news(),
    (await api.get('/v1/console-messages')).items,
    await api.sql('select from run_totals'),
  ]).toEqual([[], [], []]);

  await cancel(() => {});
  expect(api.logged.filter(({ runId }) => runId === id)).toMatchObject([
    { status: 'CANCELED' },
    { messageType: 'warning' },
  ]);
  expect(await news()).toMatchObject([{ type: 'run.canceled' }]);
});

test('ending a run takes no statement for messages while nothing subscribes', async () => {
  const { api } = await listenTo('Events = prune.*', {
    web: 'Messages = m',
    extra: 'Messages { Name = m; Catalog = all; Mail On Error = a@example.org = all }',
  });
  await api.run('web');
  const held = await api.claim(['web']);
  await held.complete();
  expect(api.statements.slice(-2)).toEqual([expect.stringContaining('update "volumes"'), 'commit']);
});

test('a revision names what changed, and no setting', async () => {
  const { api, news, configure } = await listenTo('Events = configuration.changed');
  expect(JSON.stringify(await news())).not.toMatch(/whsec_|127\.0\.0\.1/);
  const text = `${configure({ web: 'Priority = 3' })} Client { Name = new }`;
  await api.apply(text, { message: 'Sooner' });
  await api.apply(text);
  expect((await news()).map(({ data }) => data)).toEqual([
    {
      revision: 2,
      author: 'admin',
      message: 'Sooner',
      changeCount: 2,
      changes: expect.arrayContaining([
        { kind: 'Job', name: 'web', action: 'CHANGED' },
        { kind: 'Client', name: 'new', action: 'ADDED' },
      ]),
    },
  ]);
});

test('a prune tells what it removed or why it failed, and a dry run tells nothing', async () => {
  const { api, news } = await listenTo('Events = prune.*', {
    director: 'Statistics Retention = 1 day; Messages = m',
    extra: 'Messages { Name = m; Console = volmgmt, error }',
  });
  await api.backUp('web');
  api.advance(2 * 86_400);
  for (const dryRun of [true, false, false]) await api.post('/v1/prunes', { scope: 'STATS', dryRun });
  const opening = { kind: 'AUTOMATIC', scope: 'ALL', position: null };
  await expect(withRecord(api.ctx, opening, () => Promise.reject(new Error('No luck.')))).rejects.toThrow();

  const events = (await news()).sort((a, b) => a.data.id - b.data.id);
  const at = api.now().toISOString();
  expect(events[0].data).toEqual({
    ...{ id: 1, kind: 'REQUESTED', scope: 'STATS', requestedBy: 'admin', startedAt: at, endedAt: at },
    ...{ removed: { stats: 1, files: 0, jobs: 0, volumes: 0 }, complete: true, error: null, url: null },
  });
  expect(events).toMatchObject([
    { type: 'prune.finished' },
    { type: 'prune.finished' },
    { type: 'prune.failed', data: { error: 'No luck.' } },
  ]);
  expect((await api.get('/v1/console-messages')).items.map(({ text }) => text)).toEqual([
    'Prune 1 removed: runs 0, file records 0, Volumes 0, history 1.',
    'Prune 3 failed: No luck.',
  ]);
});

test('a recovery point is announced once when it is missed, and once when it is met again', async () => {
  const { api, news, configure } = await listenTo('Events = recovery_point.*', {
    web: 'Recovery Point Objective = 2 hours',
  });
  const after = (seconds) => {
    api.advance(seconds);
    return news();
  };
  const about = { job: 'web', client: 'web', objectiveSeconds: 7200 };
  expect([await after(0), await after(7200)]).toEqual([[], []]);
  expect(await after(1)).toMatchObject([{ type: 'recovery_point.missed', data: { ...about, lastGoodBackup: null } }]);
  await api.backUp('web', { status: 'ERROR' });
  await api.apply(configure({ db: 'Priority = 3' }));
  expect(await after(86_400)).toEqual([]);

  const { id, startedAt } = await api.backUp('web');
  expect(await after(0)).toMatchObject([
    { type: 'recovery_point.met', data: { ...about, lastGoodBackup: { id, startedAt } } },
  ]);
  expect(await after(7200 - 60)).toEqual([]);
  expect(await after(1)).toMatchObject([{ type: 'recovery_point.missed' }]);
  await api.apply(configure({ web: 'Recovery Point Objective = 1 day' }));
  expect(await after(0)).toMatchObject([{ type: 'recovery_point.met' }]);
  expect(api.logged.filter(({ event }) => event?.startsWith('recovery_point.'))).toHaveLength(4);
});
