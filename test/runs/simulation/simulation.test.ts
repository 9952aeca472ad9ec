import { expect, test } from 'vitest';
import { cancelRun } from '../../../src/runs/end/cancel.ts';
import { tick } from '../../../src/tick.ts';
import { startApi } from '../../support/api.ts';
import { noise } from '../../support/trees.ts';
import { makeFleet } from './fleet.ts';
import { CLOCK_CHANGE, configurationOf, DAY, expectedFirings, HOUR, LIMITS, makeSite } from './site.ts';

const FULL_FORM = process.env.SIMULATION === 'full';
const [JOBS, DAYS] = FULL_FORM ? [200, 60] : [28, 8];
const SEED = process.env.SIMULATION_SEED ?? '1';

const FAULTS = [
  'ticks raced',
  'tick out of order',
  'outage',
  'agents away',
  'agent died',
  'late write refused',
  'claim repeated',
  'finish repeated',
  'cancel',
];

function dice() {
  const faults = {};
  // A sequence for each probability, so that the order in which races are won does not change which faults come.
  const throws = {};
  const next = (key) => Object.assign(throws, { [key]: (throws[key] ?? 0) + 1 })[key];
  return {
    faults,
    chance: (probability) =>
      noise(4, `${SEED} ${probability} ${next(probability)}`).readUInt32BE() / 2 ** 32 < probability,
    fault: (name) => Object.assign(faults, { [name]: (faults[name] ?? 0) + 1 }),
  };
}

/** A limit may be lowered under running runs, so it is the newcomers that must have fitted. */
function expectWithinLimits(running, newcomers, directorLimit) {
  for (const run of newcomers) {
    expect(running.length, 'the Director').toBeLessThanOrEqual(directorLimit);
    for (const [column, limit] of Object.entries(LIMITS)) {
      expect(running.filter((other) => other[column] === run[column]).length, run[column]).toBeLessThanOrEqual(limit);
    }
    expect(new Set(running.map(({ priority }) => priority)).size, 'priorities').toBe(1);
  }
}

async function expectSlotsOnRecord(api, site, from, to) {
  const expected = expectedFirings(from, to).flatMap(({ at, schedule, level }) =>
    site.jobs
      .filter((job) => job.schedule === schedule)
      .map(({ name }) => `${new Date(at).toISOString()} ${name} ${level}`),
  );
  const slots = await api.sql(`select * from slots where due_at > '${new Date(from).toISOString()}'`);
  expect(slots.map(({ dueAt, job, level }) => `${dueAt.toISOString()} ${job} ${level}`).sort()).toEqual(
    expected.sort(),
  );
}

const MUST_BE_EMPTY = {
  'a run never ended': `select id from runs where ended_at is null or lease_expires_at is not null`,
  'a slot ran twice': `select job from runs where origin = 'SCHEDULE' and attempt = 1 group by job, scheduled_at having count(*) > 1`,
  'a slot and its run disagree': `
    select slots.id, runs.id from slots
    full join (select * from runs where origin = 'SCHEDULE' and attempt = 1) as runs on runs.id = slots.run_id
    where case when runs.id is null then outcome in ('RAN', 'LATE')
      else (slots.job, due_at) is distinct from (runs.job, runs.scheduled_at) or outcome = 'MISSED' end`,
  'a slot has no reason': `select id from slots where outcome <> 'RAN' and reason is null`,
  'a Job caught up twice': `select runs.job from slots join runs on runs.id = run_id where outcome = 'LATE' group by runs.job, queued_at having count(*) > 1`,
  'a run and its history disagree': `select id from runs full join run_history as past on run_id = id where past.status is distinct from runs.status`,
  'a good backup has no good base': `
    select run.id from runs as run left join runs as base on base.id = run.base_run_id
    where run.status in ('OK', 'WARNING') and run.level <> 'FULL'
      and (base.status in ('OK', 'WARNING') and base.job = run.job and base.ended_at <= run.started_at) is not true`,
  'a run started past its Max Start Delay': `
    select id from runs join resources on kind = 'Job' and resources.name = job
    where started_at >= scheduled_at + (settings ->> 'MaxStartDelay')::int * interval '1 second'`,
};

