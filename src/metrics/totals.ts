import { sql } from 'kysely';
import type { Database } from '../db/connect.ts';
import { remember } from '../remember.ts';
import { type Configuration, resourcesOf } from '../resources/configuration.ts';
import { counter, type Metric, type Sample } from './exposition.ts';

// Each run's end appends a row to run_totals, in src/runs/end/end.ts.

interface Totals {
  runs: Record<string, number>;
  files: bigint;
  bytes: bigint;
}

/** Makes the totals shorter to read, and changes none. Racing calls take different rows. */
export async function mergeTotals(db: Database): Promise<void> {
  await sql`
    with taken as (
      delete from run_totals where ctid = any(array(
        select ctid from run_totals
        where exists (select from run_totals where not merged) and job in (select job from run_totals where not merged)
        for update skip locked))
      returning *
    )
    insert into run_totals (job, status, runs, files, bytes, merged)
    select job, status, sum(runs), sum(files), sum(bytes), true from taken group by job, status`.execute(db);
}

export async function totalMetrics(db: Database, config: Configuration | undefined): Promise<Metric[]> {
  const { rows } = await sql<{ job: string; status: string; runs: number; files: string; bytes: string }>`
    select job, status, sum(runs)::bigint as runs, sum(files) as files, sum(bytes) as bytes
    from run_totals group by job, status order by job, status`.execute(db);
  const jobs = new Map<string, Totals>();
  // From 0, or increase() would not see a Job's first failure.
  const totalsOf = (job: string): Totals =>
    remember(jobs, job, () => ({ runs: { OK: 0, WARNING: 0, ERROR: 0, CANCELED: 0 }, files: 0n, bytes: 0n }));
  for (const { name } of resourcesOf(config, 'Job')) totalsOf(name);
  for (const { job, status, runs, files, bytes } of rows) {
    const totals = totalsOf(job);
    totals.runs[status] = runs;
    totals.files += BigInt(files);
    totals.bytes += BigInt(bytes);
  }

  const perJob = (key: 'files' | 'bytes'): Sample[] =>
    [...jobs].map(([job, totals]) => [{ job_name: job }, totals[key]]);
  const ends = [...jobs].flatMap(([job, { runs }]) =>
    Object.entries(runs).map(([status, count]): Sample => [{ job_name: job, status }, count]),
  );
  return [
    counter('runs_ended', 'Runs that have ended, by their final status.', ends),
    counter('run_files', 'Files that ended runs wrote, whatever their status.', perJob('files')),
    counter('run_bytes', 'Bytes that ended runs wrote, whatever their status.', perJob('bytes')),
  ];
}
