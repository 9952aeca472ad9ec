import { DirigentError } from '../../errors.ts';
import type { Reply } from '../../protocol/endpoint.ts';
import { MAX_INTEGER } from '../../protocol/limits.ts';
import { batchesOf, type Comparison, countFiles, IMPORT_ENDPOINTS } from '../../protocol/rest/imports.ts';
import { sendWhileReading, splitByBytes } from './batches.ts';
import { compare } from './compare.ts';
import { readFiles } from './files.ts';
import { openJobRows } from './job-rows.ts';
import { type Reading, readJobs } from './jobs.ts';
import { readLogs } from './logs.ts';
import { readCounters, readFileSets, readResources } from './resources.ts';
import { sendRestoreObjects } from './restore-objects.ts';
import type { ImportOptions, Session } from './session.ts';
import { withSource } from './source.ts';
import { survey } from './survey.ts';
import { DEFAULT_ZONE, zoneNamed } from './times.ts';
import { readVolumes } from './volumes.ts';

const MAX_BROKEN_WARNINGS = 10;

export interface ImportResult extends Comparison {
  schema: number;
  /** What this import has stored that was not there before. */
  added: { jobs: number; files: number };
  /** Jobs that Bareos has not finished, which are left for a later import. */
  unfinished: number;
  /** Imported backups that ended well, and cannot be restored. */
  unrestorable: number;
}

type Params = { id: number };

export function importCatalog(url: string, options: ImportOptions): Promise<ImportResult> {
  return withSource(url, async (source) => {
    options.show({ step: 'Checking' });
    const session = {
      ...options,
      source,
      zone: zoneNamed(options.timeZone ?? DEFAULT_ZONE),
      jobRows: await openJobRows(source),
    };
    const { rows, unfinished, isZoneRight, ...last } = await survey(session);
    const [lastJobId, lastMediaId] = [last.lastJobId + options.spareIds, last.lastMediaId + options.spareIds];
    if (Math.max(lastJobId, lastMediaId) >= MAX_INTEGER) {
      throw new DirigentError('BAD_INPUT', `That would leave Dirigent no ids of its own: they end at ${MAX_INTEGER}.`);
    }

    const params = await session.send(IMPORT_ENDPOINTS.openImport, { body: { lastJobId, lastMediaId } });
    const fileSetIds = await sendResources(session, params);
    await sendVolumes(session, params);
    const added = await sendJobs(session, params, { zone: session.zone, isZoneRight, fileSetIds }, rows);
    await sendRestoreObjects(session, params);
    options.show({ step: 'Comparing' });
    const unrestorable = await linkChains(session, params);
    const comparison = await compare(session);
    await session.send(IMPORT_ENDPOINTS.endImport, { params });
    return { schema: source.schema, added, unfinished, unrestorable, ...comparison };
  });
}

/** Returns our id for each FileSetId. */
async function sendResources({ source, zone, send }: Session, params: Params): Promise<Map<number, number>> {
  // Old catalogs have several rows for one Storage.
  const all = (await readResources(source)).toReversed();
  const distinct = [...new Map(all.map((resource) => [`${resource.kind} ${resource.name}`, resource])).values()];
  for (const resources of batchesOf(distinct.sort((a, b) => a.id - b.id))) {
    await send(IMPORT_ENDPOINTS.storeImportedResources, { params, body: { resources } });
  }
  for (const counters of batchesOf(await readCounters(source))) {
    await send(IMPORT_ENDPOINTS.storeImportedResources, { params, body: { counters } });
  }
  const ids = new Map<number, number>();
  for await (const page of readFileSets(source, zone)) {
    for (const fileSets of splitByBytes(page)) {
      const { fileSetIds } = await send(IMPORT_ENDPOINTS.storeImportedResources, { params, body: { fileSets } });
      for (const [place, id] of fileSetIds.entries()) ids.set(fileSets[place]?.id ?? 0, id);
    }
  }
  return ids;
}

async function sendVolumes({ source, zone, send, warn }: Session, params: Params): Promise<void> {
  await sendWhileReading(readVolumes(source, zone), async (page) => {
    for (const volumes of splitByBytes(page)) {
      const { warnings } = await send(IMPORT_ENDPOINTS.storeImportedVolumes, { params, body: { volumes } });
      for (const warning of warnings) warn(warning);
    }
  });
}

async function sendJobs(
  { source, jobRows, send, show }: Session,
  params: Params,
  reading: Reading,
  totalRows: number,
): Promise<ImportResult['added']> {
  const added = { jobs: 0, files: 0 };
  let doneRows = 0;
  const advance = (rows: number): void => {
    doneRows += rows;
    show({ step: 'Importing', fraction: doneRows / totalRows, ...added });
  };
  for await (const rows of jobRows()) {
    for (const jobs of splitByBytes(await readJobs(source, rows, reading))) {
      const wanted = await send(IMPORT_ENDPOINTS.storeImportedJobs, { params, body: { jobs } });
      added.jobs += wanted.added;
      const stored = new Map(wanted.files.map(({ runId, from }) => [runId, from]));
      advance(jobs.reduce((sum, { id, run }) => sum + 1 + (stored.get(id) ?? run?.fileRecords ?? 0), 0));
      await sendWhileReading(readLogs(source, wanted.logs, reading.zone), (parts) =>
        send(IMPORT_ENDPOINTS.storeImportedLogs, { params, body: { parts } }),
      );
      await sendWhileReading(readFiles(source, wanted.files), async (parts) => {
        await send(IMPORT_ENDPOINTS.storeImportedFiles, { params, body: { parts } });
        const files = parts.reduce((sum, part) => sum + countFiles(part), 0);
        added.files += files;
        advance(files);
      });
    }
  }
  return added;
}

/** Returns how many backups cannot be restored. */
async function linkChains({ send, warn }: Session, params: Params): Promise<number> {
  let broken = 0;
  let after: string | null = null;
  do {
    const reply: Reply<typeof IMPORT_ENDPOINTS.linkImportedChains> = await send(IMPORT_ENDPOINTS.linkImportedChains, {
      params,
      body: { after },
    });
    for (const warning of reply.warnings.slice(0, Math.max(MAX_BROKEN_WARNINGS - broken, 0))) warn(warning);
    broken += reply.broken;
    after = reply.next;
  } while (after !== null);
  return broken;
}
