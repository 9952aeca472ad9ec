import type { Command } from 'commander';
import { RETENTION_ENDPOINTS } from '../../protocol/rest/retention.ts';
import { PRUNE_SCOPES, type PruneScope } from '../../protocol/vocabulary.ts';
import { ask, askAll } from '../connection.ts';
import { oneOf } from '../input/arguments.ts';
import { print } from '../output/print.ts';
import { addCounts, formatCounts, formatRunDecisions, formatVolumeDecisions } from '../output/retention.ts';

interface Options {
  dryRun?: boolean;
  automatic?: boolean;
  client?: string;
  pool?: string;
}

export function pruneCommand(program: Command): void {
  program
    .command('prune')
    .description('remove what has outlived its retention, and nothing needs')
    .argument('<what>', 'stats, files, jobs, volumes or all', oneOf(PRUNE_SCOPES))
    .option('--dry-run', 'list what would go and what would stay, with the reasons, and remove nothing')
    .option('--automatic', 'honour Auto Prune, as the daily prune does')
    .option('--client <name>', 'only what belongs to this Client')
    .option('--pool <name>', 'only what belongs to this Pool')
    .action(async (scope: PruneScope, { dryRun = false, automatic = false, client, pool }: Options) => {
      const selection = { scope, client, pool };
      const removed = { stats: 0, files: 0, jobs: 0, volumes: 0 };
      const pruneIds: number[] = [];
      // Each call stops at its time limit.
      for (let after: string | null | undefined; after !== null; ) {
        const result = await ask(RETENTION_ENDPOINTS.prune, { body: { ...selection, automatic, dryRun, after } });
        addCounts(removed, result.removed);
        if (result.id !== null) pruneIds.push(result.id);
        after = result.next;
      }
      if (!dryRun) {
        const hint =
          removed.jobs + removed.files + removed.volumes > 0
            ? ` To list them: dirigent prunes ${pruneIds.join(' ')}`
            : '';
        return print({ dryRun, removed, pruneIds }, () => `Removed ${formatCounts(removed)}.${hint}`);
      }

      const query = { ...selection, automatic: String(automatic) };
      const runs =
        scope === 'STATS'
          ? []
          : await askAll((page) => ask(RETENTION_ENDPOINTS.previewRuns, { query: { ...query, ...page } }));
      const volumes =
        scope === 'ALL' || scope === 'VOLUMES'
          ? await askAll((page) => ask(RETENTION_ENDPOINTS.previewVolumes, { query: { ...query, ...page } }))
          : [];
      print({ dryRun, removed, runs, volumes }, () =>
        [
          runs.length > 0 && formatRunDecisions(runs),
          volumes.length > 0 && formatVolumeDecisions(volumes),
          `Would remove ${formatCounts(removed)}.`,
        ]
          .filter(Boolean)
          .join('\n\n'),
      );
    });
}
