import type { Command } from 'commander';
import { formatDiagnostic } from '../../config/diagnostic.ts';
import type { Resource } from '../../config/resource.ts';
import { counted } from '../../quantities.ts';
import { redactSecrets } from '../../resources/secrets.ts';
import { agentNeedsOf } from '../config-files/agent-needs.ts';
import { type ConfigOptions, checkFiles } from '../config-files/check.ts';
import { offlineConfiguration } from '../config-files/offline.ts';
import { allowCommandsOption, pathArgument } from '../input/config-options.ts';
import { formatAgentNeeds } from '../output/agent-needs.ts';
import { print } from '../output/print.ts';
import { formatSupport, summarizeSupport } from '../output/support-summary.ts';

export function configCheckCommand(parent: Command): void {
  parent
    .command('check')
    .description('report all that is wrong with a configuration; needs no server')
    .addArgument(pathArgument)
    .addOption(allowCommandsOption)
    .action((path: string, options: ConfigOptions) => {
      const { ok, diagnostics, resources } = checkFiles(path, options);
      const notHonoured = summarizeSupport(resources);
      const agentNeeds = ok ? agentNeedsOf(offlineConfiguration(resources)) : [];
      const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
      const verdict = ok
        ? `The configuration is valid: ${counted(resources.length, 'resource')}`
        : counted(errors, 'error');
      print({ ok, diagnostics, resources: byKindAndName(resources), notHonoured, agentNeeds }, () =>
        [
          ...diagnostics.map(formatDiagnostic),
          `${verdict}, ${counted(diagnostics.length - errors, 'warning')}.`,
          ...formatSupport(notHonoured),
          ...formatAgentNeeds(agentNeeds),
        ].join('\n\n'),
      );
      if (!ok) process.exitCode = 1;
    });
}

function byKindAndName(resources: readonly Resource[]): Record<string, Record<string, object>> {
  const kinds = new Map<string, [string, object][]>(resources.map(({ kind }) => [kind, []]));
  for (const resource of resources) kinds.get(resource.kind)?.push([resource.name, redactSecrets(resource).settings]);
  // Made from entries, so that a resource may be named __proto__.
  return Object.fromEntries([...kinds].map(([kind, named]) => [kind, Object.fromEntries(named)]));
}
