import { expect, test } from 'vitest';
import DEFAULT_QUERY_FILE from '../../src/queries/default-queries.sql?raw';
import { parseQueryFile } from '../../src/queries/query-file.ts';
import { useHistory } from './history.ts';

const catalog = useHistory();
const { queries, problems } = parseQueryFile(DEFAULT_QUERY_FILE);

/** For each query: its answers, and the first column of its result. */
const CASES = [
  [[], ['4', '3', '2', '1']],
  [[], ['dumps', 'site']],
  [['36500'], ['3', '2']],
  [['web'], ['2', '1']],
  [['2'], ['/srv/www/index.html']],
  [['1'], ['video.mp4', 'index.html', 'k\\xe4se', "it's.txt"].map((name) => `/srv/www/${name}`)],
  [['INDEX.'], ['2', '1']],
  [['/srv/www/video.mp4'], ['2', '1']],
  [['1'], ['Full-0001', 'Full-0002']],
  [[], ['Full', 'Incr']],
  [[], ['2024-03']],
  [['1'], ['2026-01-15 13:00:30']],
];

test('the default QueryFile has no problems', () => {
  expect(problems).toEqual([]);
});

test.each(queries)('$number: $title', async (query) => {
  const [answers, expected] = CASES[query.number - 1];
  const { rows } = await catalog.runner.runCanned(query, answers);
  expect(rows.map(([first]) => first)).toEqual(expected);
});
