import { expect, test } from 'vitest';
import { tick } from '../../src/tick.ts';
import { callerWith } from '../access/site.ts';
import { fileBatch, progress } from '../support/reports.ts';
import { DAY } from '../support/site.ts';
import { startVerifySite } from './site.ts';

const refusal = async (site, body) => (await site.request('POST', '/v1/runs', { job: 'check', ...body })).body.detail;

test('a Verify that has nothing to go by, or is given the wrong run, says so', async () => {
  const site = await startVerifySite();
  const db = await site.backUp('FULL', { job: 'db' });
  expect(await site.verify('CATALOG')).toMatchObject({
    status: 'ERROR',
    statusReason: expect.stringContaining('at level InitCatalog first'),
  });
  expect((await site.verify('DATA')).statusReason).toContain('Client "web" has no good backup');
  const failed = await site.backUp('FULL', { status: 'ERROR' });
  const init = await site.verify('INIT_CATALOG');
  for (const [body, text] of [
    [{ level: 'FULL' }, 'cannot run at level Full'],
    [{ level: 'DATA', verifyRunId: 99 }, 'no run 99'],
    [{ level: 'DATA', verifyRunId: db.id }, 'only the runs of its Client and of its Verify Job'],
    [{ level: 'DATA', verifyRunId: failed.id }, 'is ERROR'],
    [{ level: 'DATA', verifyRunId: init.id }, 'is not a backup'],
    [{ level: 'CATALOG', verifyRunId: failed.id }, 'is not an InitCatalog'],
    [{ level: 'INIT_CATALOG', verifyRunId: init.id }, 'takes no run'],
    [{ job: 'web', verifyRunId: db.id }, 'is not a Verify Job'],
  ]) {
    expect(await refusal(site, body)).toContain(text);
  }
  expect((await site.request('GET', `/v1/runs/${db.id}/differences`)).body.detail).toContain('is not a Verify');
});

test('Verify Job names the backups to read, and the newest is chosen at the start', async () => {
  const site = await startVerifySite({ check: 'Level = Data; Verify Job = db' });
  await site.backUp('FULL');
  await site.run('check');
  const { id } = await site.backUp('FULL', { job: 'db' });
  expect(await site.finish(await site.claim(['web']))).toMatchObject({ status: 'OK', baseRunId: id, client: 'web' });
  expect((await site.job('db')).lastProof.backupId).toBe(id);
});

test("a backup's own script may queue its Verify, which waits for it to end", async () => {
  const site = await startVerifySite({
    extra: `Job { Name = own; JobDefs = base; Client = web; FileSet = web
      RunScript { Runs When = After; Runs On Client = no; Console = "run job=check level=Data jobid=%i yes" } }`,
  });
  const { id } = await site.run('own');
  await site.perform(await site.claim(['web']));
  const scripts = await site.claim(['web']);
  expect(await scripts.send('run-console-step', { index: 0 })).toMatchObject({ ok: true });
  expect(await site.claim(['web'])).toBeNull();
  await scripts.complete();
  expect(await site.finish(await site.claim(['web']))).toMatchObject({ status: 'OK', level: 'DATA', baseRunId: id });
});

test('after an outage, no level of Verify stands in for another', async () => {
  const site = await startVerifySite({
    check: 'Schedule = checks',
    extra: 'Schedule { Name = checks; Run = daily at 13:00; Run = Level=Data daily at 14:00 }',
  });
  await tick(site.ctx);
  site.advance(DAY / 2);
  await tick(site.ctx);
  expect((await site.get('/v1/slots')).items).toMatchObject([
    { level: 'DATA', outcome: 'LATE' },
    { level: 'CATALOG', outcome: 'LATE' },
  ]);
});

test('a Trigger may set a level of Verify', async () => {
  const site = await startVerifySite({
    extra:
      'Trigger { Name = deployed; Job = check; Level = InitCatalog; Scheme = Token; Secret = "long enough to be a secret" }',
  });
  await site.request('POST', '/hooks/deployed', '', { authorization: 'Bearer long enough to be a secret' });
  expect(await site.finish(await site.claim(['web']))).toMatchObject({ level: 'INIT_CATALOG', origin: 'TRIGGER' });
});

test("an InitCatalog's records are no backup", async () => {
  const site = await startVerifySite();
  const { id } = await site.verify('INIT_CATALOG');
  const path = `${site.source()}/a.txt`;
  const found = await site.graphql(`{
    restorePoints(client: "web") { nodes { id } }
    fileVersions(client: "web", path: "${path}") { nodes { path } }
    fileSearch(input: { client: "web", name: "a.txt" }) { nodes { path } } }`);
  expect(Object.values(found)).toEqual([{ nodes: [] }, { nodes: [] }, { nodes: [] }]);
  expect((await site.request('POST', '/v1/restores', { runId: id, where: site.root })).body.code).toBe('BAD_INPUT');
  expect(await site.backUp('INCREMENTAL')).toMatchObject({ level: 'FULL' });
  expect(await site.sql('select type, level, jobstatus from bareos.job where jobid = 1')).toEqual([
    { type: 'V', level: 'V', jobstatus: 'T' },
  ]);
});

test("the agent's calls are safe to repeat, and a run counts only with all that it sent", async () => {
  const site = await startVerifySite();
  await site.verify('INIT_CATALOG');
  const report = async (status, differences) => {
    const { id } = await site.run('check');
    const held = await site.claim(['web']);
    const batch = { differences: [{ number: 1, kind: 'NEW', path: btoa('/x') }] };
    for (const _ of [1, 2]) await held.send('report-differences', batch);
    expect((await held.attempt('report-files', fileBatch(1, ['x']))).body.code).toBe('CONFLICT');
    const verify = differences && { differences, fileBatches: 0, signedFiles: 0, unsignedFiles: 0 };
    await held.send('finish', { status, progress: progress(1), verify });
    return (await site.show(id)).status;
  };
  expect(await report('DIFFERENCES', 1)).toBe('DIFFERENCES');
  expect(await report('OK', 1)).toBe('DIFFERENCES');
  expect(await report('DIFFERENCES', 2)).toBe('ERROR');
  expect(await report('OK', undefined)).toBe('ERROR');
});

test('ACLs cover the Job that is verified', async () => {
  const open = ['Client', 'Pool', 'FileSet', 'Storage', 'Catalog', 'Command'].map((kind) => `${kind} ACL = *all*`);
  const site = await startVerifySite({
    check: 'Level = DiskToCatalog; Verify Job = db',
    extra: `Console { Name = tenant; Password = x; Job ACL = check, web; ${open.join('; ')} }`,
  });
  await site.backUp('FULL', { job: 'db' });
  const { id, differences } = await site.verify();
  expect(differences).toBe(4);
  const { secret } = await site.post('/v1/tokens', { name: 'tenant', kind: 'CONSOLE', console: 'tenant' });
  const tenant = callerWith(site, secret);
  expect((await tenant.request('POST', '/v1/runs', { job: 'check' })).body.code).toBe('FORBIDDEN');
  expect((await tenant.request('GET', `/v1/runs/${id}/differences`)).body.code).toBe('FORBIDDEN');
  const { data } = await tenant.graphql(`{ run(id: ${id}) { differences { nodes { path } } } }`);
  expect(data.run.differences.nodes).toEqual([]);
});
