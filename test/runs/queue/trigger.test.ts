import { createHmac, randomUUID } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { expect, test, vi } from 'vitest';
import { inTransaction } from '../../../src/context.ts';
import { claimRuns } from '../../../src/runs/start/claim.ts';
import { tick } from '../../../src/tick.ts';
import { configuration, SECRET_KEY, startApi } from '../../support/api.ts';
import { launch, PROJECT } from '../../support/cli.ts';

const KEY = Buffer.from('twenty-four bytes of key');
const SECRET = `whsec_${KEY.toString('base64')}`;

const withTrigger = (secret = SECRET, more = '') =>
  startApi(
    configuration({ extra: `Trigger { Name = "on deploy"; Job = web; Level = Full; Secret = "${secret}"; ${more} }` }),
  );

function signed(api, { id = 'msg_1', body = '{}', age = 0, secret = SECRET } = {}) {
  const at = new Date(api.now().getTime() - age * 1000);
  return {
    'webhook-id': id,
    'webhook-timestamp': String(at / 1000),
    'webhook-signature': new Webhook(secret).sign(id, at, body),
  };
}

const deliver = (api, headers, body = '{}') => api.request('POST', '/hooks/on%20deploy', body, headers);

test('a signed delivery starts the Job once, whatever its payload says', async () => {
  const api = await withTrigger();
  const body = '{"job":"db","level":"INCREMENTAL"}';
  const replies = await Promise.all([1, 2, 3].map(() => deliver(api, signed(api, { body }), body)));
  for (const reply of replies) {
    expect(reply).toMatchObject({
      status: 202,
      body: { id: replies[0].body.id, url: expect.stringMatching(/^http.*\/v1\/runs\/\d$/) },
    });
  }
  expect((await api.get('/v1/runs')).items).toMatchObject([
    { job: 'web', level: 'FULL', origin: 'TRIGGER', requestedBy: 'on deploy' },
  ]);
  expect((await deliver(api, signed(api, { id: 'msg_2' }))).body.id).not.toBe(replies[0].body.id);
});

test('a delivery that is unsigned, altered, wrongly signed or stale starts nothing', async () => {
  const api = await withTrigger();
  const good = signed(api);
  for (const [headers, body] of [
    [{}],
    [{ authorization: 'Bearer test-token' }],
    [good, '{ }'],
    [{ ...good, 'webhook-id': 'msg_2' }],
    [{ ...good, 'webhook-signature': 'v1,' }],
    [signed(api, { secret: `whsec_${btoa('another key')}` })],
    [signed(api, { age: 301 })],
    [signed(api, { age: -301 })],
  ]) {
    expect(await deliver(api, headers, body)).toMatchObject({ status: 401, body: { code: 'UNAUTHENTICATED' } });
  }
  expect((await api.get('/v1/runs')).items).toEqual([]);
});

