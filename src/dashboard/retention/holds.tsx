import type { ReactNode } from 'react';
import { usePages } from '../api/hooks.ts';
import { HoldsDocument } from '../api/operations.generated.ts';
import { RunAndJobLink } from '../runs/parts.tsx';
import { PagedTable } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';

export function Holds(): ReactNode {
  const holds = usePages(HoldsDocument, {}, (result) => result.holds);
  return (
    <div className="card">
      <PagedTable
        on={holds}
        empty="Nothing is on hold. Open a run to place a hold, which keeps it from every prune."
        columns={[
          { title: 'Run', cell: ({ run }) => run && <RunAndJobLink run={run} /> },
          { title: 'Placed', cell: ({ placedAt }) => <Time at={placedAt} /> },
          { title: 'By', cell: ({ placedBy }) => placedBy },
          { title: 'Reason', kind: 'prose', cell: ({ reason }) => reason },
        ]}
      />
    </div>
  );
}
