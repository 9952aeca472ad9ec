import { randomBytes } from 'node:crypto';
import type { Logger } from '../../log.ts';
import { readOrCreate } from '../data-dir.ts';
import { lockDataDir } from '../data-dir-lock.ts';
import { type Ready, serve } from '../serve.ts';
import { agentOf, CONSOLE, HOSTS } from './configuration.ts';
import { beginFill, type DemoDirectory, endFill, openDemoDirectory, readState } from './directory.ts';
import { type FillOptions, fill } from './fill.ts';

interface DemoOptions extends FillOptions {
  path: string;
  port: number;
  log: Logger;
  onReady(ready: DemoReady): void;
}

export interface DemoReady extends Ready {
  directory: DemoDirectory;
  console: { name: string; password: string };
}

/** Fills the directory with sample history unless it has that, and serves it until the signal aborts. */
export async function runDemo(options: DemoOptions): Promise<void> {
  const { port, log, signal } = options;
  const directory = openDemoDirectory(options.path);
  // Before the lock too, which would leave its mark on a directory that is refused.
  if (readState(directory) === 'FILLED') log.info(`Serving the sample history that is already in ${directory.root}.`);
  else await fillOnce(directory, options);

  await serve({
    dataDir: directory,
    files: undefined,
    host: '127.0.0.1',
    port,
    // The laptop stays away.
    agents: HOSTS.filter((host) => host !== 'laptop').map((host) => ({
      ...agentOf(host),
      allowScripts: [directory.scripts],
    })),
    // What the environment names is a real installation's: its database, token, key and mail server.
    databaseUrl: undefined,
    adminToken: undefined,
    secretKey: undefined,
    env: {},
    log,
    signal,
    onReady: (ready): void =>
      options.onReady({ ...ready, directory, console: { name: CONSOLE, password: passwordOf(directory) } }),
  });
}

async function fillOnce(directory: DemoDirectory, options: DemoOptions): Promise<void> {
  const unlock = await lockDataDir(directory.root);
  try {
    const state = readState(directory);
    if (state === 'FILLED') return;
    if (state === 'FILLING') options.log.info('The last fill was interrupted, so it begins again.');
    beginFill(directory);
    await fill(directory, passwordOf(directory), options);
    endFill(directory);
  } finally {
    await unlock();
  }
}

function passwordOf({ consolePassword }: DemoDirectory): string {
  return readOrCreate(consolePassword, () => randomBytes(9).toString('hex'));
}
