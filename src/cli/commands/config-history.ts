import type { Command } from 'commander';
import { CONFIGURATION_ENDPOINTS } from '../../protocol/rest/configuration.ts';
import { ask, askUpTo } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { formatTime } from '../output/format.ts';
import { printTable, remarkOnMore } from '../output/print.ts';

export function configHistoryCommand(parent: Command): void {
  parent
    .command('history')
    .description('list revisions, newest first')
    .argument('[kind]', 'only those that changed a resource of this kind')
    .argument('[name]', 'and of this name')
    .option('--limit <number>', 'how many', integer(), 20)
    .action(async (kind: string | undefined, name: string | undefined, { limit }: { limit: number }) => {
      const { items, truncated } = await askUpTo(limit, (page) =>
        ask(CONFIGURATION_ENDPOINTS.listRevisions, { query: { ...page, kind, name } }),
      );
      const header = ['Revision', 'Applied', 'Author', 'Message'];
      printTable(items, 'No revisions.', header, (it) => [it.number, formatTime(it.createdAt), it.author, it.message]);
      if (truncated) remarkOnMore(limit);
    });
}
