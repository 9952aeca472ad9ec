import type { Command } from 'commander';
import { RETENTION_ENDPOINTS } from '../../protocol/rest/retention.ts';
import { ask, askAll } from '../connection.ts';
import { checkFilter } from '../input/known-names.ts';
import { formatTable, formatTime } from '../output/format.ts';
import { print } from '../output/print.ts';

export function holdsCommand(program: Command): void {
  program
    .command('holds')
    .description('list the runs that are on hold')
    .option('--job <name>', 'only those of this Job')
    .option('--client <name>', 'only those of this Client')
    .action(async (filter: { job?: string; client?: string }) => {
      const holds = await askAll((page) => ask(RETENTION_ENDPOINTS.listHolds, { query: { ...filter, ...page } }));
      if (holds.length === 0) await checkFilter(filter);
      const rows = holds.map(({ runId, placedAt, placedBy, reason }) => [
        String(runId),
        formatTime(placedAt),
        placedBy,
        reason,
      ]);
      print(holds, () =>
        rows.length > 0 ? formatTable(['Run', 'Since', 'By', 'Reason'], rows) : 'No run is on hold.',
      );
    });
}
