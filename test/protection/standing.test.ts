import { expect, test } from 'vitest';
import { configuration, startApi } from '../support/api.ts';

const HOUR = 3600;
const job = (name, directives) => `Job { Name = ${name}; JobDefs = base; Client = web; ${directives} }`;
const SITE = configuration({
  web: 'Schedule = night',
  extra: `
    Schedule { Name = night; Run = daily at 2:05 }
    Schedule { Name = evening; Run = Full daily at 21:00 }
    ${job('a-late', 'Recovery Point Objective = 2 hours')}
    ${job('b-later', 'Recovery Point Objective = 1 hour')}
    ${job('z-never', 'Schedule = evening')}
    ${job('off', 'Schedule = evening; Enabled = no')}
    ${job('chore', 'Type = Admin; Schedule = night')}`,
});
const LISTS = ['unmet', 'unwatched', 'damaged', 'upcoming'];

async function standing(api) {
  const { protection } = await api.graphql(
    `{ protection { metCount ${LISTS.map((list) => `${list} { totalCount nodes { name } }`).join(' ')} } }`,
  );
  for (const list of LISTS) expect(protection[list].totalCount).toBe(protection[list].nodes.length);
  const names = LISTS.map((list) => [list, protection[list].nodes.map(({ name }) => name)]);
  return { metCount: protection.metCount, ...Object.fromEntries(names) };
}

async function startLapsed() {
  const api = await startApi(SITE);
  for (const name of ['web', 'a-late', 'b-later']) await api.backUp(name, { client: 'web' });
  await api.backUp('z-never', { client: 'web', status: 'ERROR' });
  api.advance(3 * HOUR);
  return api;
}

test('Jobs with no backup come first, then those that have been outside their objective longest', async () => {
  const api = await startLapsed();
  expect(await standing(api)).toEqual({
    metCount: 1,
    unmet: ['z-never', 'b-later', 'a-late'],
    unwatched: ['db', 'off'],
    damaged: [],
    upcoming: ['z-never', 'chore', 'web'],
  });
  await api.backUp('b-later', { client: 'web' });
  api.advance(7 * HOUR);
  await api.backUp('z-never', { client: 'web' });
  expect(await standing(api)).toMatchObject({
    metCount: 2,
    unmet: ['a-late', 'b-later'],
    upcoming: ['chore', 'web', 'z-never'],
  });
});

test('pages keep their order as time passes, and one list refuses the cursor of another', async () => {
  const api = await startLapsed();
  const page = (list, after) =>
    api.tryGraphql(
      `query($after: String) { protection { page: ${list}(first: 1, after: $after) { nodes { name } pageInfo { hasNextPage endCursor } } } }`,
      { after },
    );
  const names = [];
  let pageInfo = { hasNextPage: true };
  while (pageInfo.hasNextPage) {
    const { data } = await page('unmet', pageInfo.endCursor);
    names.push(data.protection.page.nodes[0].name);
    pageInfo = data.protection.page.pageInfo;
    api.advance(HOUR);
  }
  expect(names).toEqual(['z-never', 'b-later', 'a-late']);
  expect((await page('upcoming', pageInfo.endCursor)).errors[0].message).toContain('not a cursor');
});

test('with no configuration there is nothing to count', async () => {
  const api = await startApi(null);
  expect(await standing(api)).toEqual({ metCount: 0, unmet: [], unwatched: [], damaged: [], upcoming: [] });
  expect(await api.graphql('{ calendar(days: 1) { timeZone rows { totalCount } } }')).toEqual({
    calendar: { timeZone: 'UTC', rows: { totalCount: 0 } },
  });
});

test('a Job is outdated from a change in what its FileSet selects until its next good backup', async () => {
  const withInclude = (include) =>
    configuration({
      extra: `FileSet { Name = own; Include { ${include} } }\n${job('own', 'FileSet = own; Recovery Point Objective = 1 day')}`,
    });
  const api = await startApi(withInclude('File = /a'));
  const outdated = async () =>
    (await api.graphql('{ protection { outdated { nodes { name } } } }')).protection.outdated.nodes;
  await api.backUp('own', { client: 'web' });
  await api.apply(withInclude('Options { Compression = GZIP }; File = /a'));
  expect(await outdated()).toEqual([]);
  await api.apply(withInclude('File = /a; File = /b'));
  await api.backUp('own', { client: 'web', status: 'ERROR' });
  expect(await outdated()).toEqual([{ name: 'own' }]);
  await api.backUp('own', { client: 'web' });
  expect(await outdated()).toEqual([]);
});
