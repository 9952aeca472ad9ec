import type { Command } from 'commander';
import { RETENTION_ENDPOINTS } from '../../protocol/rest/retention.ts';
import { titleOf } from '../../protocol/vocabulary.ts';
import { ask, askAll, askUpTo } from '../connection.ts';
import { integer, integers } from '../input/arguments.ts';
import { formatTime } from '../output/format.ts';
import { printTable, remarkOnMore } from '../output/print.ts';

const KINDS = { RUN: 'run', FILE_RECORDS: 'file records', VOLUME: 'Volume' };

export function prunesCommand(program: Command): void {
  program
    .command('prunes')
    .description('list past prunes and purges or, given their ids, what they removed')
    .argument('[ids...]', 'the prunes', integers)
    .option('--limit <number>', 'how many prunes', integer(), 20)
    .action((ids: number[], { limit }: { limit: number }) => (ids.length > 0 ? listRemovals(ids) : listPrunes(limit)));
}

async function listPrunes(limit: number): Promise<void> {
  const { items: prunes, truncated } = await askUpTo(limit, (query) => ask(RETENTION_ENDPOINTS.listPrunes, { query }));
  const header = ['Id', 'Started', 'Kind', 'By', 'Runs', 'File records', 'Volumes', 'History', 'Result'];
  printTable(
    prunes,
    'No prunes.',
    header,
    ({ id, startedAt, endedAt, kind, scope, requestedBy, removed, complete, error }) => [
      id,
      formatTime(startedAt),
      kind === 'PURGE' ? 'Purge' : `${titleOf(kind)}, ${scope.toLowerCase()}`,
      requestedBy,
      ...[removed.jobs, removed.files, removed.volumes, removed.stats],
      error ?? (complete ? 'complete' : endedAt ? 'stopped at its time limit' : 'under way, or killed'),
    ],
  );
  if (truncated) remarkOnMore(limit);
}

async function listRemovals(ids: readonly number[]): Promise<void> {
  const lists = [];
  for (const id of ids)
    lists.push(await askAll((query) => ask(RETENTION_ENDPOINTS.listRemovals, { params: { id }, query })));
  const none = 'No run, file record or Volume was removed.';
  printTable(lists.flat(), none, ['Removed', 'Run', 'Name', 'Why'], (it) => [
    KINDS[it.kind],
    it.runId,
    it.name,
    it.reason,
  ]);
}
