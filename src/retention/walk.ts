import { type Expression, type SqlBool, sql } from 'kysely';
import type { Database } from '../db/connect.ts';
import { decideRuns, decideVolume, type RunDecision, type VolumeDecision } from './decide.ts';
import { IS_UNKEPT, readRunFacts, readVolumeFacts, type VolumeFacts } from './facts.ts';
import type { Policy, Selection } from './policy.ts';

// Goes through the catalog in parts of bounded size.

/** Runs are decided a group of whole Jobs at a time. A group has about this many, unless one Job has more. */
const GROUP_RUNS = 5000;
const BATCH_VOLUMES = 500;

/** A condition on `runs` or `volumes`. */
export function selectedBy({ client, pool }: Selection, clientColumn = 'client'): Expression<SqlBool> {
  const ofClient = client == null ? true : sql`${sql.ref(clientColumn)} = ${client}`;
  return sql`${ofClient} and ${pool == null ? true : sql`pool = ${pool}`}`;
}

/** The Jobs that have runs which meet the condition, in the order of their names. */
export async function* jobGroups(
  db: Database,
  after: string,
  condition: Expression<SqlBool>,
): AsyncGenerator<string[]> {
  for (let last: string | undefined = after; last !== undefined; ) {
    const { rows }: { rows: { job: string }[] } = await sql<{ job: string }>`
      select distinct job
      from (select job from runs where job > ${last} and ${condition} order by job limit ${GROUP_RUNS}) as run
      order by job`.execute(db);
    last = rows.at(-1)?.job;
    if (rows.length > 0) yield rows.map(({ job }) => job);
  }
}

/** Volumes that no run keeps, as they stand, by id. With `onlyUnused`, those that not even a failed run is on. */
export async function* volumeBatches(
  db: Database,
  policy: Policy,
  after: number,
  onlyUnused: boolean,
): AsyncGenerator<VolumeDecision[]> {
  const unused = onlyUnused ? sql`not exists (select from volume_spans where volume_id = volumes.id)` : IS_UNKEPT;
  for (let last: number | undefined = after; last !== undefined; ) {
    const condition = sql<boolean>`id > ${last}::bigint and ${selectedBy(policy, 'writer_client')} and ${unused}`;
    const volumes: VolumeFacts[] = await readVolumeFacts(db, condition, BATCH_VOLUMES);
    last = volumes.at(-1)?.id;
    if (volumes.length > 0) yield volumes.map((volume) => ({ volume, ...decideVolume(volume, policy, () => false) }));
  }
}

/**
 * What becomes of the Volumes of these runs, once the runs have gone that the prune would take. A Volume that Jobs
 * share comes with its first run alone. `removedByJob` spares deciding the other Jobs twice.
 */
export async function foreseeVolumes(
  db: Database,
  policy: Policy,
  runs: readonly RunDecision[],
  removedByJob: Map<string, Set<number>>,
): Promise<VolumeDecision[]> {
  const given = new Map(runs.map(({ run, action }) => [run.id, action]));
  const condition = sql<boolean>`${selectedBy(policy, 'writer_client')}
    and id = any(array(select volume_id from volume_spans where run_id = any(${[...given.keys()]})))`;

  const decisions: VolumeDecision[] = [];
  for (const volume of await readVolumeFacts(db, condition)) {
    if (!given.has(volume.runs[0]?.id ?? 0)) continue;
    const removed = new Set<number>();
    for (const { id, job, dispensable } of volume.runs) {
      if (dispensable) continue;
      if (!given.has(id) && !removedByJob.has(job)) removedByJob.set(job, await findRemoved(db, policy, job));
      if (given.has(id) ? given.get(id) !== 'REMOVE' : !removedByJob.get(job)?.has(id)) break;
      removed.add(id);
    }
    decisions.push({ volume, ...decideVolume(volume, policy, (id) => removed.has(id)) });
  }
  return decisions;
}

async function findRemoved(db: Database, policy: Policy, job: string): Promise<Set<number>> {
  const decisions = decideRuns(await readRunFacts(db, [job]), policy);
  return new Set(decisions.filter(({ action }) => action === 'REMOVE').map(({ run }) => run.id));
}
