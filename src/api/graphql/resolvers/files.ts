import { getBootstrap } from '../../../catalog/bootstrap/text.ts';
import { listDirectory } from '../../../catalog/browse/directory.ts';
import { checkClient, findBrowsable, restorePointList } from '../../../catalog/browse/restore-points.ts';
import { searchFiles } from '../../../catalog/browse/search.ts';
import { listVersions } from '../../../catalog/browse/versions.ts';
import { baseNameOf, pathOf } from '../../../catalog/files/entry.ts';
import { listFiles } from '../../../catalog/files/list.ts';
import { displayName } from '../../../catalog/files/names.ts';
import { asDirectory, readPath } from '../../../catalog/files/paths.ts';
import { checkPageSize } from '../../../db/page.ts';
import { areFilesPruned, isRestorable, parseRunId } from '../../../runs/run.ts';
import { rowConnection, toConnection } from '../connections.ts';
import type { Resolvers } from '../types.generated.ts';
import { optionalRunId, runById } from './links.ts';

export const files: Resolvers = {
  Query: {
    restorePoints: async (_, { client, ...args }, context) => {
      await checkClient(context.ctx, 'READ', client);
      return rowConnection(context, restorePointList(args.filter ?? {}), args, { kind: 'client', key: client });
    },
    directory: async (_, args, context) =>
      toConnection(context, await listDirectory(context.ctx, parseRunId(args.runId), args.path, args), args),
    bootstrap: (_, args, { ctx }) => getBootstrap(ctx, { ...args, runId: parseRunId(args.runId) }),
    fileVersions: async (_, args, context) =>
      toConnection(context, await listVersions(context.ctx, args.client, args.path, args), args),
    fileSearch: async (_, { input, ...args }, context) => {
      const runId = optionalRunId(input.runId);
      return toConnection(context, await searchFiles(context.ctx, { ...input, runId }, args), args);
    },
  },

  Client: {
    restorePoints: ({ name }, args, context) =>
      rowConnection(context, restorePointList(args.filter ?? {}), args, { kind: 'client', key: name }),
  },
  Run: {
    restorable: isRestorable,
    browsable: (run, _, context) =>
      context.batched('browsable', run.id, async (ids) => {
        const browsable = await findBrowsable(context.ctx.db, ids);
        return ids.map((id) => browsable.has(id));
      }),
    files: async (run, args, context) => {
      checkPageSize(args);
      const path = args.filter?.directory;
      const directory = path == null ? undefined : asDirectory(readPath('The directory', path));
      const request = { runId: run.id, first: args.first, after: args.after ?? null, directory };
      const { files, hasNextPage } = areFilesPruned(run)
        ? { files: [], hasNextPage: false }
        : await context.batched(`files ${JSON.stringify(args)}`, request, (requests) =>
            listFiles(context.ctx, requests),
          );
      return toConnection(context, { edges: files.map((node) => ({ cursor: node.cursor, node })), hasNextPage }, args);
    },
    filesPruned: areFilesPruned,
  },
  File: {
    path: (file) => displayName(pathOf(file)),
    pathBase64: (file) => pathOf(file).toString('base64'),
    name: (file) => displayName(baseNameOf(file)),
    run: ({ runId }, _, context) => runById(context, runId),
    digest: ({ digest }) => digest?.toString('hex') ?? null,
  },
};
