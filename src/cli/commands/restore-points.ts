import type { Command } from 'commander';
import { FILE_ENDPOINTS } from '../../protocol/rest/files.ts';
import { formatBytes } from '../../quantities.ts';
import { ask, askUpTo } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { moment } from '../input/moment.ts';
import { checkFilter } from '../known-names.ts';
import { formatTime, kindOf } from '../output/format.ts';
import { printTable, remarkOnMore } from '../output/print.ts';

export function restorePointsCommand(program: Command): void {
  program
    .command('restore-points')
    .description("list a Client's backups that can be restored, newest first")
    .argument('<client>')
    .option('--job <name>', 'only those of this Job')
    .option('--at <time>', 'only those that had started by then, such as "2027-01-31 23:05"', moment('end'))
    .option('--limit <number>', 'how many', integer(), 50)
    .action(async (name: string, { limit, job, at }: { limit: number; job?: string; at?: Date }) => {
      const filter = { job, at: at?.toISOString() };
      const { items: points, truncated } = await askUpTo(limit, (page) =>
        ask(FILE_ENDPOINTS.listRestorePoints, { params: { name }, query: { ...filter, ...page } }),
      );
      if (points.length === 0) await checkFilter(filter);
      const header = ['Run', 'Started', 'Job', 'FileSet', 'Level', 'Status', 'Bytes', 'Browsable'];
      printTable(points, 'No restore points.', header, (run) => [
        run.id,
        run.startedAt && formatTime(run.startedAt),
        run.job,
        run.fileSet,
        kindOf(run),
        run.status,
        formatBytes(run.bytes),
        run.browsable ? 'yes' : 'no',
      ]);
      if (truncated) remarkOnMore(limit);
    });
}
