import type { Command } from 'commander';
import { RETENTION_ENDPOINTS } from '../../protocol/rest/retention.ts';
import { ask } from '../connection.ts';
import { integers } from '../input/arguments.ts';
import { print } from '../output/print.ts';
import { addCounts, formatCounts } from '../output/retention.ts';

interface Options {
  volume?: string;
  force?: boolean;
  dryRun?: boolean;
}

export function purgeCommand(program: Command): void {
  program
    .command('purge')
    .description('remove runs whatever their retention, and delete the Volumes that hold nothing else')
    .argument('[ids...]', 'the runs', integers)
    .option('--volume <name>', 'in place of ids: this Volume, and every run on it')
    .option('--force', "also break chains, and take Archives and a Job's newest chain")
    .option('--dry-run', 'say what would go, and remove nothing')
    .action(async (runIds: number[], { volume, force, dryRun = false }: Options, command: Command) => {
      if (runIds.length > 0 === (volume !== undefined))
        command.error('error: give either the ids of runs, or --volume');
      const removed = { stats: 0, files: 0, jobs: 0, volumes: 0 };
      for (;;) {
        const { complete, brokenRunIds, ...result } = await ask(RETENTION_ENDPOINTS.purge, {
          body: { runIds, volume, force, dryRun },
        });
        addCounts(removed, result.removed);
        if (!complete) continue;
        const broken =
          brokenRunIds.length > 0
            ? ` These runs ${dryRun ? 'could' : 'can'} no longer be restored: ${brokenRunIds.join(', ')}.`
            : '';
        return print(
          { dryRun, removed, brokenRunIds },
          () => `${dryRun ? 'Would remove' : 'Removed'} ${formatCounts(removed)}.${broken}`,
        );
      }
    });
}
