import { createApp } from '../../src/api/app.ts';
import { listen } from '../../src/local/listen.ts';
import { startPostgres } from '../../src/local/postgres/start.ts';
import { prune } from '../../src/retention/prune.ts';
import { createServices } from '../../src/services.ts';
import { mergeSums } from '../../src/statistics/sums.ts';
import { tick } from '../../src/tick.ts';
import { execute } from '../support/sql.ts';
import { medianOf, timed, withDirectory } from './harness.ts';

const RUNS = 1_000_000;
const CLIENTS = 500;
const JOBS = 1000;
const TOKEN = 'token-of-the-benchmark';
const END = '2027-01-01T00:00:00+01:00';

const each = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const CONFIG = `
  Director { Name = dir; Time Zone = Europe/Berlin }
  Storage { Name = disk; Location = "/srv/volumes" }
  FileSet { Name = site; Include { File = /srv } }
  ${each(3, (n) => `Pool { Name = pool${n} }`)}
  ${each(CLIENTS, (n) => `Client { Name = client${n} }`)}
  ${each(JOBS, (n) => `Job { Name = job${n}; Type = Backup; Client = client${n % CLIENTS}; FileSet = site; Storage = disk; Pool = pool0 }`)}`;

/** Runs spread evenly, day and night, over the days before END. Each level has its Pool, and one run in 31 fails. */
const runsOver = (days) => `
  select
    id, 'job' || id % ${JOBS} || '.2026-01-31_23.05.00_' || id as name, 'job' || id % ${JOBS} as job,
    'BACKUP'::run_type as type, (enum_range(null::run_level))[kind + 1] as level,
    (case when id % 31 = 0 then 'ERROR' else 'OK' end)::run_status as status,
    'client' || id % ${CLIENTS} as client, 'pool' || kind as pool, 'disk' as storage,
    ended_at - interval '6 min' as scheduled_at, ended_at - id % 300 * interval '1 s' as started_at, ended_at,
    id % 9973 as files, id % 9973 * 100000::bigint as bytes, 0 as read_bytes, 0 as errors
  from generate_series(1, ${RUNS}) as id, least(id % 7, 2) as kind,
    lateral (select timestamptz '${END}' - (${RUNS} - id + 0.5) * ${(days * 86_400) / RUNS} * interval '1 s') as run (ended_at)`;
const COLUMNS = `name, job, type, level, status, client, pool, storage, scheduled_at, started_at, ended_at,
  files, bytes, read_bytes, errors`;

/** The app on an embedded Postgres, over HTTP. It is in this process, so that its clock can be moved on. */
function withHistory(days, work) {
  return withDirectory(async (directory) => {
    const postgres = await startPostgres(`${directory}/postgres`);
    const time = { now: new Date(END) };
    const log = { info() {}, warn() {}, error: console.error };
    const services = createServices({
      databaseUrl: postgres.url,
      log,
      clock: () => time.now,
      databaseClock: async () => time.now,
      agentPollSeconds: 1,
    });
    const server = await listen(createApp(services).fetch, '127.0.0.1', 0);
    const graphql = async (query, variables) => {
      const headers = { authorization: `Bearer ${TOKEN}` };
      const body = JSON.stringify({ query, variables });
      const { data, errors } = await (await fetch(`${server.url}/graphql`, { method: 'POST', headers, body })).json();
      if (errors) throw new Error(errors[0].message);
      return data;
    };
    const sql = (...statements) => execute(postgres.url, ...statements);
    try {
      await services.prepare(TOKEN);
      await graphql('mutation($text: String) { applyConfiguration(input: { text: $text }) { changed } }', {
        text: CONFIG,
      });
      await sql(`insert into run_history (run_id, ${COLUMNS}) ${runsOver(days)}`);
      // What ticks and autovacuum would have done by now.
      while (await mergeSums(services.ctx));
      await sql('vacuum analyze');
      await work({ graphql, sql, ctx: services.ctx, time });
    } finally {
      await server.close();
      await services.close();
      await postgres.stop();
    }
  });
}

async function milliseconds(rounds, work) {
  await work();
  return (await medianOf(rounds, () => timed(work))) * 1000;
}

const STATISTICS = [
  ['in total', ''],
  ['per day', 'per: DAY'],
  ['per day, in Kathmandu', 'per: DAY, timeZone: "Asia/Kathmandu"'],
  ['per week by pool and level', 'per: WEEK, groupBy: [POOL, LEVEL]'],
  ['per day, of one client', 'per: DAY, filter: { client: "client7" }', "client = 'client7'"],
  ['by client', 'groupBy: [CLIENT]'],
  ['by job', 'groupBy: [JOB]'],
  ['per month by client, one page', 'per: MONTH, groupBy: [CLIENT]'],
  ['per day by client, one page', 'per: DAY, groupBy: [CLIENT]'],
];

