import { type Command, Option } from 'commander';
import { FILE_ENDPOINTS } from '../../protocol/rest/files.ts';
import { ask, askUpTo } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { printFiles, UNSEARCHED } from '../output/files.ts';
import { remarkOnMore } from '../output/print.ts';

interface Options {
  client?: string;
  run?: number;
  limit: number;
}

export function findCommand(program: Command): void {
  program
    .command('find')
    .description('find files in backups by name')
    .argument('<name>', 'a part of the name or, with * for any characters, the whole of it')
    .addOption(new Option('--client <name>', "every version in this Client's backups").conflicts('run'))
    .option('--run <id>', 'as of this backup', integer())
    .option('--limit <number>', 'how many', integer(), 1000)
    .action(async (name: string, { client, run: runId, limit }: Options, command: Command) => {
      if (client === undefined && runId === undefined) command.error('error: give --client or --run');
      // One more, since a search may promise a page that turns out empty.
      const { items: files } = await askUpTo(limit + 1, (page) =>
        ask(FILE_ENDPOINTS.searchFiles, { query: { name, client, runId, ...page } }),
      );
      printFiles(files.slice(0, limit), `Nothing has such a name.${client === undefined ? '' : ` ${UNSEARCHED}`}`);
      if (files.length > limit) remarkOnMore(limit);
    });
}
