import type { Command } from 'commander';
import { RETENTION_ENDPOINTS } from '../../protocol/rest/retention.ts';
import { ask, askAll } from '../connection.ts';
import { checkFilter } from '../known-names.ts';
import { formatTime } from '../output/format.ts';
import { printTable } from '../output/print.ts';

export function holdsCommand(program: Command): void {
  program
    .command('holds')
    .description('list the runs that are on hold')
    .option('--job <name>', 'only those of this Job')
    .option('--client <name>', 'only those of this Client')
    .action(async (filter: { job?: string; client?: string }) => {
      const holds = await askAll((page) => ask(RETENTION_ENDPOINTS.listHolds, { query: { ...filter, ...page } }));
      if (holds.length === 0) await checkFilter(filter);
      const header = ['Run', 'Since', 'By', 'Reason'];
      printTable(holds, 'No run is on hold.', header, (it) => [
        it.runId,
        formatTime(it.placedAt),
        it.placedBy,
        it.reason,
      ]);
    });
}
