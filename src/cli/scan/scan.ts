import { DirigentError } from '../../errors.ts';
import { batchesOf, IMPORT_ENDPOINTS } from '../../protocol/rest/imports.ts';
import { SCAN_ENDPOINTS, type ScannedLink } from '../../protocol/rest/scans.ts';
import { counted } from '../../quantities.ts';
import { backupTitle, LEVELS } from '../output/backup-title.ts';
import { reportAbsent } from './absent.ts';
import { type Basis, decideBases, isDisplaced, isPresent } from './bases.ts';
import { beginImport, enterBackups, enterSharedVolumes, type Params } from './enter.ts';
import { type Entry, takeInventory } from './inventory.ts';
import { openPlace, type Target } from './places.ts';
import type { Scan, ScanOptions } from './session.ts';
import { triage } from './triage.ts';

export interface ScannedRun {
  /** In the catalog. Null if it is not there, or if a dry run would give it a new one. */
  id: number | null;
  /** On the Volumes. */
  labelledId: number;
  name: string | null;
  job: string | null;
  level: string | null;
  volumes: string[];
  outcome: Entry['outcome'];
  restorable: boolean;
  held: boolean;
  reason: string | null;
}

export interface ScanResult {
  dryRun: boolean;
  backups: ScannedRun[];
  problems: string[];
  warnings: string[];
}

/** Enters into the catalog the whole backups that these Storages hold, and that it lacks. */
export async function scanVolumes(targets: readonly Target[], options: ScanOptions): Promise<ScanResult> {
  const [problems, warnings]: [string[], string[]] = [[], []];
  const scan: Scan = {
    ...options,
    problem: (text) => void problems.push(text),
    warn: (text) => void warnings.push(text),
  };
  // Before hours of reading, this shows that the token may do it.
  await scan.send(SCAN_ENDPOINTS.checkScan, { body: {} });
  const places = [];
  for (const target of targets) places.push(await openPlace(scan, target));
  for (const storage of new Set(places.map(({ storage }) => storage))) await reportAbsent(scan, storage, places);
  const inventory = await takeInventory(scan, places);
  if (inventory.volumes.size + problems.length === 0) {
    throw new DirigentError(
      'NOT_FOUND',
      `There is no Volume in ${places.map(({ location }) => location).join(' or ')}.`,
    );
  }
  await triage(scan, inventory);

  const params = await beginImport(scan, inventory);
  await enterSharedVolumes(scan, params, inventory);
  await enterBackups(scan, params, inventory);
  const bases = decideBases(inventory);
  const held = await link(scan, params, bases);
  if (params) await scan.send(IMPORT_ENDPOINTS.endImport, { params });

  const backups = inventory.entries.map((entry) => report(scan, entry, bases.get(entry), held));
  const inferred = [...bases.values()].filter(({ isInferred, flaw }) => isInferred && !flaw).length;
  if (inferred > 0) {
    const what = `Bareos's labels do not say what a backup builds on, so the order decided for ${counted(inferred, 'backup')}.`;
    scan.warn(`${what} If a Volume with a whole backup was not scanned, their restores lack its changes.`);
  }
  return { dryRun: scan.dryRun, backups, problems, warnings };
}

/** Returns the ids of those that are on hold. */
async function link({ send, holdExpired }: Scan, params: Params, bases: Map<Entry, Basis>): Promise<Set<number>> {
  const held = new Set<number>();
  if (!params) return held;
  const due = [...bases].filter(([entry, basis]) => entry.outcome === 'ENTERED' || isDisplaced(entry, basis));
  // Retention decides by whole Jobs. The sort leaves each backup after its base.
  const jobOf = ([{ backup }]: [Entry, Basis]): string => backup.label?.job ?? '';
  for (const page of batchesOf(due.sort((a, b) => jobOf(a).localeCompare(jobOf(b))))) {
    const links = page.map(([entry, basis]) => linkOf(entry, basis));
    const reply = await send(SCAN_ENDPOINTS.linkScannedChains, { params, body: { links, holdExpired } });
    for (const id of reply.held) held.add(id);
  }
  return held;
}

function linkOf({ id = 0, backup }: Entry, { base, baseId, isInferred, flaw }: Basis): ScannedLink {
  const baseRunId = (base && isPresent(base) ? base.id : baseId) ?? null;
  const builds = `Builds on run ${baseRunId}${isInferred ? ', by the order of the backups on the Volumes' : ''}.`;
  const full = backup.label?.level === 'F' ? 'It is a Full.' : 'The backups that it built on had saved nothing.';
  return { id, baseRunId, chainBroken: flaw !== undefined, levelReason: flaw ?? (baseRunId === null ? full : builds) };
}

function report(scan: Scan, entry: Entry, basis: Basis | undefined, held: ReadonlySet<number>): ScannedRun {
  const { backup, outcome, id, volumes } = entry;
  const reason = entry.reason ?? basis?.flaw ?? null;
  const title = backupTitle(backup);
  if (outcome === 'LEFT_OUT') scan.problem(`${title} is left out. ${reason}`);
  else if (outcome === 'FAILED') scan.warn(`${title} is left out. ${reason}`);
  else if (reason) scan.problem(`${title} cannot be restored. ${reason}`);
  return {
    id: id ?? null,
    labelledId: backup.runId,
    name: backup.runName,
    job: backup.label?.job ?? null,
    level: LEVELS[backup.label?.level ?? ''] ?? null,
    volumes: volumes.map(({ name }) => name),
    outcome,
    restorable: basis !== undefined && !basis.flaw,
    held: held.has(id ?? 0),
    reason,
  };
}
