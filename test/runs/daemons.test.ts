import { expect, test } from 'vitest';
import { createBareos, importInto } from '../import/bareos.ts';
import { configuration, startApi } from '../support/api.ts';
import { fileBatch, progress } from '../support/reports.ts';

const DAEMONS = `
  Storage { Name = sd; Address = sd.invalid; Password = "sd secret"; Device = disk; Media Type = File }
  Client { Name = fd; Address = fd.invalid; Password = "[md5]0123456789abcdef0123456789abcdef"; Passive = yes }
  Pool { Name = Classic; Storage = sd; Label Format = V }`;

const withDaemons = (web) =>
  configuration({
    web: `Client = fd; ${web}`,
    extra: DAEMONS,
    director: 'SD Connect Timeout = 7; Heartbeat Interval = 9',
  }).replace('Client = web; ', '');
const asDirector = (api) => api.claim([], { director: true });
const base64 = (text) => Buffer.from(text).toString('base64');
const object = (sequence, objectIndex, data, type = 25) => ({
  sequence,
  fileIndex: sequence,
  objectIndex,
  type,
  compression: 0,
  fullLength: data.length,
  plugin: base64('db:'),
  name: base64('state'),
  data: base64(data),
});

/** Plays a director agent through a backup of one file. */
async function backUp(api, level, objects = []) {
  await api.run('web', { level });
  const held = await asDirector(api);
  const { volume } = await held.send('find-volume', { choice: 1, unwanted: [] });
  await held.send('look-up-volume', { name: volume.name, forWriting: true });
  await held.send('report-volume-state', {
    ...volume,
    jobs: volume.jobs + 1,
    bytes: volume.bytes + 1000,
    labelled: volume.bytes === 0,
  });
  for (const each of [...objects, ...objects]) await held.send('report-restore-object', each);
  await held.send('report-files', fileBatch(1, ['a.txt']));
  const files = 1 + objects.length;
  await held.send('report-spans', {
    spans: [{ sequence: 1, volumeId: volume.id, firstIndex: 1, lastIndex: files, startAddress: 200, endAddress: 999 }],
  });
  const backup = {
    scannedAt: api.now().toISOString(),
    volumes: 1,
    fileBatches: 1,
    session: { id: 70 + held.task.runId, time: 5 },
  };
  await held.send('finish', { status: 'OK', progress: progress(files), backup });
  api.advance(60);
  expect(await api.show(held.task.runId)).toMatchObject({ status: 'OK' });
  return held.task;
}

async function objectsFor(held) {
  const all = [];
  for (let page = [0]; page.length > 0; all.push(...page))
    page = (await held.send('read-restore-objects', { skip: all.length })).objects;
  return all.map(({ runId, data }) => `${runId} ${atob(data).slice(0, 10)}`);
}

test('a run with daemons waits for a director agent, and no other agent sees their keys', async () => {
  const api = await startApi(withDaemons('Pool = Classic; Client Run Before Job = "dump %n"'));
  const { id } = await api.run('web');
  expect(await api.claim(['fd'])).toBeNull();
  expect(JSON.stringify(await api.get('/v1/runs?status=QUEUED'))).not.toContain('0123456789abcdef');
  const { run } = await api.graphql('query ($id: ID!) { run(id: $id) { waitingFor { message } } }', { id });
  expect(run.waitingFor.message).toMatch(/No director agent is online to command its daemons/);

  expect((await asDirector(api)).task).toMatchObject({
    type: 'DAEMONS',
    before: [],
    client: {
      key: '0123456789abcdef0123456789abcdef',
      passive: true,
      connectSeconds: 180,
      heartbeatSeconds: 9,
      tls: { require: true },
    },
    clientScripts: [{ text: 'dump %n', moments: ['BEFORE'] }],
    work: {
      type: 'BACKUP',
      level: 'FULL',
      storage: { key: expect.stringMatching(/^[0-9a-f]{32}$/), connectSeconds: 7 },
    },
  });
});

