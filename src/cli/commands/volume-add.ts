import type { Command } from 'commander';
import { VOLUME_ENDPOINTS } from '../../protocol/rest/volumes.ts';
import { ask } from '../connection.ts';
import { print } from '../output/print.ts';

export function volumeAddCommand(parent: Command): void {
  parent
    .command('add')
    .description('add an empty Volume to a Pool, for its Storage daemon to label')
    .argument('<name>', 'its name')
    .requiredOption('--pool <name>', 'its Pool')
    .option('--storage <name>', "its Storage (default: the Pool's, or else the only one with a Storage daemon)")
    .action(async (name: string, options: { pool: string; storage?: string }) => {
      const volume = await ask(VOLUME_ENDPOINTS.addVolume, { body: { name, ...options } });
      print(volume, () => `Added Volume "${name}" to Pool "${volume.pool}", on Storage "${volume.storage}".`);
    });
}
