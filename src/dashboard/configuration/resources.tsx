import { CornerLeftUp, Pencil } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useGraphql, usePages } from '../api/hooks.ts';
import {
  ResourceDocument,
  type ResourceKind,
  type ResourceQuery,
  ResourcesDocument,
} from '../api/operations.generated.ts';
import { formatCount } from '../format.ts';
import { hrefOf, refine, usePlace, wordIn } from '../router.ts';
import { Choice, PatientInput, Select } from '../ui/fields.tsx';
import { Card } from '../ui/page.tsx';
import { Await, Empty } from '../ui/states.tsx';
import { Badge } from '../ui/status.tsx';
import { PagedTable, Table } from '../ui/table.tsx';
import { useMay } from '../viewer.ts';
import { KIND_TITLES, KINDS } from './kinds.ts';

type Resource = NonNullable<ResourceQuery['resource']>;

function ResourceLink({ kind, name }: { kind: ResourceKind; name: string }): ReactNode {
  return <a href={hrefOf(['configuration', 'resources', kind.toLowerCase(), name])}>{name}</a>;
}

export function ResourceList(): ReactNode {
  const { parameters } = usePlace();
  const [kind, nameContains] = [wordIn(KINDS, parameters.get('kind')), parameters.get('name')];
  const resources = usePages(
    ResourcesDocument,
    { filter: { kinds: kind && [kind], nameContains } },
    (result) => result.resources,
  );
  return (
    <>
      <search className="filters">
        <Select
          label="Kind"
          none="All"
          options={KINDS.map((value) => ({ value, title: KIND_TITLES[value] }))}
          value={kind}
          onChange={(value) => refine({ kind: value })}
        />
        <PatientInput label="Name" type="search" value={nameContains} onChange={(name) => refine({ name })} />
      </search>
      <div className="card">
        <PagedTable
          on={resources}
          empty={
            parameters.size > 0 ? 'No resource fits. Widen the filters.' : 'No configuration has been applied yet.'
          }
          columns={[
            { title: 'Name', cell: (resource) => <ResourceLink {...resource} /> },
            { title: 'Kind', cell: (resource) => KIND_TITLES[resource.kind] },
            { title: 'Description', kind: 'prose', cell: ({ description }) => description },
          ]}
        />
      </div>
    </>
  );
}

export function ResourcePage({ name, ...props }: { kind: string; name: string }): ReactNode {
  const kind = wordIn(KINDS, props.kind.toUpperCase());
  const query = useGraphql(ResourceDocument, { kind: kind ?? 'JOB', name }, { enabled: kind !== undefined });
  const missing = <Empty>There is no such resource that you may see. Choose one under Resources.</Empty>;
  if (!kind) return missing;
  return (
    <Await on={query}>
      {({ resource }) => (resource ? <Directives kind={kind} name={name} {...resource} /> : missing)}
    </Await>
  );
}

function Directives({ kind, name, directives, usedBy }: Resource & { kind: ResourceKind; name: string }): ReactNode {
  const [withDefaults, setWithDefaults] = useState(false);
  const actions = (
    <>
      <Choice label="Show defaults" checked={withDefaults} onChange={setWithDefaults} />
      {useMay()('ADMINISTER') && (
        <a className="button" href={hrefOf(['configuration', 'edit'], { kind: KIND_TITLES[kind], name })}>
          <Pencil />
          Edit
        </a>
      )}
    </>
  );
  return (
    <>
      <Card title={`${KIND_TITLES[kind]} ${name}`} actions={actions}>
        <Table
          rows={directives.filter(({ origin }) => withDefaults || origin !== 'DEFAULT')}
          columns={[
            { title: 'Directive', kind: 'prose', cell: ({ text }) => <pre>{text}</pre> },
            { title: 'From', cell: (directive) => <Origin {...directive} /> },
          ]}
        />
      </Card>
      {usedBy.totalCount > 0 && (
        <Card title="Used by">
          <ul className="row">
            {usedBy.nodes.map((user) => (
              <li key={`${user.kind} ${user.name}`}>
                {KIND_TITLES[user.kind]} <ResourceLink {...user} />
              </li>
            ))}
            {usedBy.totalCount > usedBy.nodes.length && (
              <li>and {formatCount(usedBy.totalCount - usedBy.nodes.length)} more</li>
            )}
          </ul>
        </Card>
      )}
    </>
  );
}

function Origin({ origin, inheritedFrom }: Resource['directives'][number]): ReactNode {
  if (origin === 'DECLARED') return <span className="muted">Set here</span>;
  if (origin === 'DEFAULT') return <Badge tone="plain">Default</Badge>;
  return (
    <>
      <Badge tone="info" Icon={CornerLeftUp}>
        Inherited
      </Badge>{' '}
      {inheritedFrom && <ResourceLink kind="JOB_DEFS" name={inheritedFrom} />}
    </>
  );
}
