import fs from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MAX_INTEGER } from '../../protocol/limits.ts';
import { batchesOf, countFiles, IMPORT_ENDPOINTS } from '../../protocol/rest/imports.ts';
import { SCAN_ENDPOINTS, type ScannedBackup } from '../../protocol/rest/scans.ts';
import { describeBackup, describeShared } from './describe.ts';
import { type Entry, type Inventory, isOwn } from './inventory.ts';
import { Unusable } from './lister.ts';
import type { Scan } from './session.ts';
import { readSpool, spoolRecords } from './spool.ts';
import { leftOut } from './triage.ts';

/** The import's. A dry run has none. */
export type Params = { id: number } | undefined;

/** A higher JobId is not kept, as it would leave too few for the runs to come. */
const MAX_KEPT_ID = Math.floor(MAX_INTEGER / 2);
/** A longer number at the end of a Volume's name is a date, and no MediaId. */
const MEDIA_ID = /(?<!\d)\d{4,7}$/;

/** Sets aside the ids on the Volumes, those of what is left out too: it may be mended and scanned again. */
export async function beginImport({ send, dryRun }: Scan, { entries, volumes }: Inventory): Promise<Params> {
  const highest = (ids: number[]): number => ids.reduce((most, id) => (id > most && id <= MAX_KEPT_ID ? id : most), 0);
  const lastJobId = highest(entries.map(({ backup }) => backup.runId));
  const lastMediaId = highest(Array.from(volumes.keys(), (name) => Number(MEDIA_ID.exec(name)?.[0])));
  return dryRun ? undefined : send(IMPORT_ENDPOINTS.openImport, { body: { lastJobId, lastMediaId } });
}

/** Those that the catalog lacks, and those on which it lacks a backup. */
export async function enterSharedVolumes(scan: Scan, params: Params, { entries, volumes }: Inventory): Promise<void> {
  const grown = new Set(entries.flatMap((entry) => (entry.outcome === 'NEW' && !entry.id ? entry.volumes : [])));
  const due = [...volumes.values()].filter((volume) => !isOwn(volume) && (!volume.known || grown.has(volume)));
  for (const { storage, location, configured } of new Set(due.map(({ place }) => place))) {
    if (configured === undefined || configured.replace(/\/+$/, '') === location.replace(/\/+$/, '')) continue;
    scan.warn(
      `A restore looks for the daemon's Volumes in ${configured}, as Storage "${storage}" says. Move them there.`,
    );
  }
  if (!params) return;
  for (const page of batchesOf(due)) {
    await scan.send(SCAN_ENDPOINTS.storeScannedVolumes, { params, body: { volumes: page.map(describeShared) } });
  }
}

/** Reads each NEW backup, and enters it if it is whole. */
export async function enterBackups(scan: Scan, params: Params, { entries, storeAt }: Inventory): Promise<void> {
  const due = entries.filter(({ outcome }) => outcome === 'NEW');
  const directory = await fs.mkdtemp(join(tmpdir(), 'dirigent-scan-'));
  const spool = join(directory, 'records');
  const usedIds = new Set<number>();
  const predictId = ({ id, answer, backup: { runId } }: Entry): number | undefined => {
    if (id !== undefined || !answer?.idFree || runId > MAX_KEPT_ID || usedIds.has(runId)) return id;
    usedIds.add(runId);
    return runId;
  };
  try {
    for (const [place, entry] of due.entries()) {
      scan.show(`Reading backup ${place + 1} of ${due.length}`);
      try {
        const { backup } = entry;
        const contents = await spoolRecords(backup, storeAt, spool, scan.signal);
        const described = backup.label && describeBackup(entry, backup.label, contents);
        entry.id = params && described ? await send(scan, params, described, spool) : predictId(entry);
        entry.outcome = 'ENTERED';
      } catch (error) {
        if (!(error instanceof Unusable)) throw error;
        Object.assign(entry, leftOut(error.message));
      }
    }
  } finally {
    await fs.rm(directory, { recursive: true, force: true });
  }
}

/** Returns its id. The same Volumes give the same batches, so those of an interrupted scan can be passed over. */
async function send(scan: Scan, params: { id: number }, body: ScannedBackup, spool: string): Promise<number> {
  const { id: runId, filesFrom } = await scan.send(SCAN_ENDPOINTS.storeScannedBackup, { params, body });
  let from = 0;
  for await (const item of readSpool(spool)) {
    scan.signal.throwIfAborted();
    if ('object' in item) {
      const objects = [{ ...item.object, runId }];
      await scan.send(IMPORT_ENDPOINTS.storeImportedRestoreObjects, { params, body: { objects } });
      continue;
    }
    if (filesFrom !== null && from >= filesFrom) {
      await scan.send(IMPORT_ENDPOINTS.storeImportedFiles, { params, body: { parts: [{ runId, from, ...item }] } });
    }
    from += countFiles(item);
  }
  return runId;
}
