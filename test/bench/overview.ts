import { OVERVIEW, overviewVariables, PAGE_OF_RUNS } from './dashboard.ts';
import { medianOf, timed, withServer } from './harness.ts';
import { CONFIG, fillCatalog, JOBS, OFFLINE_AGENTS, RUNNING, ZONE } from './large-site.ts';

const QUEUED = 100;
const WARM_UP_ROUNDS = 5;
const ROUNDS = 21;

const CALENDAR = `{ calendar(days: 14) { days { date startsAt endsAt } rows(first: 50) { totalCount nodes {
  job { name } cells { planned plannedLevel pending missed skipped runs failed status level runId reason } } } } }`;

/** A quick answer that is empty would prove nothing. */
function check({ protection, running, queued, failed, offline, runStatistics, spaceInUse }) {
  const facts = {
    'most Jobs are met': protection.metCount > 0.9 * JOBS,
    'some are not': protection.unmet.totalCount >= 25,
    'some are damaged': protection.damaged.totalCount > 0,
    'runs are under way': running.totalCount === RUNNING,
    'runs wait': queued.totalCount >= QUEUED,
    'runs have failed': failed.totalCount > 200,
    'agents are offline': offline.totalCount === OFFLINE_AGENTS,
    'each day has bytes': runStatistics.nodes.length >= 29,
    'both Pools have space': spaceInUse.nodes.length === 2,
  };
  for (const [fact, holds] of Object.entries(facts))
    if (!holds) throw new Error(`The overview does not say that ${fact}.`);
}

async function measureOverview(report, { call }) {
  const variables = overviewVariables(ZONE);
  const graphql = async (query) => (await call('POST', '/graphql', { query, variables })).data;
  const milliseconds = async (work) => {
    await medianOf(WARM_UP_ROUNDS, () => timed(work));
    return 1000 * (await medianOf(ROUNDS, () => timed(work)));
  };
  for (let n = 0; n < QUEUED; n++) await call('POST', '/v1/runs', { job: `job${100 + 2 * n}` });

  const load = async () => check(Object.assign({}, ...(await Promise.all(Object.values(OVERVIEW).map(graphql)))));
  report("The overview, as a new server's first GraphQL requests", 1000 * (await timed(load)), 'ms');
  report('The overview of 1,000 Jobs and a million runs', await milliseconds(load), 'ms', { atMost: 300 });
  for (const [name, query] of Object.entries(OVERVIEW)) {
    report(`  ${name} alone`, await milliseconds(() => graphql(query)), 'ms');
  }

  const readCalendar = async () => {
    const cells = (await graphql(CALENDAR)).calendar.rows.nodes.flatMap((row) => row.cells);
    if (cells.filter(({ planned, runs }) => planned && runs).length < 50 * 13)
      throw new Error('The calendar has gaps.');
  };
  report('A calendar of 50 Jobs by 14 days', await milliseconds(readCalendar), 'ms');
  report('A page of 50 runs', await milliseconds(() => graphql(PAGE_OF_RUNS)), 'ms');
}

export function overview(report) {
  return withServer(CONFIG, (server) => measureOverview(report, server), fillCatalog);
}
