import type { Command } from 'commander';
import { ACCESS_ENDPOINTS } from '../../protocol/rest/access.ts';
import { ask } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { print } from '../output/print.ts';

export function tokenRevokeCommand(parent: Command): void {
  parent
    .command('revoke')
    .description('end a token at once')
    .argument('<id>', 'as "token list" shows it', integer())
    .action(async (id: number) => {
      const token = await ask(ACCESS_ENDPOINTS.revokeToken, { params: { id } });
      print(token, () => `Token ${id}, "${token.name}", is revoked.`);
    });
}
