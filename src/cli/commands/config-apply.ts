import type { Command } from 'commander';
import { CONFIGURATION_ENDPOINTS } from '../../protocol/rest/configuration.ts';
import { type ConfigOptions, loadValidConfig } from '../config-files/check.ts';
import { ask } from '../connection.ts';
import { allowCommandsOption, type CommitFlags, pathArgument, withCommitFlags } from '../input/config-options.ts';
import { printCommitted } from '../output/config.ts';

export function configApplyCommand(parent: Command): void {
  withCommitFlags(parent.command('apply'))
    .description("make a configuration the server's whole configuration")
    .addArgument(pathArgument)
    .addOption(allowCommandsOption)
    .action(async (path: string, { allowCommands, ...flags }: ConfigOptions & CommitFlags) => {
      const source = loadValidConfig(path, { allowCommands });
      printCommitted(await ask(CONFIGURATION_ENDPOINTS.applyConfiguration, { body: { source, ...flags } }));
    });
}
