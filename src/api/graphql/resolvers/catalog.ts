import { findVolume } from '../../../catalog/volumes/list.ts';
import { DirigentError } from '../../../errors.ts';
import type { QueryRunner } from '../../../queries/runner.ts';
import { cannedQueriesOf, getCannedQuery } from '../../../resources/canned-queries.ts';
import type { GraphqlContext } from '../context.ts';
import type { Resolvers } from '../types.generated.ts';
import { named, runsOf, volumesOf } from './links.ts';

const MAX_QUERIES = 10;

export const catalog: Resolvers = {
  Query: {
    volume: async (_, { name }, { ctx }) => (await findVolume(ctx, name)) ?? null,
    volumes: (_, args, context) => volumesOf(context, args),
    cannedQueries: async (_, __, context) => cannedQueriesOf(context.ctx.actor, await context.configuration()),
    cannedQueryResult: async (_, { number, answers }, context) =>
      counted(context).runCanned(getCannedQuery(context.ctx.actor, await context.configuration(), number), answers),
    sqlResult: (_, { sql }, context) => counted(context).runSql(sql),
  },
  Mutation: {
    addVolume: async (_, { input }, { ctx }) => (await import('./changing.ts')).addVolume(ctx, input),
    updateVolume: async (_, { name, input }, { ctx }) => {
      const retentionSeconds = input.retentionSeconds == null ? input.retentionSeconds : Number(input.retentionSeconds);
      return (await import('./changing.ts')).updateVolume(ctx, name, { ...input, retentionSeconds });
    },
  },

  Volume: {
    blockCount: (volume) => volume.blocks,
    jobCount: (volume) => volume.jobs,
    fileCount: (volume) => volume.files,
    mountCount: (volume) => volume.mounts,
    errorCount: (volume) => volume.errors,
    poolName: (volume) => volume.pool,
    pool: (volume, _, context) => named(context, 'Pool', volume.pool),
    storageName: (volume) => volume.storage,
    storage: (volume, _, context) => named(context, 'Storage', volume.storage),
    runs: (volume, args, context) => runsOf(context, args, { kind: 'volume', key: volume.id }),
  },
};

/** Each query takes a connection of its own, and its result may fill a reply. */
function counted(context: GraphqlContext): QueryRunner {
  if (++context.queryCount > MAX_QUERIES)
    throw new DirigentError('TOO_LARGE', `A request may run ${MAX_QUERIES} queries.`);
  return context.queriesFor(context.ctx.actor);
}
