import { expect, test } from 'vitest';
import { RESOURCE_KINDS } from '../../src/config/resource.ts';
import { tick } from '../../src/tick.ts';
import { configuration, startApi } from '../support/api.ts';

const SAMPLES = {
  Client: { Address: 'host.example.org', Password: 'hush' },
  Job: { JobDefs: 'base', Client: 'web', RunScript: [{ Command: ['/bin/echo "a; b"'], RunsWhen: 'Before' }] },
  JobDefs: { JobDefs: 'base', Priority: 3 },
  Storage: { Location: '/srv/more' },
  Catalog: { DbName: 'bareos', DbUser: 'bareos', DbPassword: 'hush' },
  Schedule: { Run: ['Full sun at 2:05'] },
  FileSet: { Include: [{ Options: [{ Signature: 'MD5' }], File: ['/srv/a "b"'] }] },
  Pool: { VolumeRetention: 86_400, MaximumVolumeBytes: 2 ** 40 },
  Messages: { MailCommand: 'mail' },
  Counter: { Maximum: 9 },
  Profile: { JobAcl: ['web', '!db'] },
  Console: { Password: 'hush', CommandAcl: ['*all*'] },
  User: { ClientAcl: ['web'] },
  Trigger: { Job: 'web', Secret: 'hush' },
  Webhook: { URL: 'https://example.org/hook', Secret: 'hush' },
};

/** The same operations through each API. Each returns `{resource, revision}`. */
const APIS = {
  REST: (api, kind) => {
    const path = `/v1/resources/${kind.toLowerCase()}`;
    const send = async (method, suffix, body) => (await api.request(method, path + suffix, body)).body;
    return {
      create: (declared) => send('POST', '', { declared }),
      read: (name) => send('GET', `/${encodeURIComponent(name)}`).then((reply) => reply.declared ?? null),
      update: (name, declared) => send('PATCH', `/${encodeURIComponent(name)}`, { declared }),
      delete: (name) => send('DELETE', `/${encodeURIComponent(name)}`),
    };
  },
  GraphQL: (api, kind) => {
    const target = `kind: ${kind.replace(/\B[A-Z]/g, '_$&').toUpperCase()}`;
    const mutate = async (field, args, declared) => {
      const query = `mutation${declared ? '($declared: JSON!)' : ''} { result: ${field}(${target} ${args}) { resource { declared } revision { number } } }`;
      return (await api.graphql(query, { declared })).result;
    };
    return {
      create: (declared) => mutate('createResource', 'declared: $declared', declared),
      read: async (name) =>
        (await api.graphql(`{ resource(${target}, name: "${name}") { declared } }`)).resource?.declared ?? null,
      update: (name, declared) => mutate('updateResource', `name: "${name}", declared: $declared`, declared),
      delete: (name) => mutate('deleteResource', `name: "${name}"`),
    };
  },
};

test.for(Object.keys(APIS))('%s creates, reads, updates and deletes every kind, a revision each time', async (name) => {
  const api = await startApi();
  expect(['Director', ...Object.keys(SAMPLES)]).toEqual(RESOURCE_KINDS);
  let number = 1;
  for (const [kind, sample] of Object.entries(SAMPLES)) {
    const resources = APIS[name](api, kind);
    const declared = JSON.parse(JSON.stringify({ Name: 'a/b c', ...sample }).replaceAll('hush', '<redacted>'));
    expect(await resources.create({ Name: 'a/b c', ...sample }), kind).toMatchObject({
      resource: { declared },
      revision: { number: ++number },
    });
    const Description = '"} Job { # \\ @/etc/passwd\n';
    expect(await resources.update('a/b c', { Description }), kind).toMatchObject({ revision: { number: ++number } });
    expect(await resources.read('a/b c')).toEqual({ ...declared, Description });
    expect(await resources.delete('a/b c')).toMatchObject({ resource: null, revision: { number: ++number } });
    expect(await resources.read('a/b c')).toBeNull();
  }
  expect(await APIS[name](api, 'Director').update('dir', { Name: 'new' })).toMatchObject({
    resource: { declared: { Name: 'new' } },
  });
});

test('null unsets a directive, PUT unsets all others, and JobDefs reach their Jobs', async () => {
  const api = await startApi(configuration({ web: 'Priority = 3; Accurate = yes' }));
  const send = async (method, path, declared) =>
    (await api.request(method, `/v1/resources/${path}`, { declared })).body.resource;
  await send('PATCH', 'JobDefs/base', { Priority: 7 });
  expect((await send('PATCH', 'Job/web', { Priority: null })).settings).toMatchObject({ Priority: 7, Accurate: true });
  expect((await send('PUT', 'Job/web', { JobDefs: 'base', Client: 'db' })).declared).toEqual({
    Name: 'web',
    JobDefs: 'base',
    Client: 'db',
  });
  expect((await api.get('/v1/resources/job?first=1')).items).toMatchObject([{ name: 'db', settings: { Priority: 7 } }]);
});

