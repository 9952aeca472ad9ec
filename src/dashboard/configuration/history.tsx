import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useGraphql, usePages } from '../api/hooks.ts';
import { RevisionChangesDocument, RevisionDocument, RevisionsDocument } from '../api/operations.generated.ts';
import { hrefOf } from '../router.ts';
import { Card, Facts } from '../ui/page.tsx';
import { Notice, Paged } from '../ui/states.tsx';
import { PagedTable } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { useMay } from '../viewer.ts';
import { Changes } from './changes.tsx';

export function History(): ReactNode {
  const revisions = usePages(RevisionsDocument, {}, (result) => result.revisions);
  return (
    <div className="card">
      <PagedTable
        on={revisions}
        empty="No configuration has been applied yet."
        columns={[
          {
            title: 'Revision',
            cell: ({ number }) => <a href={hrefOf(['configuration', 'history', number])}>Revision {number}</a>,
          },
          { title: 'Applied', cell: ({ createdAt }) => <Time at={createdAt} /> },
          { title: 'By', cell: ({ author }) => author },
          { title: 'Message', kind: 'prose', cell: ({ message }) => message },
        ]}
      />
    </div>
  );
}

export function RevisionPage({ number }: { number: number }): ReactNode {
  const revision = useGraphql(RevisionDocument, { number }).data?.revision;
  const changes = usePages(RevisionChangesDocument, { number }, ({ configurationDiff }) => configurationDiff.changes);
  // By way of the editor, so that its plan is seen first.
  const back = useMay()('ADMINISTER') && revision && (
    <a className="button" href={hrefOf(['configuration', 'edit'], { revision: String(number) })}>
      <Undo2 />
      Plan going back to it
    </a>
  );
  return (
    <Card title={`Revision ${number}`} actions={back}>
      <div className="stack">
        {revision && (
          <Facts
            facts={{ Applied: <Time at={revision.createdAt} />, By: revision.author, Message: revision.message }}
          />
        )}
        {changes.first?.configurationDiff.queryFileChanged && <Notice tone="info">It changed the QueryFile.</Notice>}
        <Paged on={changes} empty="It changed no resource.">
          {(nodes) => <Changes changes={nodes} />}
        </Paged>
      </div>
    </Card>
  );
}
