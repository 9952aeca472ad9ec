import type { Command } from 'commander';
import { ACCESS_ENDPOINTS, type TokenJson } from '../../protocol/rest/access.ts';
import { ask, askAll } from '../connection.ts';
import { formatServed, formatTable, formatTime } from '../output/format.ts';
import { print } from '../output/print.ts';

export function tokenListCommand(parent: Command): void {
  parent
    .command('list')
    .description('list the tokens that are in force')
    .option('--all', 'also those that have expired or been revoked')
    .action(async ({ all }: { all?: boolean }) => {
      const tokens = await askAll((page) =>
        ask(ACCESS_ENDPOINTS.listTokens, { query: { ...page, active: all ? undefined : 'true' } }),
      );
      print(tokens, () => formatTable(['Id', 'Name', 'For', 'Made by', 'Ends'], tokens.map(cellsOf)));
    });
}

function cellsOf({ id, name, kind, console, clients, director, createdBy, expiresAt, revokedAt }: TokenJson): string[] {
  const served = formatServed({ clients, director });
  const owner = { ADMIN: 'an admin', CONSOLE: `Console ${console}`, AGENT: `the agent of ${served}` }[kind];
  const end = revokedAt ? `revoked ${formatTime(revokedAt)}` : expiresAt ? formatTime(expiresAt) : 'never';
  return [String(id), name, owner, createdBy, end];
}
