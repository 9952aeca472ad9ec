import { addVolume } from '../../catalog/volumes/add.ts';
import { getVolume, type Volume, volumeList } from '../../catalog/volumes/list.ts';
import { updateVolume } from '../../catalog/volumes/update.ts';
import { readPage } from '../../db/page.ts';
import { VOLUME_ENDPOINTS, type VolumeJson } from '../../protocol/rest/volumes.ts';
import { pageJson, routesFor } from './route.ts';

export const VOLUME_ROUTES = routesFor(VOLUME_ENDPOINTS, {
  listVolumes: async ({ ctx }, { query }) =>
    pageJson(
      await readPage(ctx, volumeList({ ...query, statuses: query.status && [query.status] }), query),
      volumeJson,
    ),
  addVolume: async ({ ctx }, { body }) => volumeJson(await addVolume(ctx, body)),
  getVolume: async ({ ctx }, { params }) => volumeJson(await getVolume(ctx, params.name)),
  updateVolume: async ({ ctx }, { params, body }) => volumeJson(await updateVolume(ctx, params.name, body)),
});

function volumeJson(volume: Volume): VolumeJson {
  const { id, name, status, enabled, pool, storage, mediaType, location, slot, inChanger, deleteError } = volume;
  const { bytes, blocks, jobs, files, mounts, errors, recycle, recycleCount, retentionSeconds } = volume;
  return {
    ...{ id, name, status, enabled, pool, storage, mediaType, location, slot, inChanger, deleteError },
    ...{ bytes, blocks, jobs, files, mounts, errors, recycle, recycleCount, retentionSeconds },
    firstWrittenAt: volume.firstWrittenAt?.toISOString() ?? null,
    lastWrittenAt: volume.lastWrittenAt?.toISOString() ?? null,
  };
}
