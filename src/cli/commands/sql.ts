import type { Command } from 'commander';
import { QUERY_ENDPOINTS } from '../../protocol/rest/queries.ts';
import { ask } from '../connection.ts';
import { csvOption } from '../input/arguments.ts';
import { printQueryResult } from '../output/queries.ts';

export function sqlCommand(program: Command): void {
  program
    .command('sql')
    .description("run SQL against the catalog, under Bareos's table names")
    .argument('<text>', 'the SQL')
    .addOption(csvOption)
    .action(async (sql: string, { csv }: { csv?: boolean }) => {
      printQueryResult(await ask(QUERY_ENDPOINTS.runSql, { body: { sql } }), csv);
    });
}
