import { type Command, Option } from 'commander';
import { FILE_ENDPOINTS } from '../../protocol/rest/files.ts';
import { ask } from '../connection.ts';
import { integer, repeatable } from '../input/arguments.ts';
import { printDocument, remark } from '../output/print.ts';

export function bootstrapCommand(program: Command): void {
  program
    .command('bootstrap')
    .description('print the bootstrap (.bsr) that restores the tree as it was at a backup')
    .requiredOption('--run <id>', 'the backup', integer())
    .option('--path <path>', 'only this file or directory, as "ls" shows it; may be repeated', repeatable)
    .addOption(new Option('--single', 'all of this backup, and nothing of those that it builds on').conflicts('path'))
    .action(async ({ run: id, path: paths, single }: { run: number; path?: string[]; single?: boolean }) => {
      const bootstrap = await (paths
        ? ask(FILE_ENDPOINTS.chooseBootstrap, { params: { id }, body: { paths } })
        : ask(FILE_ENDPOINTS.getBootstrap, { params: { id }, query: { single: single ? 'true' : 'false' } }));
      if (bootstrap.caveat) remark(bootstrap.caveat);
      printDocument(bootstrap, bootstrap.text);
    });
}
