import type { PeriodJson, RunStatisticsJson, SpaceJson } from '../../protocol/rest/statistics.ts';
import { titleOf } from '../../protocol/vocabulary.ts';
import { counted, formatBytes } from '../../quantities.ts';
import { toCsv } from '../../queries/csv.ts';
import { formatSeconds, formatTable, formatTime } from './format.ts';
import { print, printDocument, remark } from './print.ts';

/** Each field, with its heading and its form for people. CSV has the field's name, and the value as it is. */
type Figures<Item> = { [Field in keyof Item]?: [string, (value: NonNullable<Item[Field]>) => string] };

const count = (value: number): string => value.toLocaleString('en');
const duration = (seconds: number): string => formatSeconds(Math.round(seconds));
/** One failure among thousands must not show as 100%. */
const percent = (rate: number): string => `${Math.floor(rate * 1000 + 1e-9) / 10}%`;

export const RUN_FIGURES: Figures<RunStatisticsJson> = {
  runs: ['Runs', count],
  succeeded: ['Good', count],
  failed: ['Failed', count],
  canceled: ['Canceled', count],
  duplicates: ['Duplicates', count],
  successRate: ['Success', percent],
  files: ['Files', count],
  bytes: ['Bytes', formatBytes],
  restoredFiles: ['Files restored', count],
  restoredBytes: ['Restored', formatBytes],
  durationSeconds: ['Time', duration],
  meanDurationSeconds: ['Mean', duration],
};

export const SPACE_FIGURES: Figures<SpaceJson> = {
  bytes: ['In use', formatBytes],
  purgedBytes: ['Purged', formatBytes],
  measuredAt: ['Measured', formatTime],
};

export function printStatistics<Item extends { period: PeriodJson | null }>(
  result: { items: Item[]; truncated: boolean },
  figures: Figures<Item>,
  { by, per, csv }: { by?: string; per?: string; csv?: boolean },
): void {
  const keys = [...(per ? ['period'] : []), ...(by?.toLowerCase().split(',') ?? [])];
  const columns = [
    ...keys.map((key) => [key, [titleOf(key), key === 'level' ? titleOf : String]]),
    ...Object.entries(figures),
  ] as [string, [string, (value: unknown) => string]][];
  const rows = result.items.map((item) => {
    const values: Record<string, unknown> = { ...item, period: item.period?.date };
    return columns.map(([field, [, format]]) =>
      values[field] == null ? null : (csv ? String : format)(values[field]),
    );
  });

  if (csv) printDocument(result, toCsv({ columns: columns.map(([name]) => ({ name })), rows }));
  else {
    const header = columns.map(([, [heading]]) => heading);
    print(result, () => (rows.length > 0 ? formatTable(header, rows) : 'Nothing matches.'));
  }
  if (result.truncated) remark(`The result was cut at ${counted(rows.length, 'row')}. Raise --limit to see more.`);
}
