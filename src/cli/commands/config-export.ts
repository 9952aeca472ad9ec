import type { Command } from 'commander';
import { CONFIGURATION_ENDPOINTS } from '../../protocol/rest/configuration.ts';
import { ask } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { printDocument, remark } from '../output/print.ts';

interface Options {
  revision?: number;
  withSecrets?: boolean;
  queryFile?: boolean;
}

export function configExportCommand(parent: Command): void {
  parent
    .command('export')
    .description('print the configuration in Bareos syntax')
    .option('--revision <number>', 'an earlier revision', integer())
    .option('--with-secrets', 'print passwords and secrets, as another server needs them')
    .option('--query-file', 'print the QueryFile instead')
    .action(async ({ revision, withSecrets = false, queryFile }: Options) => {
      const exported = await ask(CONFIGURATION_ENDPOINTS.exportConfiguration, {
        query: { revision, withSecrets: String(withSecrets) },
      });
      printDocument(exported, queryFile ? (exported.queryFile ?? '') : exported.text);
      if (!queryFile && exported.text.includes('"<redacted>"')) {
        remark('Secrets are redacted. Applied to this server, the text keeps them; for another, pass --with-secrets.');
      }
    });
}
