import { type AgentOptions, runAgent } from '../agent/agent.ts';
import { createApp } from '../api/app.ts';
import type { ConfigSource } from '../config/source.ts';
import { DirigentError, messageOf } from '../errors.ts';
import type { Logger } from '../log.ts';
import { releaseLeasesOf } from '../runs/tidy/tidy.ts';
import { createServices, type Services } from '../services.ts';
import { type Credentials, secretKeyOf, settleAdminToken } from './credentials.ts';
import type { DataDir } from './data-dir.ts';
import { lockDataDir } from './data-dir-lock.ts';
import { configureAtStart } from './initial-configuration.ts';
import { listen } from './listen.ts';
import { noteOutsideDatabase, refuseSecondCatalog } from './outside-database.ts';
import { keepPostgresRunning } from './postgres/keep-running.ts';
import { runTimers } from './timers.ts';

interface ServeOptions extends Credentials {
  dataDir: DataDir;
  files: ConfigSource | undefined;
  /** Whether an empty database with no files gets the starter configuration. */
  wantsStarter?: boolean;
  host: string;
  port: number;
  /** Their names must be this data directory's alone. One with no Client and no Director's work is not started. */
  agents: Omit<AgentOptions, 'server' | 'log' | 'signal'>[];
  /** The settings that the manual lists as environment variables. Default: this process's. */
  env?: NodeJS.ProcessEnv;
  log: Logger;
  signal: AbortSignal;
  onReady(ready: Ready): void;
}

export interface Ready {
  url: string;
  token: string;
  /** Where it is, unless the database is the embedded one. */
  outsideDatabase: string | undefined;
  /** The starter configuration's first backup, on a first start. */
  firstRunId: number | undefined;
}

const AGENT_POLL_SECONDS = 0.2;

/** Runs the API, the timers and the agents until the signal aborts or one of them fails, then stops each in turn. */
export async function serve(options: ServeOptions): Promise<void> {
  const { dataDir, agents, env, log } = options;
  const failed = new AbortController();
  const signal = AbortSignal.any([options.signal, failed.signal]);
  const stops: (() => unknown)[] = [];

  try {
    stops.push(await lockDataDir(dataDir.root));
    let { databaseUrl } = options;
    if (!databaseUrl) {
      refuseSecondCatalog(dataDir);
      const postgres = await keepPostgresRunning(dataDir.postgres, log, (error) => failed.abort(error));
      stops.push(postgres.stop);
      databaseUrl = postgres.url;
    }

    const secretKey = secretKeyOf(dataDir, options);
    const services = createServices({ databaseUrl, secretKey, env, log, agentPollSeconds: AGENT_POLL_SECONDS });
    stops.push(services.close);
    await migrate(services, options);
    const token = await settleAdminToken(services.ctx, dataDir, options);
    const outsideDatabase = options.databaseUrl && noteOutsideDatabase(dataDir, options.databaseUrl);
    // We hold the directory's lock, so whatever ran under these names before is dead.
    for (const { name } of agents) await releaseLeasesOf(services.ctx, name);
    const firstRun = await configureAtStart(services.ctx, dataDir, options);

    const { url, close } = await listen(createApp(services).fetch, options.host, options.port);
    stops.push(close);
    options.onReady({ url, token, outsideDatabase, firstRunId: firstRun?.id });

    const parts = [
      runTimers(services.ctx, signal),
      ...agents
        .filter(({ clients, director }) => clients.length > 0 || director)
        .map((agent) => runAgent({ server: { url, token }, ...agent, log, signal })),
    ];
    await Promise.all(parts.map((part) => part.catch((error: unknown) => failed.abort(error))));
    if (!options.signal.aborted) failed.signal.throwIfAborted();
  } finally {
    for (const stop of stops.reverse()) {
      await Promise.resolve(stop()).catch((error: unknown) => log.error(`While stopping: ${messageOf(error)}`));
    }
  }
}

async function migrate(services: Services, { databaseUrl }: Credentials): Promise<void> {
  await services.prepare().catch((error: unknown) => {
    if (error instanceof DirigentError || !databaseUrl) throw error;
    throw new DirigentError('UNAVAILABLE', `Cannot set up the database that DATABASE_URL names: ${messageOf(error)}`);
  });
}
