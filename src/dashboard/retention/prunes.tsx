import { Pause } from 'lucide-react';
import type { ReactNode } from 'react';
import { usePages } from '../api/hooks.ts';
import { PruneDocument, type PruneSummaryFragment, PrunesDocument } from '../api/operations.generated.ts';
import { formatCount, sentenceOf, withLocalTimes } from '../format.ts';
import { hrefOf } from '../router.ts';
import { Card, Facts } from '../ui/page.tsx';
import { Badge, Status } from '../ui/status.tsx';
import { PagedTable } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';

const COUNTS = [
  ['Runs', 'jobs'],
  ['File records', 'files'],
  ['Volumes', 'volumes'],
  ['History entries', 'stats'],
] as const;

function resultOf({ error, complete }: PruneSummaryFragment): ReactNode {
  if (error || complete) {
    return (
      <>
        <Status status={error ? 'ERROR' : 'OK'} /> {error}
      </>
    );
  }
  return (
    <Badge tone="plain" Icon={Pause}>
      Not finished
    </Badge>
  );
}

export function Prunes(): ReactNode {
  const prunes = usePages(PrunesDocument, {}, (result) => result.prunes);
  return (
    <div className="card">
      <PagedTable
        on={prunes}
        empty="No prune has run yet. One runs by itself every day."
        columns={[
          {
            title: 'Started',
            cell: ({ id, startedAt }) => (
              <a href={hrefOf(['retention', 'prunes', id])}>
                <Time at={startedAt} />
              </a>
            ),
          },
          { title: 'Kind', cell: ({ kind }) => sentenceOf(kind) },
          ...COUNTS.map(([title, key]) => ({
            title,
            kind: 'number' as const,
            cell: ({ removed }: PruneSummaryFragment) => formatCount(removed[key]),
          })),
          { title: 'Result', kind: 'prose', cell: resultOf },
        ]}
      />
    </div>
  );
}

export function PrunePage({ id }: { id: string }): ReactNode {
  const removals = usePages(PruneDocument, { id }, (result) => result.prune?.removals);
  const prune = removals.first?.prune;
  return (
    <Card title={`Prune ${id}`}>
      <div className="stack">
        {prune && (
          <div className="dense">
            <Facts
              facts={{
                Started: <Time at={prune.startedAt} />,
                By: `${prune.requestedBy} (${prune.kind.toLowerCase()})`,
                Result: resultOf(prune),
                ...Object.fromEntries(
                  COUNTS.map(([title, key]) => [`${title} removed`, formatCount(prune.removed[key])]),
                ),
              }}
            />
          </div>
        )}
        <PagedTable
          on={removals}
          empty={
            prune
              ? 'It removed no run, file record or Volume.'
              : 'There is no such prune. Choose one under Past prunes.'
          }
          columns={[
            { title: 'Name', cell: ({ name }) => name },
            {
              title: 'Removed',
              cell: ({ kind, runId }) =>
                `${sentenceOf(kind)}${runId ? `${kind === 'RUN' ? '' : ' of run'} ${runId}` : ''}`,
            },
            { title: 'Why', kind: 'prose', cell: ({ reason }) => withLocalTimes(reason) },
          ]}
        />
      </div>
    </Card>
  );
}
