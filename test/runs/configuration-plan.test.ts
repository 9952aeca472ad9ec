import { expect, test } from 'vitest';
import { tick } from '../../src/tick.ts';
import { configuration, startApi } from '../support/api.ts';

const scheduled = (options = {}, line = 'Incremental daily at 2:05') =>
  configuration({
    ...options,
    web: `Schedule = s; ${options.web ?? ''}`,
    extra: `Schedule { Name = s; Run = ${line} }\n${options.extra ?? ''}`,
  });

const plan = (api, text) => api.post('/v1/configuration/plan', { text });

test.for([
  ['a FileSet changes', scheduled({ fileSet: 'File = /srv/more' }), ['db', 'web']],
  [
    'a FileSet changes, and that is ignored',
    scheduled({ fileSet: 'File = /srv/more' }).replace('Name = site;', '$& Ignore FileSet Changes = yes;'),
    [],
  ],
  ['a FileSet gets a Description', scheduled().replace('Name = site;', '$& Description = new;'), []],
  ['a Job moves to another Client', scheduled({ db: 'Client = web' }), ['db']],
  [
    'Max Full Interval has passed',
    scheduled({ web: 'Max Full Interval = 1 min', db: 'Max Full Interval = 1 day' }),
    ['web'],
  ],
  ['a Pool changes', scheduled({ pool: 'Label Format = "New-"' }), []],
])('when %s, the plan names the Jobs that then do make a Full', async ([, text, jobs]) => {
  const api = await startApi(scheduled());
  await api.backUp('web');
  await api.backUp('db');
  const planned = await plan(api, text);
  expect(planned.fullBackups.map(({ job }) => job)).toEqual(jobs);

  await api.apply(text, { expectedRevision: planned.revision });
  expect((await api.get('/v1/configuration/diff')).changes).toEqual(planned.changes);
  for (const job of ['db', 'web']) {
    const { level } = await api.backUp(job, { client: (await api.get(`/v1/resources/Job/${job}`)).settings.Client });
    expect(level).toBe(jobs.includes(job) ? 'FULL' : 'INCREMENTAL');
  }
});

test('going back to a FileSet that has a Full forces none', async () => {
  const api = await startApi();
  await api.backUp('web');
  await api.apply(configuration({ fileSet: 'File = /srv/more' }));
  expect((await plan(api, configuration())).fullBackups.map(({ job }) => job)).toEqual(['db']);
});

test('the plan says which next runs move, and the scheduler agrees', async () => {
  const api = await startApi(scheduled());
  const before = { at: '2027-03-02T02:05:00.000Z', level: 'INCREMENTAL' };
  const moved = async (text) => (await plan(api, text)).movedRuns;
  expect(await moved(scheduled({ web: 'Priority = 1' }))).toEqual([]);
  expect(await moved(scheduled({ storage: 'Enabled = no' }))).toEqual([{ job: 'web', before, after: null }]);
  expect(await moved(scheduled({ db: 'Schedule = s' }))).toEqual([{ job: 'db', before: null, after: before }]);
  expect(await moved(scheduled({}, 'Full feb 29 at 1:00'))).toMatchObject([
    { after: { at: '2028-02-29T01:00:00.000Z', level: 'FULL' } },
  ]);

  const inTokyo = scheduled({ director: 'Time Zone = Asia/Tokyo' });
  const [{ after }] = await moved(inTokyo);
  expect(after.at).toBe('2027-03-01T17:05:00.000Z');
  await api.apply(inTokyo);
  api.advance((new Date(after.at) - api.now()) / 1000);
  await tick(api.ctx);
  expect((await api.get('/v1/runs')).items).toMatchObject([{ scheduledAt: after.at }]);
});

test('a plan changes nothing, works before any revision, and fails as an apply would', async () => {
  const api = await startApi(null);
  const query =
    'query($text: String) { configurationPlan(input: { text: $text }) { revision changes { totalCount } fullBackups { job: jobName } movedRuns { after { at } } } }';
  expect((await api.graphql(query, { text: scheduled() })).configurationPlan).toEqual({
    revision: 0,
    changes: { totalCount: 10 },
    fullBackups: [{ job: 'db' }, { job: 'web' }],
    movedRuns: [{ after: { at: '2027-03-02T02:05:00.000Z' } }],
  });
  expect((await api.tryGraphql(query, { text: 'Pool {' })).errors[0].extensions.code).toBe('INVALID_CONFIGURATION');
  expect(await api.graphql('{ revision { number } }')).toEqual({ revision: null });
});
