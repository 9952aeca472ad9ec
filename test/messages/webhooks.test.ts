import { Webhook } from 'standardwebhooks';
import { expect, test, vi } from 'vitest';
import { beginAttempt } from '../../src/messages/attempts.ts';
import { deliverMessages } from '../../src/messages/deliver.ts';
import { tick } from '../../src/tick.ts';
import { configuration, startApi } from '../support/api.ts';
import { ALLOW_LOOPBACK, SECRET, startReceiver, webhook } from './receivers.ts';

const DAY = 86_400;
const ENDS = 'Events = run.succeeded, run.canceled';

const withHooks = (extra, options) => startApi(configuration({ extra }), { env: ALLOW_LOOPBACK, ...options });
const deliveries = async (api, query = '') => (await api.get(`/v1/deliveries?first=1000&${query}`)).items;

async function cancelRuns(api, count) {
  for (let index = 0; index < count; index++) await api.post(`/v1/runs/${(await api.run('web')).id}/cancel`);
}

test("a run's end is posted once, signed so that the standard's own library accepts it", async () => {
  const receiver = await startReceiver();
  const env = { ...ALLOW_LOOPBACK, DIRIGENT_PUBLIC_URL: 'https://backup.example.org/' };
  // The library checks the timestamp against the real clock.
  const api = await withHooks(webhook('chat', `${receiver.url}/in?token=t0`, ENDS), { env, now: new Date() });
  const run = await api.backUp('web');
  expect(receiver.requests).toEqual([]);
  await tick(api.ctx);
  await tick(api.ctx);

  expect(receiver.requests).toMatchObject([{ path: '/in?token=t0', headers: { 'content-type': 'application/json' } }]);
  const [{ body, headers }] = receiver.requests;
  expect(new Webhook(SECRET).verify(body, headers)).toEqual({
    type: 'run.succeeded',
    timestamp: run.endedAt,
    director: 'dir',
    data: {
      ...{ id: 1, name: run.name, job: 'web', type: 'BACKUP', level: 'FULL', status: 'OK', statusReason: null },
      ...{
        client: 'web',
        pool: 'Default',
        storage: 'disk',
        fileSet: 'site',
        origin: 'API',
        requestedBy: run.requestedBy,
      },
      ...{
        attempt: 1,
        duplicateOf: null,
        scheduledAt: run.scheduledAt,
        startedAt: run.startedAt,
        endedAt: run.endedAt,
      },
      ...{ files: 1, bytes: 100, errors: 0, url: 'https://backup.example.org/v1/runs/1' },
    },
  });
  expect(await deliveries(api)).toMatchObject([{ receiver: 'chat', status: 'DELIVERED', attempts: 1, runId: 1 }]);
  expect((await api.get('/v1/deliveries/1')).body).toBe(body);
});

test('racing ticks send each delivery once', async () => {
  const receiver = await startReceiver();
  const api = await withHooks(webhook('chat', receiver.url, ENDS));
  await cancelRuns(api, 20);
  await Promise.all([1, 2, 3, 4].map(() => tick(api.ctx)));
  const ids = receiver.events().map(({ data }) => data.id);
  expect(ids.sort((a, b) => a - b)).toEqual(Array.from({ length: 20 }, (_, index) => index + 1));
});

test('a failing delivery backs off, is given up, and can be replayed under the same id', async () => {
  const receiver = await startReceiver(500);
  const api = await withHooks(webhook('chat', receiver.url, ENDS));
  await cancelRuns(api, 1);
  const waits = [];
  for (;;) {
    await deliverMessages(api.ctx);
    const [{ nextAttemptAt }] = await deliveries(api);
    if (!nextAttemptAt) break;
    waits.push((Date.parse(nextAttemptAt) - api.now()) / 1000);
    api.advance(waits.at(-1) - 1);
    await deliverMessages(api.ctx);
    expect(receiver.requests).toHaveLength(waits.length);
    api.advance(1);
  }
  expect(waits).toEqual([10, 60, 300, 1800, 7200, 18_000, 36_000, 50_400, 72_000, DAY]);
  expect(await deliveries(api, 'status=FAILED')).toMatchObject([{ attempts: 11, error: 'The receiver answered 500.' }]);
  expect(api.logged.at(-1)).toMatchObject({ deliveryId: 1, message: expect.stringContaining('given up') });

  receiver.answer = 200;
  for (const _ of [1, 2]) await api.graphql('mutation { replayDelivery(id: 1) { status } }');
  expect(await deliverMessages(api.ctx)).toBe(1);
  expect(new Set(receiver.requests.map(({ headers, body }) => headers['webhook-id'] + body)).size).toBe(1);
  expect(
    await api.graphql(
      '{ deliveries(filter: { runId: 1 }) { totalCount nodes { status error run { status } } } delivery(id: 9) { id } }',
    ),
  ).toEqual({
    deliveries: { totalCount: 1, nodes: [{ status: 'DELIVERED', error: null, run: { status: 'CANCELED' } }] },
    delivery: null,
  });
  expect(await api.request('POST', '/v1/deliveries/9/replay')).toMatchObject({ status: 404 });
});

