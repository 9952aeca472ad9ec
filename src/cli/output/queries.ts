import type { QueryResultJson } from '../../protocol/rest/queries.ts';
import { counted } from '../../quantities.ts';
import { CUT_NOTICE, toCsv } from '../../queries/csv.ts';
import { formatTable } from './format.ts';
import { print, printDocument, remark } from './print.ts';

export function printQueryResult(result: QueryResultJson, csv: boolean | undefined): void {
  const { rows, truncated } = result;
  const columns = result.columns.map(({ name }) => name);
  const data = { columns, types: result.columns.map(({ type }) => type), rows, truncated };
  if (csv) printDocument(data, toCsv(result));
  else print(data, () => `${formatTable(columns, rows)}\n(${counted(rows.length, 'row')})`);
  if (truncated) remark(CUT_NOTICE);
}
