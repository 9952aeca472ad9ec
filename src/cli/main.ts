import { Command, CommanderError } from 'commander';
import { VERSION } from '../version.ts';
import { addCommands } from './commands.ts';
import { DEFAULT_URL } from './connection.ts';
import { printFailure, useJson } from './output/print.ts';

const program = new Command('dirigent')
  .description('A serverless replacement for the Bareos backup Director')
  .version(VERSION)
  .option('--json', 'print JSON, for programs')
  .on('option:json', useJson)
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Add --help to see the usage.')
  .addHelpText('after', `\nCommands reach the server at DIRIGENT_URL (default ${DEFAULT_URL}) with DIRIGENT_TOKEN.`)
  .exitOverride();

await addCommands(program, process.argv.slice(2));

// A reader that has seen enough, such as head, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    printFailure(error);
    process.exitCode = 1;
  }
}
