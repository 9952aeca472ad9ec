import { type Command, InvalidArgumentError } from 'commander';
import { z } from 'zod';
import { DirigentError } from '../../errors.ts';
import { firings } from '../../schedule/firings.ts';
import { parseRunLine } from '../../schedule/run-line.ts';
import { timeZone } from '../input/times.ts';
import { print, remark } from '../output/print.ts';

interface Options {
  run: string;
  from: Date;
  to: Date;
  timeZone: string;
}

const MAX_YEARS = 50;
const YEAR_MS = 366 * 86_400_000;
const Instant = z.union([
  z.iso.date(),
  z.iso.datetime({ offset: true }),
  z.iso.datetime({ offset: true, precision: -1 }),
]);

export function schedulePreviewCommand(parent: Command): void {
  parent
    .command('preview')
    .description('list when a Run line fires; needs no server')
    .requiredOption('--run <text>', 'the line, such as "Full 1st sun at 23:05"')
    .requiredOption('--from <instant>', 'the start, such as 2027-01-01T00:00:00Z', instant)
    .requiredOption('--to <instant>', 'the end, which is left out', instant)
    .option('--time-zone <name>', 'the IANA zone that the line is in', timeZone, 'UTC')
    .action(({ run, from, to, timeZone }: Options, command: Command) => {
      const span = to.getTime() - from.getTime();
      if (span < 0 || span > MAX_YEARS * YEAR_MS)
        command.error(`error: --to must be 0 to ${MAX_YEARS} years after --from`);
      const parsed = parseRunLine(run);
      if (!parsed.ok)
        throw new DirigentError(
          'BAD_INPUT',
          `Run line, column ${parsed.problem.offset + 1}: ${parsed.problem.message}`,
        );
      for (const { message } of parsed.warnings) remark(`warning: ${message}`);

      const instants = [...firings(parsed.line, timeZone, from, to)];
      const local = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
      const weekday = new Intl.DateTimeFormat('en', { timeZone, weekday: 'short' });
      print(
        instants.map((at) => ({ at })),
        () =>
          instants.map((at) => `${weekday.format(at)} ${local.format(at)}  (${at.toISOString()})`).join('\n') ||
          'It does not fire in that time.',
      );
    });
}

function instant(text: string): Date {
  if (!Instant.safeParse(text).success) {
    throw new InvalidArgumentError(
      'Give a date, which is taken as midnight UTC, or an instant with its offset: 2027-01-01T00:00:00Z.',
    );
  }
  return new Date(text);
}
