import type { Command } from 'commander';
import type { Reply } from '../../protocol/endpoint.ts';
import { CONFIGURATION_ENDPOINTS } from '../../protocol/rest/configuration.ts';
import { counted } from '../../quantities.ts';
import { type ConfigOptions, loadValidConfig } from '../config-files/check.ts';
import { ask } from '../connection.ts';
import { allowCommandsOption, pathArgument } from '../input/config-options.ts';
import { formatDifferences } from '../output/config.ts';
import { formatNextRun } from '../output/format.ts';
import { print } from '../output/print.ts';
import { formatRunDecisions } from '../output/retention.ts';

export function configPlanCommand(parent: Command): void {
  parent
    .command('plan')
    .description('show what applying a configuration would change, and what would follow')
    .addArgument(pathArgument)
    .addOption(allowCommandsOption)
    .action(async (path: string, options: ConfigOptions) => {
      const plan = await ask(CONFIGURATION_ENDPOINTS.planConfiguration, {
        body: { source: loadValidConfig(path, options) },
      });
      const changed = plan.changes.length > 0 || plan.queryFileChanged;
      print(plan, () =>
        [
          formatDifferences(plan),
          ...section(
            'The next backup becomes a Full:',
            plan.fullBackups.map(({ job, reason }) => `${job}: ${reason}`),
          ),
          ...section(
            'The next run moves:',
            plan.movedRuns.map(
              ({ job, before, after }) => `${job}: ${formatNextRun(before)} -> ${formatNextRun(after)}`,
            ),
          ),
          ...describeExpiry(plan.expiringBackups),
          ...(changed ? [`To apply exactly this, pass --expected-revision ${plan.revision} to "config apply".`] : []),
        ].join('\n\n'),
      );
    });
}

function describeExpiry({
  count,
  backups,
  complete,
}: Reply<typeof CONFIGURATION_ENDPOINTS.planConfiguration>['expiringBackups']): string[] {
  const part = (heading: string, automatic: boolean): string[] => {
    const some = backups.filter((backup) => backup.automatic === automatic);
    return section(heading, some.length > 0 ? formatRunDecisions(some).split('\n') : []);
  };
  return [
    ...part('These backups expire, and the daily prune acts on them:', true),
    ...part('These backups expire, and a prune that you ask for acts on them:', false),
    ...(count > backups.length ? [`${counted(count - backups.length, 'more backup')} would expire.`] : []),
    ...(complete ? [] : ['There was no time to look at every Job, so more backups may expire.']),
  ];
}

function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? [[heading, ...lines].join('\n  ')] : [];
}
