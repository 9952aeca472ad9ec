import { type Command, InvalidArgumentError, Option } from 'commander';
import { ACCESS_ENDPOINTS } from '../../protocol/rest/access.ts';
import { ask } from '../connection.ts';
import { repeatable } from '../input/arguments.ts';
import { secondsIn } from '../input/times.ts';
import { print, remark } from '../output/print.ts';

interface Options {
  admin?: boolean;
  console?: string;
  client?: string[];
  director?: boolean;
  expiresIn?: string;
}

const MAX_SECONDS = 100 * 365 * 86_400;

export function tokenCreateCommand(parent: Command): void {
  parent
    .command('create')
    .description('make a token, and print it this once')
    .argument('<name>', 'what its changes are recorded under')
    .addOption(new Option('--admin', 'for an admin').conflicts(['console', 'client', 'director']))
    .addOption(new Option('--console <name>', "with this Console's ACLs").conflicts(['client', 'director']))
    .option('--client <name>', 'for the agent of this Client; may be repeated', repeatable)
    .option('--director', "for an agent that does the Director's work")
    .option('--expires-in <time>', 'such as "90 days" (default: never)', expiryAfter)
    .action(
      async (
        name: string,
        { admin, console, client: clients, director, expiresIn: expiresAt }: Options,
        command: Command,
      ) => {
        if (!admin && console === undefined && !clients && !director)
          command.error('error: give --admin, --console, --client or --director');
        const kind = admin ? 'ADMIN' : console === undefined ? 'AGENT' : 'CONSOLE';
        const token = await ask(ACCESS_ENDPOINTS.createToken, {
          body: { name, kind, console, clients, director, expiresAt },
        });
        remark(`Token ${token.id} is not shown again.`);
        print(token, () => token.secret);
      },
    );
}

function expiryAfter(text: string): string {
  const seconds = secondsIn(text);
  if (!seconds || seconds > MAX_SECONDS)
    throw new InvalidArgumentError('Give a time with its unit, such as "12 hours", up to 100 years.');
  return new Date(Date.now() + seconds * 1000).toISOString();
}
