import type { Command } from 'commander';
import { VOLUME_ENDPOINTS, type VolumeJson } from '../../protocol/rest/volumes.ts';
import { VOLUME_STATUSES } from '../../protocol/vocabulary.ts';
import { ask, askUpTo } from '../connection.ts';
import { integer, oneOf } from '../input/arguments.ts';
import { checkConfigured, checkFilter } from '../known-names.ts';
import { print, remarkOnMore } from '../output/print.ts';
import { formatVolumes } from '../output/volumes.ts';

interface Options {
  pool?: string;
  storage?: string;
  status?: VolumeJson['status'];
  limit: number;
}

export function volumesCommand(program: Command): void {
  program
    .command('volumes')
    .description('list the Volumes in the catalog, oldest first')
    .option('--pool <name>', 'only those of this Pool')
    .option('--storage <name>', 'only those on this Storage')
    .option('--status <status>', 'only those with this status', oneOf(['WRITING', ...VOLUME_STATUSES]))
    .option('--limit <number>', 'how many', integer(), 1000)
    .action(async ({ limit, ...filter }: Options) => {
      const { items, truncated } = await askUpTo(limit, (page) =>
        ask(VOLUME_ENDPOINTS.listVolumes, { query: { ...page, ...filter } }),
      );
      if (items.length === 0) await checkFilter({ pool: filter.pool });
      if (items.length === 0 && filter.storage !== undefined) await checkConfigured('Storage', filter.storage);
      print(items, () => (items.length > 0 ? formatVolumes(items) : 'No Volumes.'));
      if (truncated) remarkOnMore(limit);
    });
}
