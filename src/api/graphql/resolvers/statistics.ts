import { runStatistics } from '../../../statistics/runs.ts';
import { spaceInUse, spaceTrend } from '../../../statistics/space.ts';
import { toConnection } from '../connections.ts';
import type { Resolvers } from '../types.generated.ts';

export const statistics: Resolvers = {
  Query: {
    runStatistics: async (_, args, context) => toConnection(context, await runStatistics(context.ctx, args), args),
    spaceInUse: async (_, args, context) => toConnection(context, await spaceInUse(context.ctx, args), args),
    spaceTrend: async (_, args, context) => toConnection(context, await spaceTrend(context.ctx, args), args),
  },

  RunStatistics: {
    clientName: (row) => row.client ?? null,
    jobName: (row) => row.job ?? null,
    poolName: (row) => row.pool ?? null,
  },
  Space: {
    clientName: (space) => space.client ?? null,
    poolName: (space) => space.pool ?? null,
  },
};
