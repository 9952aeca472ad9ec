import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { agentName } from '../../agent/name.ts';
import { type DataDir, openDataDir } from '../../local/data-dir.ts';
import { refuseDemoDirectory } from '../../local/demo/directory.ts';
import type { Ready } from '../../local/serve.ts';
import { STARTER_CLIENT, STARTER_JOB } from '../../local/starter.ts';
import { loadValidConfig } from '../config-files/check.ts';
import { DEFAULT_PORT } from '../connection.ts';
import { waitForRun } from '../follow.ts';
import { type AgentFlags, withAgentFlags } from '../input/agent-options.ts';
import { integer, repeatable } from '../input/arguments.ts';
import { allowCommandsOption } from '../input/config-options.ts';
import { formatRun } from '../output/format.ts';
import { logger, print } from '../output/print.ts';
import { dashboardLines, exportLine } from '../sign-in.ts';
import { stopSignal } from '../signals.ts';

interface Options extends AgentFlags {
  config?: string | false;
  dataDir: string;
  host: string;
  port: number;
  agent?: string[];
  allowCommands?: boolean;
}

export function serveCommand(program: Command): void {
  withAgentFlags(program.command('serve'))
    .description('run all of Dirigent on this machine: Postgres, the API, the timers and an agent')
    .option('--config <path>', 'the configuration (default: a starter one in the data directory)')
    .option('--no-config', 'apply none, so that nothing runs before an import')
    .option('--data-dir <dir>', 'where the database and the secrets are kept', 'dirigent-data')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--port <number>', 'the port to listen on; 0 takes a free one', integer(65_535), DEFAULT_PORT)
    .option(
      '--agent <client>',
      `a Client that this machine is; may be repeated (default with the starter configuration: ${STARTER_CLIENT})`,
      repeatable,
    )
    .addOption(allowCommandsOption)
    .action(run);
}

async function run(options: Options): Promise<void> {
  const signal = stopSignal();
  const given =
    options.config === undefined || options.config === false ? undefined : loadValidConfig(options.config, options);
  const isStarter = options.config === undefined;
  const dataDir = openDataDir(options.dataDir);
  refuseDemoDirectory(dataDir.root);
  const files =
    given ?? (isStarter && existsSync(dataDir.config) ? loadValidConfig(dataDir.config, options) : undefined);
  // A Client of the user's own may be another machine, so the agent never assumes one.
  const agent = {
    name: agentName('serve', dataDir.root),
    clients: options.agent ?? (isStarter ? [STARTER_CLIENT] : []),
    director: options.director ?? false,
    allowScripts: options.allowScripts ?? [],
    allowBootstraps: options.allowBootstraps ?? [],
  };
  if (agent.clients.length === 0)
    logger.info('This server backs up nothing itself. To change that, pass --agent CLIENT.');

  // Loaded here, so that no other command pays for the server's start-up.
  const { serve } = await import('../../local/serve.ts');
  await serve({
    dataDir,
    files,
    wantsStarter: isStarter,
    host: options.host,
    port: options.port,
    agents: [agent],
    databaseUrl: process.env.DATABASE_URL || undefined,
    adminToken: process.env.DIRIGENT_TOKEN?.trim() || undefined,
    secretKey: process.env.DIRIGENT_SECRET_KEY || undefined,
    log: logger,
    signal,
    onReady: (ready): void => void announce(ready, dataDir, options.config ?? dataDir.config, signal),
  });
  logger.info('Stopped.');
}

async function announce(
  { url, token, outsideDatabase, firstRunId }: Ready,
  dataDir: DataDir,
  config: string | false,
  signal: AbortSignal,
): Promise<void> {
  const firstRun =
    firstRunId === undefined
      ? undefined
      : await waitForRun({ url, token }, firstRunId, undefined, signal).catch(() => undefined);
  const dashboard = await dashboardLines({ url, token });
  const dirigent = process.env.npm_command ? 'npx dirigent' : 'dirigent';
  const steps = firstRun
    ? [`run ${STARTER_JOB} --wait`, 'query 1', `restore --run ${firstRun.id} --where restored --wait`]
    : ['runs', 'query', '--help'];
  print({ url, dataDir: dataDir.root, tokenFile: dataDir.adminToken, firstRun }, () =>
    [
      '',
      ...(firstRun ? [formatRun(firstRun), ''] : []),
      `Dirigent is at ${url}, with GraphQL at /graphql. Ctrl-C stops it.`,
      `  Data:          ${dataDir.root}`,
      `  Database:      ${outsideDatabase ?? 'embedded, in that directory'}`,
      ...(config && existsSync(config) ? [`  Configuration: ${config}`] : []),
      '',
      ...dashboard,
      'In another terminal, try:',
      `  ${exportLine(url, dataDir.adminToken)}`,
      ...steps.map((step) => `  ${dirigent} ${step}`),
      '',
    ].join('\n'),
  );
}
