import type { Command } from 'commander';
import { RUN_ENDPOINTS } from '../../protocol/rest/runs.ts';
import { ask } from '../connection.ts';
import { reportRun } from '../follow.ts';
import { integer } from '../input/arguments.ts';

export function rerunCommand(program: Command): void {
  program
    .command('rerun')
    .description('run again what a finished run did, at the level that it had')
    .argument('<id>', 'the run', integer())
    .option('--idempotency-key <key>', 'a repeat with the same key gives the same run')
    .option('--wait', 'follow the run to its end')
    .action(async (id: number, { wait, idempotencyKey }: { wait?: boolean; idempotencyKey?: string }) => {
      await reportRun(await ask(RUN_ENDPOINTS.rerun, { params: { id }, body: { idempotencyKey } }), wait);
    });
}
