import type { ReactNode } from 'react';
import { formatBytes } from '../../quantities.ts';
import { usePages } from '../api/hooks.ts';
import { type RetentionAction, RunDecisionsDocument, VolumeDecisionsDocument } from '../api/operations.generated.ts';
import { withLocalTimes } from '../format.ts';
import { kindOf, RunAndJobLink } from '../runs/parts.tsx';
import { Card } from '../ui/page.tsx';
import { PagedTable } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';

export function Preview({ isKept }: { isKept: boolean }): ReactNode {
  const actions: RetentionAction[] = isKept ? ['KEEP'] : ['REMOVE', 'REMOVE_FILE_RECORDS'];
  const runs = usePages(RunDecisionsDocument, { actions }, ({ prunePreview }) => prunePreview.runs);
  const volumes = usePages(VolumeDecisionsDocument, { actions }, ({ prunePreview }) => prunePreview.volumes);
  const verb = isKept ? 'keep' : 'remove';
  return (
    <>
      <p className="muted">
        What the daily prune would {verb} if it ran now. To keep a backup, open it and place a hold.
      </p>
      <Card title="Runs">
        <PagedTable
          on={runs}
          empty={`It would ${verb} no run.`}
          columns={[
            { title: 'Run', cell: ({ run }) => run && <RunAndJobLink run={run} /> },
            { title: 'Kind', cell: ({ run }) => run && kindOf(run) },
            { title: 'Scheduled', cell: ({ run }) => <Time at={run?.scheduledAt} /> },
            !isKept && {
              title: 'Removes',
              cell: ({ action }) => (action === 'REMOVE' ? 'The run' : 'File records only'),
            },
            { title: 'Why', kind: 'prose', cell: ({ message }) => withLocalTimes(message) },
          ]}
        />
      </Card>
      <Card title="Volumes">
        <PagedTable
          on={volumes}
          empty={`It would ${verb} no Volume.`}
          columns={[
            { title: 'Volume', cell: ({ volume }) => volume.name },
            { title: 'Pool', cell: ({ volume }) => volume.poolName },
            { title: 'Size', kind: 'number', cell: ({ volume }) => formatBytes(Number(volume.bytes)) },
            { title: 'Why', kind: 'prose', cell: ({ message }) => withLocalTimes(message) },
          ]}
        />
      </Card>
    </>
  );
}
