import type { Command } from 'commander';
import { serverFromEnvironment } from '../connection.ts';
import { logReader, waitForRun } from '../follow.ts';
import { integer } from '../input/arguments.ts';
import { formatLogLine } from '../output/format.ts';
import { print } from '../output/print.ts';

export function logsCommand(program: Command): void {
  program
    .command('logs')
    .description("print a run's log")
    .argument('<id>', 'the run', integer())
    .option('-f, --follow', 'keep printing until the run ends; with --json, one object a line')
    .action(async (id: number, { follow }: { follow?: boolean }) => {
      const server = serverFromEnvironment();
      const readLog = logReader(server, id);
      if (follow) {
        await waitForRun(server, id, async () => {
          for (const line of await readLog()) print(line, () => formatLogLine(line));
        });
      } else {
        const lines = await readLog();
        print(lines, () => lines.map(formatLogLine).join('\n'));
      }
    });
}
