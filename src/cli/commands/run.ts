import type { Command } from 'commander';
import { RUN_ENDPOINTS } from '../../protocol/rest/runs.ts';
import { type Level, RUNNABLE_LEVELS } from '../../protocol/vocabulary.ts';
import { ask } from '../connection.ts';
import { reportRun } from '../follow.ts';
import { integer, oneOf } from '../input/arguments.ts';

interface Options {
  level?: Level;
  priority?: number;
  verifyRun?: number;
  idempotencyKey?: string;
  wait?: boolean;
}

export function runCommand(program: Command): void {
  program
    .command('run')
    .description('start a run of a Job')
    .argument('<job>', "the Job's name")
    .option(
      '--level <level>',
      "in place of the Job's: Full, Differential or Incremental; to verify, InitCatalog, Catalog, VolumeToCatalog, DiskToCatalog or Data",
      oneOf(RUNNABLE_LEVELS),
    )
    .option('--verify-run <id>', 'for a Verify Job: the run to verify, in place of the newest', integer())
    .option('--priority <number>', "in place of the Job's; lower runs first", integer())
    .option('--idempotency-key <key>', 'a repeat with the same key gives the same run')
    .option('--wait', 'follow the run to its end')
    .action(async (job: string, { wait, verifyRun, ...options }: Options) => {
      await reportRun(await ask(RUN_ENDPOINTS.runJob, { body: { job, verifyRunId: verifyRun, ...options } }), wait);
    });
}
