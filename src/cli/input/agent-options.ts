import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';

export interface AgentFlags {
  director?: boolean;
  allowScripts?: string[];
  allowBootstraps?: string[];
}

/** The options that `agent` and `serve` share. */
export function withAgentFlags(command: Command): Command {
  return command
    .option(
      '--director',
      "also do the Director's work: Admin runs, its scripts, commanding daemons and answering bconsole",
    )
    .addOption(allowScriptsOption())
    .option(
      '--allow-bootstraps <dir>',
      "read and write Jobs' bootstrap files in this directory; may be repeated",
      directory,
    );
}

export function allowScriptsOption(): Option {
  const help = 'run this program, or the scripts that lie in this directory; may be repeated';
  return new Option('--allow-scripts <path>', help).argParser(existing);
}

function existing(path: string, earlier: string[] = []): string[] {
  if (!existsSync(path)) throw new InvalidArgumentError('There is no such file or directory.');
  return [...earlier, resolve(path)];
}

function directory(path: string, earlier: string[] = []): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new InvalidArgumentError('It is not a directory.');
  return [...earlier, resolve(path)];
}
