import { expect, test } from 'vitest';
import { tick } from '../../src/tick.ts';
import { configuration, startApi } from '../support/api.ts';
import { callerWith } from './site.ts';

const KINDS = ['Command', 'Job', 'Client', 'Pool', 'FileSet', 'Storage', 'Schedule', 'Catalog'];

/** Job `web` writes its Fulls to Pool `Fulls`. The caller sees all but what `acls` says. */
async function startWith(acls) {
  const lines = KINDS.map((kind) => `${kind} ACL = ${acls[kind] ?? '*all*'}`).join('; ');
  const api = await startApi(
    configuration({
      web: 'Schedule = s; Full Backup Pool = Fulls',
      db: 'Recovery Point Objective = 1 day',
      extra: `Pool { Name = Fulls }\nSchedule { Name = s; Run = daily at 12:00 }\nConsole { Name = c; Password = x; ${lines} }`,
    }),
  );
  const { secret } = await api.post('/v1/tokens', { name: 'c', kind: 'CONSOLE', console: 'c' });
  const { graphql } = callerWith(api, secret);
  const cells = async (fields, args = 'days: 1') =>
    (await graphql(`{ calendar(${args}) { rows(filter: { client: "web" }) { nodes { cells { ${fields} } } } } }`)).data
      .calendar.rows.nodes[0].cells;
  return { api, graphql, cells };
}

test('a hidden Job is in no count', async () => {
  const { api, graphql } = await startWith({ Client: 'web' });
  await api.backUp('db');
  const query = '{ protection { metCount unmet { totalCount } } calendar { rows { totalCount } } }';
  const counts = (metCount, rows) => ({
    protection: { metCount, unmet: { totalCount: 1 } },
    calendar: { rows: { totalCount: rows } },
  });
  expect(await api.graphql(query)).toEqual(counts(1, 2));
  expect((await graphql(query)).data).toEqual(counts(0, 1));
});

test('a hidden run of a visible Job meets no objective, and is in no cell or chain', async () => {
  const { api, graphql, cells } = await startWith({ Pool: 'Default' });
  await api.backUp('web');
  expect((await graphql('{ protection { metCount } }')).data.protection.metCount).toBe(0);
  await api.backUp('web');
  await api.run('web', { level: 'FULL' });
  expect(await cells('runs status level runId')).toEqual([{ runs: 1, status: 'OK', level: 'INCREMENTAL', runId: '2' }]);
  expect((await graphql('{ run(id: 2) { chain { totalCount nodes { id } } } }')).data.run.chain).toEqual({
    totalCount: 1,
    nodes: [{ id: '2' }],
  });
});

test('a hidden FileSet hides the history of a run that never started', async () => {
  const { api, graphql, cells } = await startWith({ FileSet: '!*all*' });
  await api.run('web');
  await api.graphql('mutation { cancelRun(id: 1) { id } }');
  expect(await cells('runs')).toEqual([{ runs: 0 }]);
  const query =
    '{ history { totalCount } runStatistics { nodes { runs } } sqlResult(sql: "select count(*) from JobHisto") { rows } }';
  expect(await api.graphql(query)).toEqual({
    history: { totalCount: 1 },
    runStatistics: { nodes: [{ runs: 1 }] },
    sqlResult: { rows: [['1']] },
  });
  expect((await graphql(query)).data).toEqual({
    history: { totalCount: 0 },
    runStatistics: { nodes: [] },
    sqlResult: { rows: [['0']] },
  });
});

test('a hidden Schedule plans nothing, in the past or to come', async () => {
  const { api, cells } = await startWith({ Schedule: '!*all*' });
  api.advance(86_400);
  await tick(api.ctx);
  expect(await cells('planned runs', 'from: "2027-03-02", days: 2')).toEqual([
    { planned: 0, runs: 1 },
    { planned: 0, runs: 0 },
  ]);
});

test('directives need what `text` needs, and do not say that they come from a hidden JobDefs', async () => {
  const query = '{ job(name: "web") { directives { name origin inheritedFrom } } }';
  const lister = await startWith({ Command: 'list' });
  expect((await lister.graphql(query)).errors[0].extensions.code).toBe('FORBIDDEN');
  const shower = await startWith({ Job: 'web' });
  expect((await shower.graphql(query)).data.job.directives).toContainEqual({
    name: 'Type',
    origin: 'INHERITED',
    inheritedFrom: null,
  });
});
