import { type Command, Option } from 'commander';
import { readChosenPaths } from '../../catalog/files/paths.ts';
import { integer, repeatable } from './arguments.ts';

export interface VolumeFlags {
  bootstrap?: string;
  run?: number;
  path?: string[];
}

/** What `volume ls` and `volume extract` share. */
export function withVolumeFlags(command: Command, run: string): Command {
  return command
    .argument('<volumes...>', 'Volume files, or directories of them')
    .option('--run <id>', run, integer())
    .addOption(new Option('--bootstrap <file>', 'only what this .bsr file selects').conflicts('run'))
    .option('--path <path>', 'only this file or directory; may be repeated', repeatable);
}

export function chosenPaths({ path }: VolumeFlags): Buffer[] | undefined {
  return path && readChosenPaths(path);
}
