import { sql } from 'kysely';
import type { Volume } from '../catalog/volumes/list.ts';
import type { Context } from '../context.ts';
import { addSeconds } from '../db/clock.ts';
import { getConfiguration } from '../resources/load.ts';
import { type Chains, chainsOf } from './chains.ts';
import { decideRuns, decideVolume, type RunDecision, type VolumeDecision } from './decide.ts';
import { readRunFacts, readVolumeFacts } from './facts.ts';
import { checkClock, guarded } from './guard.ts';
import { type Policy, readPolicy } from './policy.ts';
import { carryOut, type Steps, stepUntil } from './prune-runs.ts';
import { withRecord } from './record.ts';
import { purgeVolumes } from './remove.ts';
import { decideByTerms, volumeTerm } from './terms.ts';

// A prune of one Volume, for a backup that needs it. It removes nothing that the daily prune would keep.

/** A Storage daemon is waiting for the answer. */
const SECONDS = 10;
const BATCH_VOLUMES = 50;

interface Freeing {
  decision: VolumeDecision;
  chains: Chains;
  /** The runs on it and those that build on them, in the order to remove in. */
  going: RunDecision[];
}

/**
 * Purges the first of these Volumes that retention lets go, and says whether there was one. The Volume Retention of
 * `prunedPool` applies whatever its Auto Prune says.
 */
export async function freeVolume(ctx: Context, volumes: readonly Volume[], prunedPool?: string): Promise<boolean> {
  if (volumes.length === 0) return false;
  const deadline = addSeconds(ctx.clock(), SECONDS);
  const daily = await readPolicy(ctx, await getConfiguration(ctx), { scope: 'VOLUMES', automatic: true });
  const policy = { ...daily, prunedPools: new Set([...daily.prunedPools, prunedPool]) };
  const expired = volumes.filter(
    (volume) => decideByTerms([volumeTerm(volume, null, policy)], policy).action === 'REMOVE',
  );

  for (let start = 0; start < expired.length && ctx.clock() < deadline; start += BATCH_VOLUMES) {
    const freeing = await findFreeable(ctx, policy, expired.slice(start, start + BATCH_VOLUMES));
    if (freeing === 'TAKEN') return true;
    if (!freeing) continue;
    await checkClock(ctx);
    const opening = { kind: 'RECYCLING', scope: 'VOLUMES', position: null } as const;
    return (await withRecord(ctx, opening, (id) => stepUntil(ctx, deadline, free(ctx, id, policy, freeing)))).complete;
  }
  return false;
}

/** TAKEN if another prune has purged one of them meanwhile. */
async function findFreeable(
  { db }: Context,
  policy: Policy,
  candidates: readonly Volume[],
): Promise<Freeing | 'TAKEN' | undefined> {
  const ids = candidates.map(({ id }) => id);
  const volumes = await readVolumeFacts(db, sql`id = any(${ids})`);
  if (volumes.length < ids.length) return 'TAKEN';
  const runs = await readRunFacts(db, [...new Set(volumes.flatMap(({ runs }) => runs.map(({ job }) => job)))]);
  const chains = chainsOf(runs);
  const removals = decideRuns(runs, policy, chains).filter(({ action }) => action === 'REMOVE');
  const removable = new Set(removals.map(({ run }) => run.id));

  const decision = volumes
    .sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id))
    .map((volume) => ({ volume, ...decideVolume(volume, policy, (id) => removable.has(id)) }))
    .find(({ action }) => action === 'REMOVE');
  if (!decision) return undefined;
  const going = new Set<number | null>(decision.volume.runs.map(({ id }) => id));
  for (const { run } of removals.toReversed()) if (run.needsBase && going.has(run.baseRunId)) going.add(run.id);
  return { decision, chains, going: removals.filter(({ run }) => going.has(run.id)) };
}

/** A decision that has gone stale removes nothing more, and the caller's next search decides anew. */
async function* free(ctx: Context, pruneId: number, policy: Policy, { decision, chains, going }: Freeing): Steps {
  if (!(yield* carryOut(ctx, pruneId, policy, chains, going))) return;
  await guarded(ctx, policy, sql`true`, (tx) => purgeVolumes(tx, pruneId, [decision], policy));
}
