import type { Command } from 'commander';
import { ACCESS_ENDPOINTS } from '../../protocol/rest/access.ts';
import { ask, askUpTo } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { formatTime } from '../output/format.ts';
import { printTable, remarkOnMore } from '../output/print.ts';

interface Options {
  actor?: string;
  action?: string;
  refused?: boolean;
  limit: number;
}

export function auditCommand(program: Command): void {
  program
    .command('audit')
    .description('list changes and refusals, newest first')
    .option('--actor <name>', 'only those of this token or User')
    .option('--action <name>', 'only those of this action, such as run.cancel')
    .option('--refused', 'only refusals')
    .option('--limit <number>', 'how many', integer(), 50)
    .action(async ({ refused, limit, ...filter }: Options) => {
      const query = { ...filter, outcome: refused ? ('REFUSED' as const) : undefined };
      const { items: entries, truncated } = await askUpTo(limit, (page) =>
        ask(ACCESS_ENDPOINTS.listAuditEntries, { query: { ...query, ...page } }),
      );
      const header = ['When', 'Who', 'From', 'Outcome', 'Action', 'Detail'];
      printTable(entries, 'No entries.', header, ({ at, actor, address, outcome, count, action, detail }) => [
        formatTime(at),
        actor ?? 'unknown',
        address,
        outcome === 'DONE' ? 'done' : `REFUSED${count > 1 ? `, ${count} times` : ''}`,
        action,
        detail,
      ]);
      if (truncated) remarkOnMore(limit);
    });
}