test(`${JOBS} Jobs run for ${DAYS} days, through a change of the clocks and every kind of fault`, {
  timeout: 1_800_000,
}, async () => {
  const site = makeSite(JOBS);
  const start = CLOCK_CHANGE - (DAYS / 2) * DAY + 5 * HOUR;
  const end = start + DAYS * DAY;
  let directorLimit = FULL_FORM ? 12 : 4;
  const api = await startApi(configurationOf(site, directorLimit), {
    now: new Date(start).toISOString(),
    onStatement: undefined,
  });
  const { faults, chance, fault } = dice();
  const fleet = makeFleet(api, site.clients, { chance, fault });
  const firings = expectedFirings(start, end);
  const now = () => api.now().getTime();
  const unfinished = () =>
    api.sql(
      `select * from runs where lease_expires_at is not null union all select * from runs where status = 'QUEUED'`,
    );
  const outages = Array.from({ length: Math.ceil(DAYS / 5) }, (_, index) => ({
    at: start + (5 * index + 0.5) * DAY,
    seconds: index % 3 === 1 ? 50 * 3600 : 600,
  }));
  let [lastTick, steps, day] = [start, 0, 0];

  for (let open = []; now() < end || open.length > 0; ) {
    // Minute by minute while there is work, and otherwise straight to the next slot.
    const next = open.length > 0 ? now() + 60_000 : (firings.find(({ at }) => at > now())?.at ?? end) + 20_000;
    api.advance((next - now()) / 1000);
    expect(now(), 'the queue never drains').toBeLessThan(end + 2 * DAY);
    steps += 1;
    // Each strikes while runs are under way.
    if (open.length > 0 && now() >= outages[0]?.at) {
      fault('outage');
      api.advance(outages.shift().seconds);
    }
    if (now() - start >= (day + 1) * DAY) {
      day += 1;
      if (day % 7 === 2) fleet.sendAway(day);
      directorLimit += day % 2 === 0 ? -1 : 1;
      await api.apply(configurationOf(site, directorLimit));
    }

    const ticks = [tick(api.ctx)];
    if (chance(0.2) && fault('ticks raced')) ticks.push(tick(api.ctx));
    if (chance(0.1) && fault('tick out of order'))
      ticks.push(tick({ ...api.ctx, clock: () => new Date(now() - 90_000) }));
    await Promise.all([...ticks, fleet.work()]);
    if (firings.some(({ at }) => at > lastTick && at <= now()) || now() > end)
      await expectSlotsOnRecord(api, site, lastTick, now());
    lastTick = now();

    const victim = chance(0.1) && open[0];
    if (victim)
      await cancelRun(api.ctx, victim.id).then(
        () => fault('cancel'),
        (error) => expect(error.code).toBe('CONFLICT'),
      );
    if (chance(0.1)) await api.run(site.jobs[steps % JOBS].name);
    await fleet.claim();

    open = await unfinished();
    const running = open.filter(({ status }) => status === 'RUNNING');
    expectWithinLimits(
      running,
      running.filter(({ startedAt }) => startedAt.getTime() === now()),
      directorLimit,
    );
    await fleet.haunt(new Set(open.map(({ id, leaseToken }) => `${id} ${leaseToken}`)));
  }

  await expectSlotsOnRecord(api, site, start, lastTick);
  for (const [trouble, query] of Object.entries(MUST_BE_EMPTY)) expect(await api.sql(query), trouble).toEqual([]);
  const good = await api.sql(`select id from runs where status in ('OK', 'WARNING')`);
  expect(
    good.filter(({ id }) => fleet.reported.get(id) !== 'OK'),
    'good, though no agent said so',
  ).toEqual([]);

  const tally = async (column, table) =>
    Object.fromEntries(
      (await api.sql(`select ${column} as key, count(*) from ${table} group by 1`)).map(Object.values),
    );
  const counts = { slots: await tally('outcome', 'slots'), runs: await tally('status', 'runs'), faults };
  if (FULL_FORM) console.log(counts);
  expect(Object.keys(faults).sort()).toEqual(FAULTS.toSorted());
  expect(Object.keys(counts.slots)).toEqual(expect.arrayContaining(['RAN', 'LATE', 'MISSED']));
  expect(good.length).toBeGreaterThan((JOBS * DAYS) / 3);
});