test('a receiver that never answers holds up neither the others nor the next tick', async () => {
  const [dead, alive] = [await startReceiver(() => {}), await startReceiver()];
  const api = await withHooks(webhook('a-dead', dead.url, ENDS) + webhook('b-alive', alive.url, ENDS));
  await cancelRuns(api, 5);
  const stop = new AbortController();
  const round = deliverMessages(api.ctx, { signal: stop.signal, attemptSeconds: 3600 });
  await vi.waitFor(async () => expect(await deliveries(api, 'status=DELIVERED')).toHaveLength(5), 20_000);
  await cancelRuns(api, 1);
  await tick(api.ctx);
  expect([dead.requests.length, alive.requests.length]).toEqual([1, 6]);
  stop.abort();
  await round;

  await deliverMessages(api.ctx, { attemptSeconds: 0.05 });
  const errors = (await deliveries(api, 'receiver=a-dead')).map(({ error }) => error).reverse();
  expect(errors).toEqual([
    'The server was stopped.',
    ...Array(3).fill('No answer came within 0.05 seconds.'),
    null,
    null,
  ]);

  api.advance(5 * DAY);
  await deliverMessages(api.ctx, { attemptSeconds: 0.05 });
  expect(await deliveries(api, 'status=FAILED')).toHaveLength(6);
});

test('a round stops at its time budget, and the next goes on in order', async () => {
  const receiver = await startReceiver((response) => {
    api.advance(8);
    response.end();
  });
  const api = await withHooks(webhook('slow', receiver.url, ENDS));
  await cancelRuns(api, 3);
  expect([await deliverMessages(api.ctx), await deliverMessages(api.ctx)]).toEqual([2, 1]);
  expect(receiver.events().map(({ data }) => data.id)).toEqual([1, 2, 3]);
});

test('a delivery whose sender died is sent again when its lease has run out', async () => {
  const receiver = await startReceiver();
  const api = await withHooks(webhook('chat', receiver.url, ENDS));
  await cancelRuns(api, 1);
  await beginAttempt(api.ctx, { channel: 'WEBHOOK', receiver: 'chat' });
  expect(await deliverMessages(api.ctx)).toBe(0);
  api.advance(60);
  expect(await deliverMessages(api.ctx)).toBe(1);
});

test('a redirect is not followed, and 410 or the removal of the Webhook ends the attempts', async () => {
  const target = await startReceiver();
  const moved = await startReceiver((response) => response.writeHead(307, { location: target.url }).end());
  const kept = webhook('moved', moved.url, ENDS) + webhook('gone', (await startReceiver(410)).url, ENDS);
  const api = await withHooks(kept + webhook('removed', target.url, ENDS));
  await cancelRuns(api, 1);
  await api.apply(configuration({ extra: kept }));
  await tick(api.ctx);
  expect(await deliveries(api)).toMatchObject([
    { receiver: 'removed', status: 'FAILED', error: 'The Webhook was removed.' },
    { receiver: 'moved', status: 'PENDING', error: 'The receiver answered 307, and redirects are not followed.' },
    { receiver: 'gone', status: 'FAILED', error: 'The receiver answered 410.' },
  ]);
  expect(target.connections).toBe(0);
});

test.for(['127.0.0.1', 'localhost', '[::ffff:127.0.0.1]', '0x7f.1'])(
  "the test's own receiver, as %s, is not connected to unless the operator allows it",
  async (host) => {
    const receiver = await startReceiver();
    const api = await withHooks(webhook('own', `http://${host}:${receiver.port}/token-in-url`, ENDS), { env: {} });
    await cancelRuns(api, 1);
    await tick(api.ctx);
    const listed = await deliveries(api);
    expect(listed).toMatchObject([{ status: 'PENDING', error: expect.stringContaining('DIRIGENT_WEBHOOK_ALLOW') }]);
    expect(JSON.stringify([listed, api.logged])).not.toContain('token-in-url');
    expect(receiver.connections).toBe(0);
  },
);

test('a name is connected to at an address that is allowed', async () => {
  const receiver = await startReceiver();
  const api = await withHooks(webhook('own', `http://localhost:${receiver.port}`, ENDS));
  await cancelRuns(api, 1);
  expect(await deliverMessages(api.ctx)).toBe(1);
});

test.for([
  ['after 30 days', '', 31, (api) => tick(api.ctx)],
  ['with Statistics Retention', 'Statistics Retention = 1 day', 2, (api) => api.post('/v1/prunes', { scope: 'STATS' })],
])('settled deliveries and unread console messages go %s', async ([, retention, days, clean]) => {
  const extra = `${webhook('chat', (await startReceiver()).url, ENDS)} Messages { Name = m; Console = warning }`;
  const api = await startApi(configuration({ director: `Messages = m; ${retention}`, extra }), { env: ALLOW_LOOPBACK });
  await cancelRuns(api, 1);
  await tick(api.ctx);
  await cancelRuns(api, 1);
  api.advance(days * DAY);
  await cancelRuns(api, 1);
  await clean(api);
  expect((await deliveries(api)).map(({ runId }) => runId)).toEqual([3, 2]);
  expect((await api.get('/v1/console-messages')).items).toMatchObject([{ runId: 3 }]);
});
