import type { Command } from 'commander';
import { CONFIGURATION_ENDPOINTS } from '../../protocol/rest/configuration.ts';
import { ask } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { formatDifferences } from '../output/config.ts';
import { print } from '../output/print.ts';

export function configDiffCommand(parent: Command): void {
  parent
    .command('diff')
    .description('compare two revisions')
    .argument('[from]', 'default: the one before the last', integer())
    .argument('[to]', 'default: the one in force', integer())
    .action(async (from: number | undefined, to: number | undefined) => {
      const diff = await ask(CONFIGURATION_ENDPOINTS.diffConfiguration, { query: { from, to } });
      print(diff, () => `From revision ${diff.from} to ${diff.to}:\n\n${formatDifferences(diff)}`);
    });
}
