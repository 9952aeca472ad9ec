import { isGood } from '../protocol/vocabulary.ts';
import { isRestorable } from '../runs/run.ts';
import type { RunFacts } from './facts.ts';

/** How the runs of some whole Jobs build on one another. */
export interface Chains {
  /** Each run before the one that it builds on. */
  dependentsFirst: RunFacts[];
  /**
   * For each Job, Client and FileSet: the newest backup and the newest Full that can be restored, the same among those
   * that hold any data and among those whose chain has never lacked a Volume, and the newest InitCatalog. With what they
   * build on, these are never pruned.
   */
  newest: Set<number>;
}

interface Standing {
  depth: number;
  /** The run that its chain starts with. */
  rootId?: number;
  restorable: boolean;
  holdsData: boolean;
}

const NOTHING: Standing = { depth: 0, restorable: false, holdsData: false };

export function chainsOf(runs: readonly RunFacts[]): Chains {
  const standings = standingsOf(runs);
  const standingOf = ({ id }: RunFacts): Standing => standings.get(id) ?? NOTHING;
  const doubted = new Set(runs.filter(({ baseMissing }) => baseMissing).map((run) => standingOf(run).rootId));
  const newest = new Map<string, RunFacts>();
  for (const run of runs) {
    const standing = standingOf(run);
    for (const role of rolesOf(run, standing, doubted.has(standing.rootId))) {
      const key = JSON.stringify([role, run.job, run.client, run.fileSet]);
      const rival = newest.get(key);
      if (!rival || isNewer(run, rival)) newest.set(key, run);
    }
  }
  return {
    dependentsFirst: runs.toSorted((a, b) => standingOf(b).depth - standingOf(a).depth),
    newest: new Set([...newest.values()].map(({ id }) => id)),
  };
}

/**
 * A source that was not mounted gives a backup of empty directories, which must not push out the last real one. Nor must
 * a chain that may have lost a Volume.
 */
function rolesOf({ level, status }: RunFacts, { restorable, holdsData }: Standing, isDoubted: boolean): string[] {
  if (level === 'INIT_CATALOG') return isGood(status) ? [level] : [];
  if (!restorable) return [];
  const roles = level === 'FULL' ? ['latest', level] : ['latest'];
  if (holdsData) roles.push(...roles.map((role) => `${role} with data`));
  if (!isDoubted) roles.push(...roles.map((role) => `${role} undoubted`));
  return roles;
}

function isNewer(one: RunFacts, other: RunFacts): boolean {
  return (Number(one.startedAt) - Number(other.startedAt) || one.id - other.id) > 0;
}

/** Without recursion, since a chain may be very long. */
function standingsOf(runs: readonly RunFacts[]): Map<number | null, Standing> {
  const unvisited = new Map<number | null, RunFacts>(runs.map((run) => [run.id, run]));
  const standings = new Map<number | null, Standing>();
  for (const { id } of runs) {
    const path: RunFacts[] = [];
    for (let run = unvisited.get(id); run; run = unvisited.get(run.baseRunId)) {
      unvisited.delete(run.id);
      path.push(run);
    }
    for (const run of path.reverse()) {
      const base = standings.get(run.baseRunId) ?? NOTHING;
      standings.set(run.id, {
        depth: base.depth + 1,
        rootId: base.rootId ?? run.id,
        restorable: isRestorable(run) && (run.level === 'FULL' || base.restorable),
        holdsData: run.readBytes > 0 || base.holdsData,
      });
    }
  }
  return standings;
}
