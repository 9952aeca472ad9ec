import { type Expression, type Selectable, type SqlBool, sql } from 'kysely';
import type { Database } from '../../db/connect.ts';
import type { VolumeGrants } from '../../db/tables.generated.ts';
import { IS_IMPORTING } from '../../retention/policy.ts';
import type { Volume } from '../volumes/list.ts';

export interface Grant extends Selectable<VolumeGrants> {
  /** The run's. */
  storage: string | null;
}

/** A Volume behind a Storage daemon, with all that decides who may have it. */
export interface Stocked extends Volume {
  grants: Grant[];
  holdsRuns: boolean;
  /** An import that has not ended may yet bring runs that are on it. */
  importing: boolean;
}

/** What this returns stays true only under the `volumes` lock. */
export function readStock(db: Database, condition: Expression<SqlBool>): Promise<Stocked[]> {
  return db
    .selectFrom('volumes')
    .selectAll()
    .select([
      sql<Grant[]>`(
        select coalesce(json_agg(json_build_object(
          'runId', run_id, 'volumeId', volume_id, 'state', state, 'choice', choice, 'storage', runs.storage)), '[]')
        from volume_grants join runs on runs.id = run_id where volume_id = volumes.id)`.as('grants'),
      sql<boolean>`exists (select from volume_spans where volume_id = volumes.id)`.as('holdsRuns'),
      sql<boolean>`imported_at is not null and ${IS_IMPORTING}`.as('importing'),
    ])
    .where('location', 'is', null)
    .where(condition)
    .orderBy('id')
    .execute();
}

export async function findStocked(db: Database, name: string): Promise<Stocked | undefined> {
  return (await readStock(db, sql`name = ${name}`))[0];
}

/** Those that Maximum Volumes counts. The files engine's are capped by their size instead. */
export async function countShared(db: Database, pool: string): Promise<number> {
  const { count } = await db
    .selectFrom('volumes')
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .where('pool', '=', pool)
    .where('location', 'is', null)
    .executeTakeFirstOrThrow();
  return count;
}

export function grantOf({ grants }: Stocked, runId: number): Grant | undefined {
  return grants.find((grant) => grant.runId === runId);
}
