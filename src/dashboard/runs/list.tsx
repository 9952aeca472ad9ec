import type { ReactNode } from 'react';
import { RUN_STATUSES, RUN_TYPES, RUNNABLE_LEVELS } from '../../protocol/vocabulary.ts';
import { usePages } from '../api/hooks.ts';
import { type RunFilter, RunsDocument } from '../api/operations.generated.ts';
import { formatCount, instantIn } from '../format.ts';
import { hrefOf, refine, usePlace, wordIn } from '../router.ts';
import { NamePicker, Select, wordOptions } from '../ui/fields.tsx';
import { InstantInput } from '../ui/instant-input.tsx';
import { Page } from '../ui/page.tsx';
import { Status } from '../ui/status.tsx';
import { PagedTable } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { durationOf, isUnfinished, kindOf, RunAndJobLink, sizeOf } from './parts.tsx';
import { StartButton } from './start.tsx';

export const TROUBLE = 'ERROR,WARNING,DIFFERENCES';
const STATUS_OPTIONS = [...wordOptions(RUN_STATUSES), { value: TROUBLE, title: 'Any trouble' }];

export function RunList(): ReactNode {
  const { parameters } = usePlace();
  const filter = filterOf(parameters);
  const runs = usePages(RunsDocument, { filter }, (result) => result.runs, {
    refreshMs: (result) => (result?.runs.nodes.some(isUnfinished) ? 3000 : 15_000),
  });
  const bound = (name: string): { value: string | null; onChange(value: string): void } => ({
    value: parameters.get(name),
    onChange: (value: string): void => refine({ [name]: value }),
  });
  const empty =
    parameters.size > 0 ? (
      <>
        No run fits. <a href={hrefOf(['runs'])}>Clear the filters</a>
      </>
    ) : (
      'Nothing has run yet. Runs appear here once a Job is started, by hand or by its Schedule.'
    );

  return (
    <Page title="Runs" actions={<StartButton job={filter.job} />}>
      <search className="filters many">
        <NamePicker kind="JOB" label="Job" none="All" {...bound('job')} />
        <NamePicker kind="CLIENT" label="Client" none="All" {...bound('client')} />
        <Select
          label="Status"
          none="All"
          options={STATUS_OPTIONS}
          {...bound('status')}
          value={[filter.statuses].flat().join()}
        />
        <Select
          label="Type"
          none="All"
          options={wordOptions(RUN_TYPES)}
          {...bound('type')}
          value={[filter.types].flat().join()}
        />
        <Select
          label="Level"
          none="All"
          options={wordOptions(RUNNABLE_LEVELS)}
          {...bound('level')}
          value={[filter.levels].flat().join()}
        />
        <InstantInput end="first" label="From" {...bound('from')} value={instantIn(parameters.get('from'))} />
        <InstantInput end="first" label="Before" {...bound('before')} value={instantIn(parameters.get('before'))} />
      </search>
      <div className="card">
        <PagedTable
          on={runs}
          empty={empty}
          keyOf={({ id }) => id}
          columns={[
            { title: 'Run', cell: (run) => <RunAndJobLink run={run} /> },
            { title: 'Status', cell: ({ status }) => <Status status={status} /> },
            { title: 'Kind', cell: kindOf },
            { title: 'Scheduled', cell: (run) => <Time at={run.scheduledAt} /> },
            { title: 'Took', kind: 'number', cell: durationOf },
            { title: 'Files', kind: 'number', cell: (run) => run.startedAt && formatCount(run.fileCount) },
            { title: 'Size', kind: 'number', cell: (run) => run.startedAt && sizeOf(run) },
            { title: 'Why', kind: 'prose', cell: (run) => run.waitingFor?.message ?? run.statusReason },
          ]}
        />
      </div>
    </Page>
  );
}

function filterOf(parameters: URLSearchParams): RunFilter {
  function words<Word extends string>(known: readonly Word[], name: string): Word[] | undefined {
    const found = (parameters.get(name) ?? '').split(',').flatMap((text) => wordIn(known, text) ?? []);
    return found.length > 0 ? found : undefined;
  }
  return {
    job: parameters.get('job'),
    client: parameters.get('client'),
    statuses: words(RUN_STATUSES, 'status'),
    types: words(RUN_TYPES, 'type'),
    levels: words(RUNNABLE_LEVELS, 'level'),
    scheduledFrom: instantIn(parameters.get('from')),
    scheduledBefore: instantIn(parameters.get('before')),
  };
}
