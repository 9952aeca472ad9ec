import { Argument, type Command, Option } from 'commander';
import { integer } from './arguments.ts';

export const pathArgument = new Argument('<path>', 'a file, or a directory that holds bareos-dir.conf or bareos-dir.d');

export const allowCommandsOption = new Option('--allow-commands', 'run the commands of "@|command" includes');

export interface CommitFlags {
  message?: string;
  expectedRevision?: number;
}

export function withCommitFlags(command: Command): Command {
  return command
    .option('--message <text>', 'a note to keep with the revision')
    .option('--expected-revision <number>', 'refuse unless this revision is in force', integer());
}
