import type { Command } from 'commander';
import { FILE_ENDPOINTS } from '../../protocol/rest/files.ts';
import { ask, askAll } from '../connection.ts';
import { printFiles, UNSEARCHED } from '../output/files.ts';

export function versionsCommand(program: Command): void {
  program
    .command('versions')
    .description("list a file's versions and deletions, newest first")
    .argument('<path>', 'absolute')
    .requiredOption('--client <name>', 'whose backups')
    .action(async (path: string, { client: name }: { client: string }) => {
      const files = await askAll((page) =>
        ask(FILE_ENDPOINTS.listFileVersions, { params: { name }, query: { path, ...page } }),
      );
      printFiles(files, `No backup has a record of it. ${UNSEARCHED}`);
    });
}