/** Each is read to its end once, and must come to what a plain count does. The page in the middle is timed. */
async function statistics(report, label, { graphql, sql }) {
  const [from, before] = ['2026-01-01T00:00:00+01:00', END];
  for (const [name, args, condition = 'true'] of STATISTICS) {
    const query = `query($after: String) { page: runStatistics(from: "${from}", before: "${before}", first: 1000, after: $after, ${args}) {
      nodes { period { date } clientName jobName poolName level runs bytes files durationSeconds successRate }
      pageInfo { hasNextPage endCursor } } }`;
    const cursors = [];
    let runs = 0;
    for (let after = null, more = true; more; ) {
      cursors.push(after);
      const { page } = await graphql(query, { after });
      for (const node of page.nodes) runs += node.runs;
      [after, more] = [page.pageInfo.endCursor, page.pageInfo.hasNextPage];
    }
    const [{ count }] = await sql(`select count(*) from run_history where ended_at >= '${from}' and ${condition}`);
    if (runs !== Number(count)) throw new Error(`Statistics ${name} count ${runs} runs, not ${count}.`);
    const after = cursors[cursors.length >> 1];
    report(`${label} ${name}`, await milliseconds(7, () => graphql(query, { after })), 'ms', { atMost: 200 });
  }
}

async function pagesOfRuns(report, { graphql, sql }) {
  await sql(
    `insert into runs (id, ${COLUMNS}, origin, requested_by, request, priority)
     select run_id, ${COLUMNS}, 'SCHEDULE', 'bench', '{}', 10 from run_history`,
    'vacuum analyze runs',
  );
  for (const [name, filter] of [
    ['', '{}'],
    [', of one client', '{ client: "client7" }'],
    [', failed ones', '{ statuses: [ERROR] }'],
  ]) {
    const read = async () => {
      const { runs } = await graphql(`{ runs(first: 50, filter: ${filter}) {
        nodes { id status level startedAt bytes client { name } pool { name } } pageInfo { endCursor } } }`);
      if (!runs.nodes[49].pool.name) throw new Error('The page is not full.');
    };
    report(`A page of 50 runs with client and pool${name}`, await milliseconds(51, read), 'ms', { atMost: 30 });
  }
}

async function space(report, { graphql, sql, ctx }) {
  await sql(
    `insert into volumes (name, status, pool, media_type, bytes, writer_client)
     select 'volume' || id, 'USED', pool, 'File', bytes, client from runs`,
    'vacuum analyze volumes',
  );
  const read = () => graphql('{ spaceInUse(groupBy: [CLIENT], first: 1000) { nodes { clientName bytes } } }');
  report('Space in use by client, of a million Volumes', await milliseconds(3, read), 'ms');
  report("The tick that takes the day's sample of them", (await timed(() => tick(ctx))) * 1000, 'ms');
  report('Any other tick', await milliseconds(21, () => tick(ctx)), 'ms');
  await sql(
    'truncate volumes cascade',
    `insert into volumes (id, name, status, pool, media_type, bytes)
     select id, 'volume' || id, 'FULL', 'pool0', 'File', 5e10 from generate_series(0, ${RUNS / 50}) as id`,
    `insert into volume_spans (run_id, sequence, volume_id, first_index, last_index, start_address, end_address)
     select id, 1, id / 50, 1, 1, 0, bytes from runs`,
    'vacuum analyze volumes, volume_spans',
  );
  report('Space in use by client, of a million runs, 50 to a Volume', await milliseconds(3, read), 'ms');
}

async function pruning(report, label, { ctx, time }) {
  time.now = new Date('2033-01-01Z');
  const seconds = await timed(async () => {
    const { removed } = await prune(ctx, { scope: 'STATS' });
    if (removed.stats !== RUNS) throw new Error(`The prune removed ${removed.stats} rows.`);
  });
  report(`Pruning a million history rows ${label}`, seconds, 's', { atMost: 10 });
}

export async function history(report) {
  await withHistory(5 * 365, async (site) => {
    await statistics(report, 'A year of five,', site);
    await pruning(report, 'of five years', site);
  });
  await withHistory(365, async (site) => {
    await statistics(report, 'A year of a million,', site);
    await pagesOfRuns(report, site);
    await space(report, site);
    await pruning(report, 'of one year', site);
  });
}