test('an edit that is wrong changes nothing, and says why', async () => {
  const api = await startApi();
  for (const [method, path, body, status, detail] of [
    ['POST', 'Job', { declared: { Name: 'web', JobDefs: 'base' } }, 409, /already a Job named "web"/],
    ['POST', 'Pool', { declared: {} }, 422, /Name/],
    ['POST', 'Director', { declared: { Name: 'second' } }, 422, /Director/],
    ['POST', 'Tape', { declared: { Name: 't' } }, 400, /path\.kind/],
    ['POST', 'Trigger', { declared: { Name: 't', Job: 'web', Secret: '<redacted>' } }, 400, /no such secret/],
    ['PATCH', 'Job/web', { declared: { Pool: 'Defualt' } }, 422, /no Pool named "Defualt"/],
    ['PATCH', 'Job/web', { declared: { Priorty: 1 } }, 422, /"Priorty" is not a directive/],
    ['PATCH', 'Job/web', { declared: { Priorty: null } }, 422, /"Priorty" is not a directive/],
    ['PATCH', 'Job/web', { declared: { Priority: 'high' } }, 422, /Priority/],
    ['PATCH', 'JobDefs/base', { declared: { JobDefs: 'base' } }, 422, /cycle/],
    ['PATCH', 'Job/web', { declared: { Priority: 1 }, expectedRevision: 0 }, 409, /at revision 1/],
    ['PATCH', 'Job/none', { declared: {} }, 404, /no Job named/],
    ['PATCH', 'Client/web', { declared: { Name: 'www' } }, 409, /cannot be renamed. It is used by Job "web"/],
    ['DELETE', 'Job/web?expectedRevision=5', undefined, 409, /at revision 1/],
    ['DELETE', 'Director/dir', undefined, 409, /Director/],
    ['POST', 'Pool/Default/disable', {}, 400, /no Enabled directive/],
  ]) {
    expect(await api.request(method, `/v1/resources/${path}`, body), `${method} ${path}`).toMatchObject({
      status,
      body: { detail: expect.stringMatching(detail) },
    });
  }
  expect((await api.get('/v1/resources/Job/web')).revision).toBe(1);
});

test('what is in use cannot be deleted, and its users are listed', async () => {
  const api = await startApi(
    configuration({ extra: 'Schedule { Name = s; Run = Level=Full Pool=Default sun at 2:05 }' }),
  );
  const usedBy = [
    ['Job', 'db'],
    ['Job', 'web'],
    ['JobDefs', 'base'],
    ['Schedule', 's'],
  ].map(([kind, name]) => ({ kind, name }));
  expect((await api.request('DELETE', '/v1/resources/Pool/Default')).body).toMatchObject({ code: 'CONFLICT', usedBy });
  const { errors } = await api.tryGraphql('mutation { deleteResource(kind: POOL, name: "Default") { changed } }');
  expect(errors[0].extensions).toEqual({ code: 'CONFLICT', usedBy });
  const { pool } = await api.graphql('{ pool(name: "Default") { usedBy { totalCount } jobs { totalCount } } }');
  expect(pool).toEqual({ usedBy: { totalCount: 4 }, jobs: { totalCount: 2 } });
});

test('edits that race without an expected revision all land', async () => {
  const api = await startApi();
  await Promise.all(
    [1, 2, 3, 4, 5].map((index) => api.post('/v1/resources/Pool', { declared: { Name: `p${index}` } })),
  );
  expect(await api.graphql('{ pools { totalCount } revision { number } }')).toEqual({
    pools: { totalCount: 6 },
    revision: { number: 6 },
  });
});

test('a secret survives edits of its resource, even a new name', async () => {
  const api = await startApi(configuration({ extra: 'Trigger { Name = t; Job = web; Secret = hush }' }));
  const { declared } = await api.get('/v1/resources/Trigger/t');
  await api.request('PUT', '/v1/resources/Trigger/t', { declared: { ...declared, Level: 'Full' } });
  const read = await api.get('/v1/resources/Trigger/t');
  expect(
    (await api.request('PUT', '/v1/resources/Trigger/t', { declared: { ...read.declared, Name: 'u' } })).status,
  ).toBe(200);
  expect((await api.get('/v1/configuration?withSecrets=true')).text).toMatch(
    /Name = "u"\s+Job = "web"\s+Secret = "hush"\s+Level = Full/,
  );
});

test('disabling and enabling take effect at the next slot', async () => {
  const api = await startApi(
    configuration({ web: 'Schedule = s', extra: 'Schedule { Name = s; Run = Full hourly at 0:00 }' }),
  );
  const nextRun = async (field) =>
    (
      await api.graphql(
        `mutation { r: ${field}(kind: JOB, name: "web") { resource { ... on Job { nextRun { at } } } } }`,
      )
    ).r.resource.nextRun;
  expect(await nextRun('disableResource')).toBeNull();
  api.advance(3600);
  expect(await tick(api.ctx)).toMatchObject({ queued: 0 });
  expect(await nextRun('enableResource')).toEqual({ at: '2027-03-01T14:00:00.000Z' });
  expect(await api.post('/v1/resources/Job/web/enable')).toMatchObject({ changed: false });
  api.advance(3600);
  expect(await tick(api.ctx)).toMatchObject({ queued: 1 });
});
