import { batchesOf } from '../../protocol/rest/imports.ts';
import { MAX_SCANNED_SPANS, SCAN_ENDPOINTS } from '../../protocol/rest/scans.ts';
import { compareSessions } from '../../volume/offline/kept-bootstraps.ts';
import { LEVELS } from '../output/backup-title.ts';
import { type Entry, type FoundVolume, type Inventory, isOwn } from './inventory.ts';
import type { Scan } from './session.ts';

type Verdict = Pick<Entry, 'outcome' | 'id' | 'reason'>;

/** Asks the catalog what it has already, and leaves NEW only the backups that are to be read and entered. */
export async function triage({ send }: Scan, { entries, volumes }: Inventory): Promise<void> {
  for (const page of batchesOf([...volumes.values()])) {
    const reply = await send(SCAN_ENDPOINTS.checkScan, { body: { volumes: page.map(({ name }) => name) } });
    for (const [place, volume] of page.entries()) volume.known = reply.volumes[place];
  }
  const labelled = entries.flatMap((entry) => (entry.backup.label ? { entry, ...entry.backup.label } : []));
  // The server reads all the backups of each Job that a page has.
  for (const page of batchesOf(labelled.sort((a, b) => a.job.localeCompare(b.job)))) {
    const backups = page.map(({ runId, runName, job, baseMark }) => ({ id: runId, name: runName, job, baseMark }));
    const reply = await send(SCAN_ENDPOINTS.checkScan, { body: { backups } });
    for (const [place, { entry }] of page.entries()) entry.answer = reply.backups[place];
  }

  const names = new Set<string | null>();
  for (const entry of entries) {
    Object.assign(entry, decideEntry(entry));
    if (entry.outcome !== 'NEW') continue;
    // A copy that Bareos made has its original's labels.
    if (names.has(entry.backup.runName))
      Object.assign(entry, leftOut('Another backup on these Volumes has its name, so it may be a copy'));
    names.add(entry.backup.runName);
  }
}

function decideEntry({ backup, volumes, answer }: Entry): Verdict {
  const { label, session, gaps = [] } = backup;
  const run = answer?.run;
  if (label?.end?.isGood === false) return { outcome: 'FAILED', reason: 'The label at its end says that it failed.' };
  if (run?.state === 'UNUSABLE') {
    return {
      outcome: 'FAILED',
      reason: `The catalog has it as run ${run.id}, which cannot be restored or is under way.`,
    };
  }
  if (run?.session && compareSessions(run.session, session) !== 0) return leftOut(`Its name is that of run ${run.id}`);
  if (run?.state === 'PRUNED') return { outcome: 'PRUNED' };
  if (!label || gaps.length > 0) return leftOut(`It is not whole: ${gaps.join('; ')}`);
  if (run?.state === 'GOOD') return { outcome: 'KNOWN', id: run.id };
  if (run) return { outcome: 'NEW', id: run.id };

  if (label.type !== 'B') return leftOut(`It is of type "${label.type}", and only backups are entered`);
  if (!LEVELS[label.level]) return leftOut(`Its level is "${label.level}", which a scan cannot place in a chain`);
  if (volumes.length > MAX_SCANNED_SPANS) return leftOut(`It has more than ${MAX_SCANNED_SPANS} Volumes`);
  const clash = volumes.find(clashes);
  if (clash) {
    const advice = 'Scan into a catalog that has made no backups, such as that of a new `serve --no-config`';
    return leftOut(`The catalog has a Volume named "${clash.name}" with other backups on it. ${advice}`);
  }
  const own = volumes.filter(isOwn);
  // Its history has gone too, and the Volume waits for its turn.
  if (own.some(({ known }) => known)) return { outcome: 'PRUNED' };
  const isTogether = own.length === volumes.length && own.every(({ place }) => place === own[0]?.place);
  return own.length === 0 || isTogether ? { outcome: 'NEW' } : leftOut('Its Volumes are not in one place');
}

/** The catalog's Volume of this name is another, or this one as it was before it was recycled. */
function clashes(volume: FoundVolume): boolean {
  const { known, backups } = volume;
  if (!known) return false;
  const { shared, holds } = known;
  const isHere = holds === null || backups.some(({ session }) => compareSessions(session, holds) === 0);
  return shared === isOwn(volume) || !isHere;
}

export function leftOut(reason: string): Verdict {
  return { outcome: 'LEFT_OUT', reason: `${reason}.` };
}
