import type { Command } from 'commander';
import { MAX_LISTED_DIFFERENCES } from '../../protocol/limits.ts';
import { RUN_ENDPOINTS } from '../../protocol/rest/runs.ts';
import { type DifferenceJson, VERIFY_ENDPOINTS } from '../../protocol/rest/verify.ts';
import { DIFFERENCE_KINDS, type DifferenceKind } from '../../protocol/vocabulary.ts';
import { ask, askAll } from '../connection.ts';
import { integer, oneOf } from '../input/arguments.ts';
import { formatRun, formatTable } from '../output/format.ts';
import { print } from '../output/print.ts';

export function differencesCommand(program: Command): void {
  program
    .command('differences')
    .description('list what a Verify run found')
    .argument('<id>', 'the run', integer())
    .option('--kind <kind>', 'only New, Missing, Changed or Damaged', oneOf(DIFFERENCE_KINDS))
    .action(async (id: number, { kind }: { kind?: DifferenceKind }) => {
      const params = { id };
      const run = await ask(RUN_ENDPOINTS.getRun, { params });
      const differences = await askAll((page) =>
        ask(VERIFY_ENDPOINTS.listDifferences, { params, query: { ...page, kind } }),
      );
      print({ status: run.status, total: run.differences, differences }, () =>
        [
          differences.length > 0 &&
            formatTable(['Kind', 'Path', 'Attribute', 'Expected', 'Found'], differences.map(cellsOf)),
          formatRun(run),
          (run.differences ?? 0) > MAX_LISTED_DIFFERENCES && `Only the first ${MAX_LISTED_DIFFERENCES} were kept.`,
        ]
          .filter(Boolean)
          .join('\n'),
      );
    });
}

function cellsOf({ kind, path, attribute, expected, found }: DifferenceJson): string[] {
  return [kind.toLowerCase(), path ?? '', attribute?.toLowerCase() ?? '', expected ?? '', found ?? ''];
}
