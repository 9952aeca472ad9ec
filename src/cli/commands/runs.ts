import type { Command } from 'commander';
import { RUN_ENDPOINTS, type RunJson } from '../../protocol/rest/runs.ts';
import { RUN_STATUSES, type RunStatus } from '../../protocol/vocabulary.ts';
import { ask, askUpTo } from '../connection.ts';
import { integer, oneOf } from '../input/arguments.ts';
import { checkFilter } from '../known-names.ts';
import { formatTime, kindOf, type Row, sizeOf } from '../output/format.ts';
import { printTable, remarkOnMore } from '../output/print.ts';

interface Options {
  job?: string;
  client?: string;
  status?: RunStatus;
  limit: number;
}

export function runsCommand(program: Command): void {
  program
    .command('runs')
    .description('list runs, newest first')
    .option('--job <name>', 'only those of this Job')
    .option('--client <name>', 'only those of this Client')
    .option('--status <status>', 'only those with this status', oneOf(RUN_STATUSES))
    .option('--limit <number>', 'how many', integer(), 20)
    .action(async ({ limit, ...filter }: Options) => {
      const { items, truncated } = await askUpTo(limit, (page) =>
        ask(RUN_ENDPOINTS.listRuns, { query: { ...page, ...filter } }),
      );
      if (items.length === 0) await checkFilter(filter);
      const header = ['Id', 'Job', 'Client', 'Kind', 'Status', 'Started', 'Files', 'Bytes'];
      printTable(items, 'No runs.', header, rowOf);
      if (truncated) remarkOnMore(limit);
    });
}

function rowOf(run: RunJson): Row {
  const started = run.startedAt && formatTime(run.startedAt);
  return [run.id, run.job, run.client, kindOf(run), run.status, started, run.files, sizeOf(run)];
}
