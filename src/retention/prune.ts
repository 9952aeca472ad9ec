import { audit } from '../access/audit.ts';
import { authorize } from '../access/permissions.ts';
import type { Context } from '../context.ts';
import { addSeconds } from '../db/clock.ts';
import { checkClock } from './guard.ts';
import { deleteObjects } from './object-deletions.ts';
import { countExpired, removeExpired } from './passes.ts';
import { checkSelection, findPolicy, type Policy, type Selection } from './policy.ts';
import { cursorOf, findUnfinishedPosition, readPosition } from './position.ts';
import { type Steps, stepUntil } from './prune-runs.ts';
import { countsOf, type PruneCounts, type PruneRecord, withRecord } from './record.ts';

export interface PruneOptions extends Partial<Selection> {
  dryRun?: boolean;
  /** The `next` of a prune that did not get through, to carry on from there. */
  after?: string | null;
  /** No step starts after this. By default, early enough to answer within API Gateway's 30 seconds. */
  deadline?: Date;
}

export interface PruneResult {
  /** Of its record; null for a dry run. */
  id: number | null;
  dryRun: boolean;
  removed: PruneCounts;
  complete: boolean;
  next: string | null;
}

export const API_SECONDS = 20;

/** Removes what has outlived its retention and nothing needs, or with `dryRun` counts it. */
export async function prune(
  ctx: Context,
  options: PruneOptions = {},
  kind: PruneRecord['kind'] = 'REQUESTED',
): Promise<PruneResult> {
  const { scope = 'ALL', automatic = false, dryRun = false, deadline = addSeconds(ctx.clock(), API_SECONDS) } = options;
  const selection = { ...options, scope, automatic };
  authorize(ctx.actor, 'PRUNE');
  await checkSelection(ctx.db, selection);
  const position = readPosition(options.after);
  const run = async (steps: (policy: Policy) => Steps): Promise<boolean> => {
    await checkClock(ctx);
    const policy = await findPolicy(ctx, selection);
    return !policy || stepUntil(ctx, deadline, steps(policy));
  };
  const result = (id: number | null, removed: PruneCounts, complete: boolean): PruneResult => ({
    id,
    dryRun,
    removed,
    complete,
    next: complete ? null : cursorOf(position),
  });

  if (dryRun) {
    const counts = { stats: 0, files: 0, jobs: 0, volumes: 0 };
    return result(null, counts, await run((policy) => countExpired(ctx, policy, position, counts)));
  }
  const opening = { kind, scope, position: cursorOf(position) };
  await audit(ctx, 'prune.start', JSON.stringify({ scope, automatic, client: options.client, pool: options.pool }));
  const record = await withRecord(ctx, opening, (id) =>
    run(async function* (policy): Steps {
      yield* removeExpired(ctx, id, policy, position);
      // A prune that was asked for runs in the API, which has no right to delete from S3.
      if (kind === 'AUTOMATIC') yield* deleteObjects(ctx);
    }),
  );
  return result(record.id, countsOf(record), record.complete);
}

/** What cron calls. It honours Auto Prune, and carries on where the last one left off. */
export async function pruneDaily(ctx: Context, deadline: Date): Promise<PruneResult> {
  return prune(ctx, { automatic: true, deadline, after: await findUnfinishedPosition(ctx.db) }, 'AUTOMATIC');
}
