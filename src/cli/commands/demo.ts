import type { Command } from 'commander';
import type { DemoReady } from '../../local/demo/demo.ts';
import { DEFAULT_PORT } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { logger, print, remark, showStatusLine } from '../output/print.ts';
import { dashboardLines, exportLine } from '../sign-in.ts';
import { stopSignal } from '../signals.ts';

interface Options {
  dataDir: string;
  port: number;
  days: number;
}

/** Not that of `serve`, where real agents and commands look for a real server. */
const DEMO_PORT = DEFAULT_PORT + 1;
const MAX_DAYS = 365;
/** A pipe or a file gets a line for every so many days. */
const DAYS_A_LINE = 10;

export function demoCommand(program: Command): void {
  program
    .command('demo')
    .description('make a small site with sample history, in a directory of its own, and serve it')
    .option('--data-dir <dir>', 'an empty or new directory, or that of an earlier demo', 'dirigent-demo')
    .option('--port <number>', 'the port to listen on; 0 takes a free one', integer(65_535), DEMO_PORT)
    .option('--days <number>', 'how much history the first start makes', integer(MAX_DAYS, 1), 90)
    .action(run);
}

async function run({ dataDir, port, days }: Options): Promise<void> {
  const signal = stopSignal();
  // Loaded here, so that no other command pays for the server's start-up.
  const { runDemo } = await import('../../local/demo/demo.ts');
  await runDemo({
    path: dataDir,
    port,
    days,
    log: logger,
    signal,
    onProgress: (day): void => showProgress(day, days),
    onReady: (ready): void => void announce(ready),
  }).finally(() => showStatusLine(''));
  logger.info('Stopped.');
}

function showProgress(day: number, days: number): void {
  const text = `Making sample history: day ${day} of ${days}`;
  if (process.stderr.isTTY) showStatusLine(text);
  else if (day % DAYS_A_LINE === 0 || day === days) remark(text);
}

async function announce({ url, token, directory, console }: DemoReady): Promise<void> {
  showStatusLine('');
  const dashboard = await dashboardLines({ url, token });
  const { root, adminToken, consolePassword } = directory;
  print({ url, dataDir: root, tokenFile: adminToken, console: console.name, passwordFile: consolePassword }, () =>
    [
      '',
      `Dirigent is at ${url}, with sample data. Ctrl-C stops it.`,
      `  Data: ${root} (delete it to start afresh)`,
      '',
      ...dashboard,
      `To see what a restricted user sees, sign in as Console ${console.name} with the password ${console.password}`,
      '',
      'For commands in another terminal:',
      `  ${exportLine(url, adminToken)}`,
      '',
    ].join('\n'),
  );
}
