import type { Command } from 'commander';
import { CONFIGURATION_ENDPOINTS } from '../../protocol/rest/configuration.ts';
import { ask } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { type CommitFlags, withCommitFlags } from '../input/config-options.ts';
import { printCommitted } from '../output/config.ts';

export function configRollbackCommand(parent: Command): void {
  withCommitFlags(parent.command('rollback'))
    .description('put an earlier revision back in force, as a new revision')
    .argument('<revision>', 'its number', integer())
    .action(async (revision: number, flags: CommitFlags) => {
      printCommitted(await ask(CONFIGURATION_ENDPOINTS.rollBackConfiguration, { body: { revision, ...flags } }));
    });
}
