import { findVolume } from '../../../catalog/volumes/list.ts';
import type { Resolvers } from '../types.generated.ts';
import { named, runsOf, volumesOf } from './links.ts';

export const volumes: Resolvers = {
  Query: {
    volume: async (_, { name }, { ctx }) => (await findVolume(ctx, name)) ?? null,
    volumes: (_, args, context) => volumesOf(context, args),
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
