import { expect, test } from 'vitest';
import { SITE, startSharedSite } from '../../access/site.ts';
import { configuration, startApi } from '../../support/api.ts';

const restoreJob = (body) => `Job { Name = back; JobDefs = base; Type = Restore; Client = web; ${body} }`;
const attempt = async (caller, request) => (await caller.request('POST', '/v1/restores', request)).body;

test("a request's renaming replaces the Restore Job's, and either replaces that Job's Where", async () => {
  const api = await startApi(configuration({ extra: restoreJob('Where = /r; Add Suffix = .old; Prefix Links = yes') }));
  const { id: runId } = await api.backUp('web');
  async function placement(request) {
    await api.post('/v1/restores', { runId, ...request });
    const held = await api.claim(['web']);
    await held.complete();
    return [held.task.where, held.task.renaming, held.task.prefixLinks];
  }
  expect(await placement({})).toEqual(['/', { addSuffix: '.old' }, true]);
  expect(await placement({ where: '/out' })).toEqual(['/out', { addSuffix: '.old' }, true]);
  expect(await placement({ regexWhere: '!a!b!', prefixLinks: false })).toEqual([
    '/',
    { regexWhere: '!a!b!' },
    undefined,
  ]);
  expect((await api.get('/v1/runs/4/logs')).items[0].text).toContain('to /, with RegexWhere "!a!b!".');

  expect((await attempt(api, { runId, regexWhere: '!a!b!', addPrefix: '/x' })).detail).toContain('either RegexWhere');
  expect(await attempt(api, { runId, regexWhere: '!a' })).toMatchObject({ code: 'BAD_INPUT' });
  expect((await attempt(api, { runId, addPrefix: '' })).detail).toBe('Add Prefix is empty.');
});

test('renaming does not get round a Where ACL', async () => {
  const { api, tenant } = await startSharedSite();
  const code = async (request) => (await attempt(tenant, { runId: 1, ...request })).code ?? 'OK';
  const allow = (WhereAcl) => api.request('PATCH', '/v1/resources/Console/tenant', { declared: { WhereAcl } });
  expect(await code({ where: '/tmp/restores/x', addPrefix: '/y' })).toBe('OK');
  expect(await code({ where: '/etc', addPrefix: '/y' })).toBe('FORBIDDEN');
  expect(await code({ addPrefix: '/tmp/restores/x' })).toBe('FORBIDDEN');

  await api.apply(`${SITE}\n${restoreJob('Where = /; Add Suffix = .old')}`);
  expect(await code({})).toBe('OK');
  expect(await code({ where: '/', addPrefix: '/etc' })).toBe('FORBIDDEN');
  await allow(['/', '!/tmp/restores/x/secret.*']);
  expect(await code({ where: '/', addPrefix: '/etc' })).toBe('FORBIDDEN');
  expect(await code({ where: '/tmp/restores/x', addPrefix: '/secret' })).toBe('FORBIDDEN');
  await allow(['*all*']);
  expect(await code({ addPrefix: '/etc' })).toBe('OK');
});

test('without an id, the newest good backup that fits is chosen', async () => {
  const extra = `${restoreJob('Where = /r')}
    FileSet { Name = etc; Include { File = /etc } }
    Job { Name = etc; JobDefs = base; Client = web; FileSet = etc }`;
  const api = await startApi(configuration({ extra }));
  const first = await api.backUp('web');
  const etc = await api.backUp('etc', { client: 'web' });
  const second = await api.backUp('web');
  await api.backUp('web', { status: 'ERROR' });
  const chosen = (request) => attempt(api, { client: 'web', ...request });

  expect(await chosen({ job: 'web' })).toMatchObject({ baseRunId: second.id, job: 'back', client: 'web' });
  expect(await chosen({ job: 'web', at: etc.startedAt, restoreJob: 'back' })).toMatchObject({ baseRunId: first.id });
  expect(await chosen({ at: first.startedAt })).toMatchObject({ baseRunId: first.id });
  expect(await chosen({ fileSet: 'etc', job: 'back' })).toMatchObject({ baseRunId: etc.id });
  expect(await chosen({ fromClient: 'web', client: 'db', job: 'etc' })).toMatchObject({
    baseRunId: etc.id,
    client: 'db',
  });
  const { restore } = await api.graphql(`mutation {
    restore(input: { client: "web", job: "web", at: "${etc.startedAt}", stripPrefix: "/srv" }) { where baseRun { id } } }`);
  expect(restore).toEqual({ where: '/', baseRun: { id: `${first.id}` } });

  expect((await chosen({})).detail).toMatch(/Job "web" \(FileSet "site", run 3 of .*Job "etc" \(FileSet "etc", run 2/);
  expect(await chosen({ job: 'web', at: '2001-01-01T00:00:00Z' })).toMatchObject({
    code: 'NOT_FOUND',
    detail: 'Client "web" has no backup of Job "web" from 2001-01-01T00:00:00.000Z or earlier that can be restored.',
  });
  expect((await chosen({ client: 'nobody' })).code).toBe('NOT_FOUND');
  expect((await chosen({ runId: 1, fileSet: 'etc' })).detail).toContain('Give either');
  expect((await attempt(api, {})).detail).toContain('Give the id of a backup');
});

test('a repeat gives the same run, though there is a newer backup by then', async () => {
  const api = await startApi();
  await api.backUp('web');
  const request = { client: 'web', where: '/out', idempotencyKey: 'once' };
  const { id } = await attempt(api, request);
  await (await api.claim(['web'])).complete();
  await api.backUp('web');
  expect(await attempt(api, request)).toMatchObject({ id, baseRunId: 1 });
  expect((await attempt(api, { ...request, fileSet: 'site' })).code).toBe('CONFLICT');
});

test('backups that are hidden from the caller are neither chosen nor listed', async () => {
  const { api, tenant } = await startSharedSite();
  await api.apply(`${SITE}\nJob { Name = hidden-pool; JobDefs = base; Client = web; Pool = hidden }`);
  await api.backUp('hidden-pool', { client: 'web' });
  expect(await attempt(tenant, { client: 'web', where: '/tmp/restores/x' })).toMatchObject({ baseRunId: 1 });
  expect((await attempt(tenant, { fromClient: 'hidden', client: 'web' })).code).toBe('FORBIDDEN');
});
