import { asImporter } from '../../import/imports.ts';
import { storeScannedBackup } from '../../import/scan/backups.ts';
import { findKnownBackups, findKnownVolumes } from '../../import/scan/known.ts';
import { linkScannedChains } from '../../import/scan/links.ts';
import { listStorageObjects, openStorageObject } from '../../import/scan/objects.ts';
import { storeScannedVolumes } from '../../import/scan/volumes.ts';
import { SCAN_ENDPOINTS } from '../../protocol/rest/scans.ts';
import { routesFor } from './route.ts';

export const SCAN_ROUTES = routesFor(SCAN_ENDPOINTS, {
  listStorageObjects: ({ ctx }, { params, query }) => listStorageObjects(ctx, params.name, query),
  openStorageObject: ({ ctx }, { params, body }) => openStorageObject(ctx, params.name, body.name),
  checkScan: async ({ ctx }, { body }) => ({
    backups: await findKnownBackups(asImporter(ctx), body.backups),
    volumes: await findKnownVolumes(asImporter(ctx), body.volumes),
  }),
  storeScannedVolumes: ({ ctx }, { params, body }) =>
    storeScannedVolumes(ctx, params.id, body.volumes).then(() => ({})),
  storeScannedBackup: ({ ctx }, { params, body }) => storeScannedBackup(ctx, params.id, body),
  linkScannedChains: ({ ctx }, { params, body }) => linkScannedChains(ctx, params.id, body),
});