test.for([
  ['with its prefix', SECRET],
  ['as bare base64', KEY.toString('base64')],
  ['as plain text', KEY.toString()],
])('the signature covers the raw bytes, may be one of several, and takes the secret %s', async ([, secret]) => {
  const api = await withTrigger(secret);
  const [body, timestamp] = [Buffer.from([0xff, 0xfe, 0]), String(api.now() / 1000 - 300)];
  const signature = createHmac('sha256', KEY).update(`id.${timestamp}.`).update(body).digest('base64');
  const headers = {
    'webhook-id': 'id',
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,b2xk v1,${signature}`,
  };
  expect(await deliver(api, headers, body)).toMatchObject({ status: 202 });
});

test('a disabled Trigger starts nothing', async () => {
  const api = await withTrigger(SECRET, 'Enabled = no');
  expect(await deliver(api, signed(api))).toMatchObject({
    status: 409,
    body: { detail: expect.stringContaining('disabled') },
  });
});

const fromGitHub = (body, more = {}, secret = SECRET) => ({
  'x-hub-signature-256': `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`,
  'x-github-event': 'push',
  'x-github-delivery': 'first',
  ...more,
});
const runIds = async (api) => (await api.get('/v1/runs')).items.map(({ id }) => id);

test("GitHub's own example of a signature is accepted", async () => {
  const api = await withTrigger("It's a Secret to Everybody", 'Scheme = GitHub');
  const headers = { 'x-hub-signature-256': 'sha256=757107ea0eb2509fc211221cce984b8a37570b6d7586c22c46f4379c8b043e17' };
  expect(await deliver(api, headers, 'Hello, World!')).toMatchObject({ status: 202 });
  expect(await deliver(api, headers, 'Hello, World?')).toMatchObject({ status: 401 });
});

test('a body from GitHub starts one run, however late and under whatever id it comes again', async () => {
  const api = await withTrigger(SECRET, 'Scheme = GitHub');
  const [push, next] = ['{"after":"a1"}', '{"after":"b2"}'];
  await deliver(api, fromGitHub(push), push);
  await (await api.claim(['web'])).complete();
  api.advance(86_400);
  expect((await deliver(api, fromGitHub(push, { 'x-github-delivery': 'other' }), push)).body).toMatchObject({
    id: 1,
    status: 'OK',
  });
  expect((await deliver(api, fromGitHub(next), next)).body).toMatchObject({ id: 2 });
});

test("GitHub's ping is answered without a run, even if it is relabelled", async () => {
  const api = await withTrigger(SECRET, 'Scheme = GitHub');
  const ping = '{"zen":"Keep it logically awesome.","hook_id":1}';
  for (const [body, event] of [
    ['{}', 'ping'],
    [ping, 'push'],
    [`payload=${encodeURIComponent(ping)}`, 'push'],
  ]) {
    expect(await deliver(api, fromGitHub(body, { 'x-github-event': event }), body)).toMatchObject({
      status: 200,
      body: { ping: true },
    });
  }
  expect(await deliver(api, { 'x-github-event': 'ping' }, ping)).toMatchObject({ status: 401 });
  expect(await runIds(api)).toEqual([]);
});

test('a token starts a run each time, unless its Idempotency-Key is a repeat', async () => {
  const api = await withTrigger('a token', 'Scheme = Token');
  const bearer = { authorization: 'Bearer a token' };
  const keyed = { 'x-gitlab-token': 'a token', 'idempotency-key': 'k' };
  const ids = [];
  for (const headers of [bearer, bearer, keyed, keyed]) ids.push((await deliver(api, headers)).body.id);
  expect(ids).toEqual([1, 2, 3, 3]);
  expect(await deliver(api, { ...bearer, 'idempotency-key': 'k'.repeat(256) })).toMatchObject({ status: 400 });
});

test.for(['Standard', 'GitHub', 'Token'])(
  'a %s Trigger that refuses looks like one that does not exist',
  async (scheme) => {
    const api = await withTrigger(SECRET, `Scheme = ${scheme}; Enabled = no`);
    const proofs = (secret) => ({
      Standard: signed(api, { secret, age: 999 }),
      GitHub: fromGitHub('{}', {}, secret),
      Token: { authorization: `Bearer ${secret}` },
    });
    const { [scheme]: right, ...ofOtherSchemes } = proofs(SECRET);
    const show = ({ status, headers, body }) => [
      status,
      [...headers].filter(([name]) => name !== 'x-request-id'),
      body,
    ];
    const unknown = show(await api.request('POST', '/hooks/other', '{}', right));
    expect(unknown[0]).toBe(401);
    for (const headers of [{}, proofs(SECRET.slice(0, -4))[scheme], ...Object.values(ofOtherSchemes)]) {
      expect(show(await deliver(api, headers))).toEqual(unknown);
    }
    const otherKey = await startApi(null, { databaseUrl: api.databaseUrl, secretKey: `another ${SECRET_KEY}` });
    expect(show(await deliver(otherKey, right))).toEqual(unknown);
    expect(otherKey.logged).toMatchObject([{ message: expect.stringContaining('another secret key') }]);
  },
);

test('a Secret that is only a prefix does not become the empty key', async () => {
  const api = await withTrigger('whsec_');
  const headers = signed(api);
  const signature = createHmac('sha256', '').update(`msg_1.${headers['webhook-timestamp']}.{}`).digest('base64');
  expect(await deliver(api, { ...headers, 'webhook-signature': `v1,${signature}` })).toMatchObject({ status: 401 });
});

const send = async (api, id) => (await deliver(api, signed(api, { id }))).body.id;

test('a burst becomes one run, also when it races, which starts once the burst is over', async () => {
  const api = await startApi(
    configuration({
      web: 'Max Start Delay = 30',
      extra: `Trigger { Name = "on deploy"; Job = web; Secret = "${SECRET}"; Debounce = 60 }`,
    }),
  );
  expect(await Promise.all([...'abcdefaa'].map((id) => send(api, id)))).toEqual(Array(8).fill(1));
  api.advance(50);
  expect(await send(api, 'g')).toBe(1);
  api.advance(59);
  // A repeat is no new change, and puts nothing off.
  expect(await send(api, 'g')).toBe(1);
  await tick(api.ctx);
  expect(await api.claim(['web'])).toBeNull();
  api.advance(1);
  expect((await api.claim(['web'])).task.runId).toBe(1);

  expect([await send(api, 'h'), await send(api, 'g'), await send(api, 'a'), await send(api, 'i')]).toEqual([
    2, 1, 1, 2,
  ]);
});

test('deliveries that never pause put a run off for ten times its Debounce at most', async () => {
  const api = await withTrigger(SECRET, 'Debounce = 60');
  for (let second = 0; second < 600; second += 50) {
    expect(await send(api, `at ${second}`)).toBe(1);
    api.advance(50);
  }
  expect((await api.claim(['web'])).task.runId).toBe(1);
});

test('a delivery that meets a claim under way is not folded into the run that it starts', async () => {
  const api = await withTrigger(SECRET, 'Debounce = 60');
  await send(api, 'a');
  api.advance(60);
  const agent = { name: 'agent', version: 'test', clients: ['web'], director: false };
  const { late } = await inTransaction(api.ctx, async (ctx) => {
    await claimRuns(ctx, { protocol: 1, agent, clock: api.now().toISOString(), leaseToken: randomUUID() }, 1);
    const late = send(api, 'b');
    const waiting = "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
    await vi.waitUntil(async () => (await api.sql(waiting)).length > 0, 20_000);
    return { late };
  });
  expect([await late, (await api.show(1)).status]).toEqual([2, 'RUNNING']);
});

test("Debounce joins only the Trigger's own waiting run", async () => {
  const api = await withTrigger(SECRET, 'Debounce = 60');
  await api.run('web', { level: 'FULL' });
  expect(await send(api, 'a')).toBe(2);
  await api.post('/v1/runs/2/cancel');
  expect(await send(api, 'b')).toBe(3);
});

test('a delivery does not join a run that is past its time limit', async () => {
  const extra = `Trigger { Name = "on deploy"; Job = web; Secret = "${SECRET}"; Debounce = 60 }`;
  const api = await startApi(configuration({ web: 'Max Start Delay = 30', extra }));
  await send(api, 'a');
  api.advance(90);
  expect(await send(api, 'b')).toBe(2);
});

test('the api function checks the bytes behind a base64 body, as well as a body of text', async () => {
  const api = await withTrigger(SECRET, 'Scheme = GitHub');
  const env = {
    DATABASE_URL: api.databaseUrl,
    DIRIGENT_SECRET_KEY: SECRET_KEY,
    DIRIGENT_PUBLIC_URL: 'https://backup.example.org',
  };
  const [, url] = await launch(process.execPath, [`${PROJECT}/test/support/lambda-host.js`], { env }).printed(
    /at (\S+)\./,
  );
  const post = async (type, body, signedBody = body) => {
    const headers = fromGitHub(signedBody, { 'content-type': type });
    const response = await fetch(`${url}/hooks/on%20deploy`, { method: 'POST', headers, body });
    return [response.status, (await response.json()).url];
  };
  const bytes = Buffer.from([0xff, 0xfe, 0, 13, 10]);
  expect(await post('application/octet-stream', bytes)).toEqual([202, 'https://backup.example.org/v1/runs/1']);
  expect(await post('application/json', '{ "é": "😀" }\r\n')).toEqual([202, 'https://backup.example.org/v1/runs/2']);
  expect(await post('application/octet-stream', bytes, bytes.toString('base64'))).toEqual([401, undefined]);
});