test('a run whose final level has another engine goes to the right agent, and no chain has both', async () => {
  const api = await startApi(withDaemons('Full Backup Pool = Classic'));
  await api.run('web');
  expect(await api.claim(['fd'])).toBeNull();
  const upgraded = await asDirector(api);
  expect(upgraded.task.work.level).toBe('FULL');
  await api.post(`/v1/runs/${upgraded.task.runId}/cancel`);

  await backUp(api, 'FULL');
  await api.apply(withDaemons(''));
  const { level, levelReason } = await api.backUp('web', { client: 'fd', level: 'INCREMENTAL' });
  expect([level, levelReason]).toEqual(['FULL', expect.stringContaining('behind a Storage daemon')]);
});

test("a restore gets the daemon's sessions and every restore object, and a backup those of its base", async () => {
  const api = await startApi(withDaemons('Pool = Classic'));
  await backUp(api, 'FULL', [
    object(1, 2, 'full, second'),
    object(2, 1, 'full first'.padEnd(900_000)),
    object(3, 0, 'config', 27),
  ]);
  await backUp(api, 'INCREMENTAL', [object(1, 1, 'incr first'.padEnd(900_000))]);

  await api.post('/v1/restores', { runId: 2, where: 'C:/restored' });
  const restore = await asDirector(api);
  expect(restore.task.work).toMatchObject({
    wholeChain: true,
    storages: [{ name: 'sd' }],
    sources: [
      {
        runId: 1,
        session: { id: 71, time: 5 },
        objects: 3,
        recorded: true,
        storage: 'sd',
        spans: [{ volume: 'V0001' }],
      },
      { runId: 2, session: { id: 72, time: 5 }, objects: 1, recorded: true },
    ],
  });
  expect(await objectsFor(restore)).toEqual(['1 full first', '2 incr first', '1 full, seco', '1 config']);
  await restore.complete();

  await api.run('web');
  expect(await objectsFor(await asDirector(api))).toEqual(['2 incr first']);
  const refused = await api.request('POST', '/v1/restores', { runId: 2, where: '/x', client: 'db' });
  expect(refused.body.detail).toMatch(/Client "db" needs the Address and Password of its File daemon/);
});

test('a Where ACL is not passed by a RegexWhere that a File daemon applies', async () => {
  const acls = ['Job', 'Client', 'Storage', 'Pool', 'FileSet', 'Catalog', 'Command']
    .map((kind) => `${kind} ACL = *all*`)
    .join('; ');
  const api = await startApi(
    `${withDaemons('Pool = Classic')} Console { Name = desk; Password = "open sesame"; Where ACL = /r; ${acls} }`,
  );
  await backUp(api, 'FULL');
  const { secret: token } = await api.post('/v1/logins', { console: 'desk', password: 'open sesame' });
  const restore = (body) =>
    api.request('POST', '/v1/restores', { runId: 1, where: '/r', ...body }, { authorization: `Bearer ${token}` });
  expect((await restore({ regexWhere: '!^!/..!' })).body.detail).toMatch(/needs Where ACL = \*all\*/);
  expect((await restore({ addSuffix: '.old' })).body).toMatchObject({ status: 'QUEUED' });
});

test('an imported backup is restored by its Storage daemon, with its restore objects', async () => {
  const [api, bareos] = await Promise.all([startApi(withDaemons('Pool = Classic')), createBareos()]);
  await bareos.sql("update storage set name = 'sd'");
  await bareos.job(1, 'F');
  await bareos.sql(`insert into restoreobject (jobid, objectname, pluginname, restoreobject, objecttype)
    values (1, 'state', 'db:', 'from Bareos', 25), (99, 'of no job', '', '', 25)`);
  for (const _ of ['first', 'repeated']) await importInto(api, bareos);
  await api.post('/v1/restores', { runId: 1, where: '/x', client: 'fd' });
  expect(await objectsFor(await asDirector(api))).toEqual(['1 from Bareo']);
});

test('a Volume that bscan entered, with no Storage, is read by one of its Media Type', async () => {
  const other = 'Storage { Name = lto; Address = lto.invalid; Password = p; Device = drive; Media Type = LTO }';
  const api = await startApi(`${withDaemons('Pool = Classic')}\n${other}`);
  const bareos = await createBareos();
  await bareos.job(1, 'F');
  await bareos.sql("update media set storageid = 0, mediatype = 'LTO'");
  await importInto(api, bareos);
  await api.post('/v1/restores', { runId: 1, where: '/x', client: 'fd' });
  expect((await asDirector(api)).task.work.sources).toMatchObject([{ runId: 1, storage: 'lto' }]);
});
