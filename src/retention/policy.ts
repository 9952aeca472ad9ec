import { type RawBuilder, sql } from 'kysely';
import { LIMIT_DIRECTIVES } from '../catalog/shared-volumes/limits.ts';
import type { Settings } from '../config/resource.ts';
import type { Context } from '../context.ts';
import type { Database } from '../db/connect.ts';
import { DirigentError } from '../errors.ts';
import type { PruneScope } from '../protocol/vocabulary.ts';
import { type Configuration, resourcesOf } from '../resources/configuration.ts';
import { findConfiguration } from '../resources/load.ts';

/** Every directive that has a say in retention. */
export const RETENTION_DIRECTIVES = {
  Client: ['FileRetention', 'JobRetention', 'AutoPrune'],
  Pool: [
    'FileRetention',
    'JobRetention',
    'VolumeRetention',
    'AutoPrune',
    'Recycle',
    'PoolType',
    'RecyclePool',
    'MaximumVolumes',
    'ActionOnPurge',
    ...LIMIT_DIRECTIVES,
  ],
  Job: ['PruneFiles', 'PruneJobs', 'PruneVolumes'],
} as const;

type Rules<Kind extends keyof typeof RETENTION_DIRECTIVES> = ReadonlyMap<
  string | null,
  Partial<Pick<Settings<Kind>, (typeof RETENTION_DIRECTIVES)[Kind][number] & keyof Settings<Kind>>>
>;

/** What a prune is asked to look at. */
export interface Selection {
  scope: PruneScope;
  /** Leave alone what Auto Prune and the Jobs' Prune directives do not cover, as the daily prune does. */
  automatic: boolean;
  client?: string | null;
  pool?: string | null;
}

/** All that a decision depends on, besides the runs and Volumes themselves. */
export interface Policy extends Selection {
  now: Date;
  revision: number;
  /** How often Volumes had been changed by hand. */
  volumeEdits: number;
  clients: Rules<'Client'>;
  pools: Rules<'Pool'>;
  jobs: Rules<'Job'>;
  /** Pools that a Job with Prune Volumes writes to. */
  prunedPools: ReadonlySet<string | undefined>;
  importing: boolean;
}

export const IS_IMPORTING = sql<boolean>`exists (select from imports where ended_at is null)`;
export const VOLUME_EDITS = sql<number>`(select count from volume_edits)`;

/** A Client or Pool that the configuration lacks goes by the last settings that it had. */
export async function readPolicy({ db, clock }: Context, config: Configuration, selection: Selection): Promise<Policy> {
  const rulesOf = <Kind extends 'Client' | 'Pool'>(kind: Kind, former: [string, object][]): Rules<Kind> =>
    new Map([...former, ...resourcesOf(config, kind).map(({ name, settings }): [string, object] => [name, settings])]);
  const former = (table: string, kind: 'Client' | 'Pool'): RawBuilder<[string, object][]> => sql`(
    select coalesce(json_agg(json_build_array(name, settings)), '[]') from ${sql.table(table)}
    where name not in (select unnest(${resourcesOf(config, kind).map(({ name }) => name)}::text[])))`;
  const { clients, pools, importing, volumeEdits } = await db
    .selectNoFrom([
      former('clients', 'Client').as('clients'),
      former('pools', 'Pool').as('pools'),
      IS_IMPORTING.as('importing'),
      VOLUME_EDITS.as('volumeEdits'),
    ])
    .executeTakeFirstOrThrow();

  const jobs = resourcesOf(config, 'Job');
  const prunedPools = jobs.flatMap(({ settings }) =>
    settings.PruneVolumes
      ? [settings.Pool, settings.FullBackupPool, settings.DifferentialBackupPool, settings.IncrementalBackupPool]
      : [],
  );
  const { scope, automatic, client, pool } = selection;
  return {
    scope,
    automatic,
    client,
    pool,
    now: clock(),
    revision: config.revision.number,
    volumeEdits,
    clients: rulesOf('Client', clients),
    pools: rulesOf('Pool', pools),
    jobs: new Map(jobs.map(({ name, settings }) => [name, settings])),
    prunedPools: new Set(prunedPools),
    importing,
  };
}

/** With no configuration, nobody has said how long to keep anything. */
export async function findPolicy(ctx: Context, selection: Selection): Promise<Policy | undefined> {
  const config = await findConfiguration(ctx);
  return config && readPolicy(ctx, config, selection);
}

export function covers({ scope }: Selection, part: PruneScope): boolean {
  return scope === 'ALL' || scope === part;
}

export function selects(
  selection: Selection,
  { client, pool }: { client: string | null; pool: string | null },
): boolean {
  return (selection.client ?? client) === client && (selection.pool ?? pool) === pool;
}

/** A misspelt name would otherwise look like a prune that found nothing to do. */
export async function checkSelection(db: Database, { scope, client, pool }: Selection): Promise<void> {
  for (const [kind, table, name] of [
    ['Client', 'clients', client],
    ['Pool', 'pools', pool],
  ] as const) {
    if (name == null) continue;
    if (scope === 'STATS') throw new DirigentError('BAD_INPUT', `Statistics are pruned as a whole, not by ${kind}.`);
    const known = await db.selectFrom(table).select('id').where('name', '=', name).executeTakeFirst();
    if (!known) throw new DirigentError('NOT_FOUND', `The catalog has no ${kind} named "${name}".`);
  }
}
