import { getBootstrap } from '../../catalog/bootstrap/text.ts';
import { listDirectory } from '../../catalog/browse/directory.ts';
import { checkClient, findBrowsable, restorePointList } from '../../catalog/browse/restore-points.ts';
import { searchFiles } from '../../catalog/browse/search.ts';
import { listVersions } from '../../catalog/browse/versions.ts';
import { baseNameOf, type FileEntry, pathOf } from '../../catalog/files/entry.ts';
import { displayName } from '../../catalog/files/names.ts';
import { readPage } from '../../db/page.ts';
import { FILE_ENDPOINTS, type FileJson } from '../../protocol/rest/files.ts';
import { pageJson, routesFor } from './route.ts';
import { runJson } from './runs.ts';

export const FILE_ROUTES = routesFor(FILE_ENDPOINTS, {
  listRestorePoints: async ({ ctx }, { params, query }) => {
    await checkClient(ctx, 'READ', params.name);
    const page = await readPage(ctx, restorePointList(query), query, params.name);
    const browsable = await findBrowsable(
      ctx.db,
      page.edges.map(({ node }) => node.id),
    );
    return pageJson(page, (run) => ({ ...runJson(ctx, run), browsable: browsable.has(run.id) }));
  },
  listDirectory: async ({ ctx }, { params, query }) =>
    pageJson(await listDirectory(ctx, params.id, query.path, query), fileJson),
  getBootstrap: ({ ctx }, { params, query }) =>
    getBootstrap(ctx, { runId: params.id, single: query.single === 'true' }),
  chooseBootstrap: ({ ctx }, { params, body }) => getBootstrap(ctx, { runId: params.id, ...body }),
  listFileVersions: async ({ ctx }, { params, query }) =>
    pageJson(await listVersions(ctx, params.name, query.path, query), fileJson),
  searchFiles: async ({ ctx }, { query }) => pageJson(await searchFiles(ctx, query, query), fileJson),
});

function fileJson(file: FileEntry): FileJson {
  const { runId, deleted, type, mode, uid, gid } = file;
  return {
    path: displayName(pathOf(file)),
    name: displayName(baseNameOf(file)),
    runId,
    deleted,
    type,
    size: Number(file.size),
    mode,
    uid,
    gid,
    modifiedAt: file.modifiedAt?.toISOString() ?? null,
    digest: file.digest?.toString('hex') ?? null,
  };
}
