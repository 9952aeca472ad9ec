import type { Command } from 'commander';
import { serverFromEnvironment } from '../connection.ts';
import { print } from '../output/print.ts';
import { signInLink } from '../sign-in.ts';

export function dashboardCommand(program: Command): void {
  program
    .command('dashboard')
    .description('print a link that signs you in to the dashboard, with your own rights, for up to 12 hours')
    .action(async () => {
      const link = await signInLink(serverFromEnvironment());
      print(link, () => link.url);
    });
}
