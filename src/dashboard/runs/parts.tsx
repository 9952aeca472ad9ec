import type { ReactNode } from 'react';
import { counted, formatBytes } from '../../quantities.ts';
import type { RunSummaryFragment } from '../api/operations.generated.ts';
import { formatDuration, sentenceOf } from '../format.ts';
import { hrefOf } from '../router.ts';

export function RunLink({ run, children }: { run: { id: string }; children?: ReactNode }): ReactNode {
  return <a href={hrefOf(['runs', run.id])}>{children ?? `Run ${run.id}`}</a>;
}

export function RunAndJobLink({ run }: { run: { id: string; jobName: string } }): ReactNode {
  return <RunLink run={run}>{`${run.id} ${run.jobName}`}</RunLink>;
}

export function JobLink({ name }: { name: string }): ReactNode {
  return <a href={hrefOf(['runs'], { job: name })}>{name}</a>;
}

export function kindOf({ type, level }: Pick<RunSummaryFragment, 'type' | 'level'>): string {
  if (type === 'VERIFY' && level) return `Verify ${sentenceOf(level).toLowerCase()}`;
  return sentenceOf(type === 'BACKUP' && level ? level : type);
}

export function isUnfinished({ status }: Pick<RunSummaryFragment, 'status'>): boolean {
  return status === 'QUEUED' || status === 'RUNNING';
}

/** A Verify writes nothing, so what it read is what tells its size. */
export function sizeOf({ type, bytes, readBytes }: RunSummaryFragment): string {
  return formatBytes(Number(type === 'VERIFY' ? readBytes : bytes));
}

export function durationOf({ startedAt, endedAt }: RunSummaryFragment): string | null {
  return startedAt && formatDuration(((endedAt ? Date.parse(endedAt) : Date.now()) - Date.parse(startedAt)) / 1000);
}

export function Progress({ run }: { run: RunSummaryFragment }): ReactNode {
  const { id, fraction, fileCount, bytesPerSecond } = run;
  const figures = [
    fraction !== null && `${Math.floor(fraction * 100)}%`,
    counted(Number(fileCount), 'file'),
    sizeOf(run),
    bytesPerSecond && `${formatBytes(Number(bytesPerSecond))}/s`,
    durationOf(run),
  ];
  return (
    <div className="progress">
      <progress aria-label={`Progress of run ${id}`} value={fraction ?? undefined} />
      <span className="muted">{figures.filter(Boolean).join(' · ')}</span>
    </div>
  );
}
