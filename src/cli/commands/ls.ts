import type { Command } from 'commander';
import { FILE_ENDPOINTS } from '../../protocol/rest/files.ts';
import { ask, askAll } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { printFiles } from '../output/files.ts';

export function lsCommand(program: Command): void {
  program
    .command('ls')
    .description('list a directory as it was at a backup')
    .argument('[directory]', 'absolute; write a byte that is not UTF-8 as \\xe4', '/')
    .requiredOption('--run <id>', 'the backup', integer())
    .action(async (path: string, { run: id }: { run: number }) => {
      const files = await askAll((page) =>
        ask(FILE_ENDPOINTS.listDirectory, { params: { id }, query: { path, ...page } }),
      );
      printFiles(files, 'The directory is empty.');
    });
}
