import { type Entry, placeOf } from '../read/entry.ts';
import type { Report } from '../report.ts';
import type { Place } from '../syntax/token.ts';

export function checkScripts(job: Entry<'Job'> | Entry<'JobDefs'>, report: Report): void {
  for (const [index, { Command = [], Console = [], RunsWhen }] of (job.declared.RunScript ?? []).entries()) {
    const at = (path: string): Place => placeOf(job, `RunScript.${index}${path}`);
    if (!RunsWhen)
      report.warn(at(''), 'This RunScript has no Runs When, so it never runs.', 'Add Runs When = Before or After.');
    if (
      Command.length > 0 &&
      Console.length > 0 &&
      at('.Console.0').start < at(`.Command.${Command.length - 1}`).start
    ) {
      report.warn(
        at('.Console.0'),
        "A RunScript's Commands run before its Console commands.",
        'Give each a RunScript of its own.',
      );
    }
  }
}
