import type { Command } from 'commander';
import { RETENTION_ENDPOINTS } from '../../protocol/rest/retention.ts';
import { ask } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { print } from '../output/print.ts';

export function releaseCommand(program: Command): void {
  program
    .command('release')
    .description("end a run's hold")
    .argument('<id>', 'the run', integer())
    .action(async (id: number) => {
      print(await ask(RETENTION_ENDPOINTS.releaseHold, { params: { id } }), () => `Run ${id} is released.`);
    });
}
