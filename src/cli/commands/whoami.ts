import type { Command } from 'commander';
import { ACCESS_ENDPOINTS } from '../../protocol/rest/access.ts';
import { ask } from '../connection.ts';
import { print } from '../output/print.ts';

export function whoamiCommand(program: Command): void {
  program
    .command('whoami')
    .description('say whose token this is, and what it may do')
    .action(async () => {
      const viewer = await ask(ACCESS_ENDPOINTS.getViewer, {});
      const may = viewer.permissions.join(', ').toLowerCase().replaceAll('_', ' ');
      const limit = viewer.restricted ? ', as far as its ACLs allow' : '';
      print(viewer, () => (may ? `"${viewer.name}" may: ${may}${limit}.` : `"${viewer.name}" may use no command.`));
    });
}
