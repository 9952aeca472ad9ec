import type { Command } from 'commander';
import {
  PERIOD_UNITS,
  type PeriodUnit,
  RUN_GROUPINGS,
  SPACE_GROUPINGS,
  STATISTICS_ENDPOINTS,
} from '../../protocol/rest/statistics.ts';
import { LEVELS, RUN_STATUSES, RUN_TYPES } from '../../protocol/vocabulary.ts';
import { ask, askUpTo } from '../connection.ts';
import { csvOption, integer, oneOf } from '../input/arguments.ts';
import { timeZone } from '../input/times.ts';
import { checkFilter } from '../known-names.ts';
import { printStatistics, RUN_FIGURES, SPACE_FIGURES } from '../output/statistics.ts';

/** All but `by`, `limit` and `csv` go to the server as they are. */
interface Options {
  by?: string;
  job?: string;
  client?: string;
  pool?: string;
  per?: PeriodUnit;
  from?: string;
  before?: string;
  limit: number;
  csv?: boolean;
}

const MAX_ROWS = 1_000_000;
const DEFAULT_ROWS = 10_000;

export function statsCommand(program: Command): void {
  const stats = program.command('stats').description('sum up past runs, or the space in use');

  withOptions(stats.command('runs', { isDefault: true }), RUN_GROUPINGS)
    .description('sum up past runs (the default)')
    .option('--job <name>', 'only this Job')
    .option('--type <types>', 'only these types, with commas between', anyOf(RUN_TYPES))
    .option('--level <levels>', 'only these levels', anyOf(LEVELS))
    .option('--status <statuses>', 'only these statuses', anyOf(RUN_STATUSES))
    .action(async ({ by, limit, csv, ...query }: Options) => {
      const result = await askUpTo(limit, (page) =>
        ask(STATISTICS_ENDPOINTS.runStatistics, { query: { ...query, groupBy: by, ...page } }),
      );
      if (result.items.length === 0) await checkFilter(query);
      printStatistics(result, RUN_FIGURES, { by, per: query.per, csv });
    });

  withOptions(stats.command('space'), SPACE_GROUPINGS)
    .description('show the space that Volumes take now or, with --per, its trend')
    .action(async ({ by, limit, csv, ...query }: Options & { timeZone?: string }, command: Command) => {
      if (!query.per && (query.from ?? query.before ?? query.timeZone) !== undefined)
        command.error('error: --from, --before and --time-zone are for a trend. Add --per.');
      const endpoint = STATISTICS_ENDPOINTS[query.per ? 'spaceTrend' : 'spaceInUse'];
      const result = await askUpTo(limit, (page) => ask(endpoint, { query: { ...query, groupBy: by, ...page } }));
      if (result.items.every(({ bytes, purgedBytes }) => bytes + purgedBytes === 0)) await checkFilter(query);
      printStatistics(result, SPACE_FIGURES, { by, per: query.per, csv });
    });
}

function withOptions(command: Command, groupings: readonly string[]): Command {
  return command
    .option('--by <groups>', `any of ${groupings.join(',').toLowerCase()}`, anyOf(groupings))
    .option('--per <period>', 'day, week or month', oneOf(PERIOD_UNITS))
    .option('--from <date>', 'from the start of this day, or from this instant')
    .option('--before <date>', 'up to the start of this day, or up to this instant')
    .option('--time-zone <zone>', "of the periods and dates (default: the Director's)", timeZone)
    .option('--client <name>', 'only this Client')
    .option('--pool <name>', 'only this Pool')
    .option('--limit <number>', 'how many rows at most', integer(MAX_ROWS), DEFAULT_ROWS)
    .addOption(csvOption);
}

/** A list with commas, in an option that may also be repeated. */
function anyOf(words: readonly string[]): (text: string, earlier: string | undefined) => string {
  return (text, earlier) => [...new Set([...(earlier?.split(',') ?? []), ...text.split(',').map(oneOf(words))])].join();
}
