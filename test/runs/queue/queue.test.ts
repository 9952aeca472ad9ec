import { expect, test } from 'vitest';
import { configuration, startApi } from '../../support/api.ts';

test("names are in Bareos's form, in the Director's time zone, and within its length", async () => {
  const long = 'n'.repeat(127);
  const extra = ['"my job"', long].map((name) => `Job { Name = ${name}; JobDefs = base; Client = web }`).join('\n');
  const api = await startApi(configuration({ director: 'Time Zone = Europe/Berlin', extra }));
  expect((await api.run('my job')).name).toBe('my_job.2027-03-01_13.00.10_01');
  expect((await api.run(long)).name).toBe(`${'n'.repeat(96)}.2027-03-01_13.00.10_02`);
});

test('names stay unique with over a hundred runs in one second', async () => {
  const api = await startApi();
  const runs = await Promise.all(Array.from({ length: 105 }, () => api.run('web')));
  expect(new Set(runs.map(({ name }) => name)).size).toBe(105);
});

test('an idempotency key yields one run, even in a race, and is bound to its request', async () => {
  const api = await startApi();
  const runs = await Promise.all(Array.from({ length: 8 }, () => api.run('web', { idempotencyKey: 'k' })));
  expect(new Set(runs.map(({ id }) => id)).size).toBe(1);
  expect(await api.request('POST', '/v1/runs', { job: 'db', idempotencyKey: 'k' })).toMatchObject({ status: 409 });
  expect((await api.get('/v1/runs')).items).toHaveLength(1);
});

test.for([
  ['an unknown Job', {}, { job: 'wbe' }, 'NOT_FOUND', /no Job named "wbe"\. It has: db, web/],
  ['a level of Verify', {}, { job: 'web', level: 'DATA' }, 'UNSUPPORTED', /level Data/],
  ['a negative priority', {}, { job: 'web', priority: -1 }, 'BAD_INPUT', /priority/],
  ['a Restore Job', { web: 'Type = Restore' }, { job: 'web' }, 'BAD_INPUT', /Restore Job/],
  ['a plugin', { fileSet: 'Plugin = "bpipe:x"' }, { job: 'web' }, 'UNSUPPORTED', /FileSet "site" uses Plugin/],
  [
    'a File daemon that only calls in',
    {
      extra: `Storage { Name = sd; Address = sd.example.org; Password = x; Device = d; Media Type = File }
        Client { Name = fd; Address = fd.example.org; Password = x; Connection From Director To Client = no }`,
      web: 'Client = fd; Storage = sd',
    },
    { job: 'web' },
    'UNSUPPORTED',
    /Client "fd" uses ConnectionFromDirectorToClient/,
  ],
])('a run is refused for %s, by name', async ([, options, request, code, detail]) => {
  const api = await startApi(configuration(options));
  expect((await api.request('POST', '/v1/runs', request)).body).toMatchObject({
    code,
    detail: expect.stringMatching(detail),
  });
  expect((await api.get('/v1/runs')).items).toEqual([]);
});

test('what a run goes without is said in its log', async () => {
  const api = await startApi(configuration({ web: 'Always Incremental = yes' }));
  const { id } = await api.backUp('web');
  expect((await api.get(`/v1/runs/${id}/logs`)).items).toContainEqual(
    expect.objectContaining({ severity: 'WARNING', text: expect.stringContaining('AlwaysIncremental') }),
  );
});

test('canceling twice is harmless, and a finished run cannot be canceled', async () => {
  const api = await startApi();
  const done = await api.backUp('web');
  const { id } = await api.run('web');
  for (let round = 0; round < 2; round++)
    expect(await api.post(`/v1/runs/${id}/cancel`)).toMatchObject({ status: 'CANCELED' });
  expect(await api.claim(['web'])).toBeNull();
  expect(await api.request('POST', `/v1/runs/${done.id}/cancel`)).toMatchObject({ status: 409 });
  expect(await api.show(done.id)).toMatchObject({ status: 'OK' });
});
