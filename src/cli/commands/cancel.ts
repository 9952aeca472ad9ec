import type { Command } from 'commander';
import { RUN_ENDPOINTS } from '../../protocol/rest/runs.ts';
import { ask } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { formatRun } from '../output/format.ts';
import { print } from '../output/print.ts';

export function cancelCommand(program: Command): void {
  program
    .command('cancel')
    .description('cancel a queued or running run')
    .argument('<id>', 'the run', integer())
    .action(async (id: number) => {
      const run = await ask(RUN_ENDPOINTS.cancelRun, { params: { id } });
      print(run, () => formatRun(run));
    });
}
