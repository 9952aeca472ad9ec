import type { Entries, Entry } from '../read/entry.ts';
import type { Report } from '../report.ts';
import { cite, didYouMean, nearest } from '../spelling.ts';

export function checkReferences(all: Entry[], named: Entries, report: Report): void {
  for (const { kind, name, at } of all.flatMap(({ references }) => references)) {
    if (report.stopped) return;
    if (!named[kind].has(name)) {
      report.error(at, `There is no ${kind} named ${cite(name)}.`, didYouMean(nearest(name, named[kind].keys())));
    }
  }
}
