import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import type { Command } from 'commander';
import { call } from '../../protocol/client.ts';
import { ACCESS_ENDPOINTS } from '../../protocol/rest/access.ts';
import { urlFromEnvironment } from '../connection.ts';
import { print } from '../output/print.ts';

export function loginCommand(program: Command): void {
  program
    .command('login')
    .description('exchange a password, read from standard input, for a token that lasts 12 hours')
    .argument('[console]', 'whose password it is (default: the Director)')
    .action(async (console: string | undefined, _options: object, command: Command) => {
      const url = urlFromEnvironment();
      const password = (await readPassword()) ?? command.error('error: no password was given');
      const token = await call({ url, token: '' }, ACCESS_ENDPOINTS.logIn, { body: { console, password } });
      print(token, () => token.secret);
    });
}

/** Never an argument, which other users of the machine could see. On a terminal it is not echoed. */
async function readPassword(): Promise<string | undefined> {
  const terminal = process.stdin.isTTY === true;
  const output = new Writable({ write: (_chunk, _encoding, done): void => done() });
  const lines = createInterface({ input: process.stdin, output, terminal });
  if (terminal) process.stderr.write('Password: ');
  const { value } = await lines[Symbol.asyncIterator]().next();
  lines.close();
  if (terminal) process.stderr.write('\n');
  return value;
}
