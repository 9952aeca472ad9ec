import type { ReactNode } from 'react';
import type { Pages } from '../api/hooks.ts';
import { Paged } from './states.tsx';

interface Column<Row> {
  title: string;
  cell(row: Row): ReactNode;
  /** `number` aligns right, `prose` takes the room that is left, and `control` has a title for screen readers only. */
  kind?: 'number' | 'prose' | 'control';
}

interface Props<Row> {
  rows: readonly Row[];
  columns: (Column<NoInfer<Row>> | false)[];
  keyOf?(row: Row, index: number): string | number;
}

/** On a narrow screen each row becomes a block, with the titles beside its values. */
export function Table<Row>({ rows, columns, keyOf = (_, index): number => index }: Props<Row>): ReactNode {
  const shown = columns.filter((column) => column !== false);
  return (
    <table className="list">
      <thead>
        <tr>
          {shown.map(({ title, kind }) => (
            <th key={title} scope="col" className={kind}>
              {kind === 'control' ? <span className="unseen">{title}</span> : title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={keyOf(row, index)}>
            {shown.map(({ title, cell, kind }) => (
              <td key={title} className={kind} data-title={title}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface PagedProps<Row> extends Omit<Props<Row>, 'rows'> {
  on: Pages<unknown, Row>;
  empty: ReactNode;
}

export function PagedTable<Row>({ on, empty, ...table }: PagedProps<Row>): ReactNode {
  return (
    <Paged on={on} empty={empty}>
      {(rows) => <Table rows={rows} {...table} />}
    </Paged>
  );
}
