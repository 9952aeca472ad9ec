import type { Command } from 'commander';
import { RETENTION_ENDPOINTS } from '../../protocol/rest/retention.ts';
import { ask } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { print } from '../output/print.ts';

export function holdCommand(program: Command): void {
  program
    .command('hold')
    .description('keep a run, and all that it builds on, from prunes and purges')
    .argument('<id>', 'the run', integer())
    .option('--reason <text>', 'why')
    .action(async (id: number, { reason }: { reason?: string }) => {
      print(
        await ask(RETENTION_ENDPOINTS.holdRun, { params: { id }, body: { reason } }),
        () => `Run ${id} is on hold.`,
      );
    });
}
