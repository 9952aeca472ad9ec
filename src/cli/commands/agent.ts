import type { Command } from 'commander';
import { runAgent } from '../../agent/agent.ts';
import { agentName } from '../../agent/name.ts';
import { hasCode } from '../../errors.ts';
import { serverFromEnvironment } from '../connection.ts';
import { type AgentFlags, withAgentFlags } from '../input/agent-options.ts';
import { repeatable } from '../input/arguments.ts';
import { checkConfigured } from '../known-names.ts';
import { logger } from '../output/print.ts';
import { stopSignal } from '../signals.ts';
import { agentEnrolCommand } from './agent-enrol.ts';

type Options = AgentFlags & { client?: string[] };

export function agentCommand(program: Command): void {
  const agent = withAgentFlags(program.command('agent'))
    .description('make the backups and restores of this machine')
    .option('--client <name>', 'a Client that this machine is; may be repeated (default: as enrolled)', repeatable)
    .action(async ({ allowScripts = [], allowBootstraps, ...flags }: Options, command: Command) => {
      const { client: clients = [], director = false } = flags.client || flags.director ? flags : enrolledAs();
      if (clients.length === 0 && !director) command.error('error: give --client <name> or --director');
      const server = serverFromEnvironment();
      const name = agentName('agent', JSON.stringify([clients, director]));
      logger.info(`Agent ${name} takes work from ${server.url}.`);
      await warnOfUnknown(clients);
      await runAgent({
        server,
        name,
        clients,
        director,
        allowScripts,
        allowBootstraps,
        log: logger,
        signal: stopSignal(),
      });
    });
  agentEnrolCommand(agent);
}

/** What `agent enrol` has put into the environment file. */
function enrolledAs(): Options {
  const { DIRIGENT_CLIENTS = '', DIRIGENT_DIRECTOR } = process.env;
  return { client: DIRIGENT_CLIENTS.split(',').filter(Boolean), director: DIRIGENT_DIRECTOR === 'yes' };
}

/** No error, since a Client may be added after its agent has started. The claim loop reports any other failure. */
async function warnOfUnknown(clients: readonly string[]): Promise<void> {
  for (const name of clients) {
    try {
      await checkConfigured('Client', name);
    } catch (error) {
      if (!hasCode(error, 'NOT_FOUND')) return;
      logger.warn(error.message);
    }
  }
}
