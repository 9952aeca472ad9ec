import type { ReactNode } from 'react';
import { counted, formatBytes } from '../../quantities.ts';
import { usePages } from '../api/hooks.ts';
import { RunChainDocument, RunDifferencesDocument, RunVolumesDocument } from '../api/operations.generated.ts';
import { plainName, sentenceOf } from '../format.ts';
import { Card } from '../ui/page.tsx';
import { Status } from '../ui/status.tsx';
import { PagedTable } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { kindOf, RunLink, sizeOf } from './parts.tsx';

export function Chain({ id }: { id: string }): ReactNode {
  const chain = usePages(RunChainDocument, { id }, ({ run }) => run?.chain);
  return (
    <Card title="Chain">
      <PagedTable
        on={chain}
        empty="Nothing can be restored from it."
        columns={[
          { title: 'Run', cell: (run) => (run.id === id ? 'This run' : <RunLink run={run} />) },
          { title: 'Status', cell: ({ status }) => <Status status={status} /> },
          { title: 'Level', cell: kindOf },
          { title: 'Started', cell: (run) => <Time at={run.startedAt} /> },
          { title: 'Size', kind: 'number', cell: sizeOf },
        ]}
      />
    </Card>
  );
}

export function Volumes({ id }: { id: string }): ReactNode {
  const volumes = usePages(RunVolumesDocument, { id }, ({ run }) => run?.volumes);
  return (
    <Card title="Volumes">
      <PagedTable
        on={volumes}
        empty="It has data on no Volume."
        columns={[
          { title: 'Volume', cell: ({ name }) => name },
          { title: 'Status', cell: ({ status }) => sentenceOf(status) },
          { title: 'Size', kind: 'number', cell: ({ bytes }) => formatBytes(Number(bytes)) },
          { title: 'Location', kind: 'prose', cell: ({ location }) => location && <code>{location}</code> },
        ]}
      />
    </Card>
  );
}

export function Differences({ id, count }: { id: string; count: number }): ReactNode {
  const differences = usePages(RunDifferencesDocument, { id }, ({ run }) => run?.differences);
  return (
    <Card title={counted(count, 'difference')}>
      <PagedTable
        on={differences}
        empty="None of them was listed. The log may say more."
        columns={[
          { title: 'Kind', cell: ({ kind }) => sentenceOf(kind) },
          { title: 'Path', kind: 'prose', cell: ({ path }) => path && <code>{plainName(path)}</code> },
          { title: 'In', cell: ({ attribute }) => attribute?.toLowerCase() },
          { title: 'Expected', kind: 'prose', cell: ({ expected }) => expected },
          { title: 'Found', kind: 'prose', cell: ({ found }) => found },
        ]}
      />
    </Card>
  );
}
