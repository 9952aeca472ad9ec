import { expect, test } from 'vitest';
import { tick } from '../../src/tick.ts';
import { serveApi } from '../queries/served.ts';
import { startApi } from '../support/api.ts';
import { dirigent } from '../support/cli.ts';
import { addHistory } from './history.ts';

const cells = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split(/ {2,}/));

test('stats prints a table, JSON and safe CSV', async () => {
  const api = await startApi();
  const user = await serveApi(api);
  await addHistory(api, [
    { at: '2026-05-31T23:00Z', client: '=cmd', bytes: 2048 },
    { at: '2026-06-02T12:00Z', client: '=cmd', bytes: 0, status: 'ERROR' },
    { at: '2026-06-02T12:00Z', level: 'INCREMENTAL' },
  ]);
  const args = ['stats', '--by', 'client', '--per', 'month', '--time-zone', 'CET', '--level', 'full'];
  expect(cells(await user.attempt(...args)).slice(2)).toEqual([
    ['2026-06-01', '=cmd', '2', '1', '1', '0', '0', '50%', '2', '2.0 KiB', '0', '0 B', '120 s', '60 s'],
  ]);
  expect((await user.attempt(...args, '--csv')).stdout.split('\r\n')).toEqual([
    'period,client,runs,succeeded,failed,canceled,duplicates,successRate,files,bytes,restoredFiles,restoredBytes,durationSeconds,meanDurationSeconds',
    "2026-06-01,'=cmd,2,1,1,0,0,0.5,2,2048,0,0,120,60",
    '',
  ]);
  expect(await user.json('stats', '--from', '2026-06-01')).toMatchObject({ items: [{ runs: 2 }], truncated: false });
});

test('stats reads every page, and says when it stops at its limit', async () => {
  const api = await startApi();
  const user = await serveApi(api);
  await addHistory(
    api,
    Array.from({ length: 1200 }, (_, index) => ({ at: '2026-06-02Z', job: `job${index}` })),
  );
  const { items } = await user.json('stats', 'runs', '--by', 'job');
  expect(new Set(items.map(({ job }) => job)).size).toBe(1200);
  expect((await user.attempt('stats', '--by', 'job', '--limit', '3')).stderr).toContain('cut at 3 rows');
});

test('stats space shows the present, or with --per the trend', async () => {
  const api = await startApi();
  const user = await serveApi(api);
  await api.backUp('web');
  await tick(api.ctx);
  await api.backUp('web');
  expect(cells(await user.attempt('stats', 'space', '--by', 'pool', '--by', 'client'))[2].slice(0, 4)).toEqual([
    'Default',
    'web',
    '2.0 KiB',
    '0 B',
  ]);
  expect((await user.json('stats', 'space', '--per', 'day')).items).toMatchObject([
    { period: { date: '2027-03-01' }, bytes: 1000 },
  ]);
});

test.for([
  [['--by', 'client,colour']],
  [['--per', 'year']],
  [['--time-zone', 'BST']],
  [['spaces']],
  [['space', '--by', 'job']],
  [['space', '--from', '2026-01-01']],
])('wrong usage exits with 2: %j', async ([args]) => {
  expect(await dirigent(['stats', ...args])).toMatchObject({ code: 2, stdout: '' });
});
