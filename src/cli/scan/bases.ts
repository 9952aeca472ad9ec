import { remember } from '../../remember.ts';
import { markOf } from '../../volume/base-mark.ts';
import { compareSessions } from '../../volume/offline/kept-bootstraps.ts';
import type { SessionLabel } from '../../volume/read/session-label.ts';
import { isFull } from './describe.ts';
import { type Entry, type Inventory, isOwn } from './inventory.ts';

/** What a backup builds on: one on these Volumes, or else a run that the catalog has. With neither, it is a Full. */
export interface Basis {
  base?: Entry;
  baseId?: number;
  /** Bareos's Director leaves no mark, so this is by the order of the backups. */
  isInferred?: boolean;
  /** Why its chain is not whole. */
  flaw?: string;
}

/** For each backup that is in the catalog now, each after its base. */
export function decideBases(inventory: Inventory): Map<Entry, Basis> {
  const found = findBases(inventory);
  const decided = new Map<Entry, Basis>();
  for (const tip of inventory.entries) {
    const path = new Set<Entry>();
    for (let entry: Entry | undefined = tip; entry && isPresent(entry); entry = found.get(entry)?.base) {
      if (decided.has(entry) || path.has(entry)) break;
      path.add(entry);
    }
    for (const entry of [...path].reverse()) {
      const basis = found.get(entry) ?? {};
      const { base } = basis;
      if (entry.outcome === 'KNOWN' && !isDisplaced(entry, basis)) decided.set(entry, {});
      else if (!base || (decided.has(base) && !decided.get(base)?.flaw)) decided.set(entry, basis);
      else decided.set(entry, { ...basis, flaw: `It builds on ${titleOf(base)}, which cannot be restored.` });
    }
  }
  return decided;
}

export function isPresent({ outcome }: Entry): boolean {
  return outcome === 'ENTERED' || outcome === 'KNOWN';
}

/** An earlier scan went by the order without a backup that has turned up since. */
export function isDisplaced({ answer }: Entry, { base, isInferred }: Basis): boolean {
  return Boolean(answer?.run?.scanned && isInferred && base?.outcome === 'ENTERED');
}

function titleOf({ backup }: Entry): string {
  return backup.runName ?? `session ${backup.session.id}`;
}

function findBases(inventory: Inventory): Map<Entry, Basis> {
  const { entries } = inventory;
  const byMark = new Map(entries.map((entry) => [`${markOf(entry.backup.session)} ${entry.backup.label?.job}`, entry]));
  const doubt = doubtsOf(inventory);
  const lineages = new Map<string, Entry[]>();
  const bases = new Map<Entry, Basis>();
  for (const entry of entries) {
    const { label } = entry.backup;
    if (!label || label.end?.isGood === false) continue;
    const earlier = remember(
      lineages,
      JSON.stringify([label.job, label.client, label.fileSet, label.digest]),
      () => [],
    );
    if (!isFull(label)) {
      const marked = byMark.get(`${label.baseMark} ${label.job}`);
      bases.set(entry, label.baseMark ? followMark(entry, marked) : inferBase(entry, label, earlier, doubt));
    }
    earlier.push(entry);
  }
  return bases;
}

function followMark({ answer }: Entry, base: Entry | undefined): Basis {
  if (base && isPresent(base)) return { base };
  if (answer?.baseId) return { baseId: answer.baseId };
  return base ? { base } : { flaw: 'The backup that it builds on is neither on these Volumes nor in the catalog.' };
}

type Doubt = (base: Entry, tip: Entry) => string | undefined;

/** As Bareos chose it. One that is not whole is still the base, and so breaks the chain. */
function inferBase(tip: Entry, { level, runId }: SessionLabel, earlier: readonly Entry[], doubt: Doubt): Basis {
  const fits = ({ backup }: Entry): boolean => level !== 'D' || !['I', 'D'].includes(backup.label?.level ?? '');
  const base = earlier.findLast(fits);
  if (!base) return { flaw: 'These Volumes hold no earlier backup of its Job, Client and FileSet to build on.' };
  const isBetween = ({ backup }: Entry): boolean => backup.runId > base.backup.runId && backup.runId < runId;
  // A job that was migrated keeps its JobId, and gets a later time.
  const isInOrder = base.backup.runId < runId && !earlier.some((other) => fits(other) && isBetween(other));
  const flaw = isInOrder ? doubt(base, tip) : 'The JobIds and the times of the backups before it are not in one order.';
  return flaw ? { flaw } : { base, isInferred: true };
}

/** What could be, or could hide, a backup between two others. A daemon numbers its sessions without gaps. */
function doubtsOf({ entries, volumes, unreadable }: Inventory): Doubt {
  const seen = new Set(entries.map(({ backup: { session } }) => `${session.id} ${session.time}`));
  const nameless = entries.filter(({ backup }) => !backup.label);
  const damaged = [...volumes.values()].filter((volume) => volume.damaged && !isOwn(volume));
  return ({ backup: { session: from } }, { backup: { session: to, label } }) => {
    const part = nameless.find(
      ({ backup: { session } }) => compareSessions(from, session) < 0 && compareSessions(session, to) < 0,
    );
    if (part) return `It may build on ${titleOf(part)}, of which only a part is here.`;
    let next = from.id + 1;
    while (seen.has(`${next} ${from.time}`) && next < to.id) next += 1;
    if (next === to.id && from.time === to.time) return undefined;
    const name = unreadable[0] ?? damaged.find(({ labelledAt }) => labelledAt <= (label?.writtenAt ?? 0))?.name;
    return name && `It may build on a backup that was lost in the damage to Volume "${name}".`;
  };
}
