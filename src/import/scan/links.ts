import { breakChains } from '../../catalog/chain.ts';
import type { Context } from '../../context.ts';
import { isAnyOf } from '../../db/expressions.ts';
import { DirigentError } from '../../errors.ts';
import type { ScannedLink } from '../../protocol/rest/scans.ts';
import { isGood } from '../../protocol/vocabulary.ts';
import { getConfiguration } from '../../resources/load.ts';
import { decideRuns } from '../../retention/decide.ts';
import { readRunFacts } from '../../retention/facts.ts';
import { placeHold } from '../../retention/holds.ts';
import { readPolicy } from '../../retention/policy.ts';
import { volumesTerm } from '../../retention/terms.ts';
import { isRestorable } from '../../runs/run.ts';
import { whileImportingAlone } from '../imports.ts';
import { NOT_YET_LINKED } from '../jobs.ts';
import { byId, checkDistinct, idsOf, updateRows } from '../rows.ts';
import { IS_SCANNED } from './known.ts';

const HOLD_REASON = 'Its Volumes had expired when a scan added to its Job, so it may have been on hold before.';

/** From here on the backups can be restored and built on. Returns the runs of their Jobs that a scan has put on hold. */
export function linkScannedChains(
  ctx: Context,
  importId: number,
  { links, holdExpired }: { links: readonly ScannedLink[]; holdExpired: boolean },
): Promise<{ held: number[] }> {
  return whileImportingAlone(ctx, importId, async (ctx) => {
    const { db } = ctx;
    checkDistinct('run', idsOf(links));
    const ids = links.flatMap(({ id, baseRunId }) => [id, baseRunId ?? id]);
    const runs = byId(
      await db
        .selectFrom('runs')
        .select(['id', 'job', 'type', 'status', 'chainBroken', 'levelReason', 'fileRecords'])
        .select(IS_SCANNED.as('scanned'))
        .where(isAnyOf('id', ids))
        .execute(),
    );
    const arrivals = [];
    for (const { id, baseRunId, chainBroken } of links) {
      const [run, base] = [runs.get(id), runs.get(baseRunId ?? 0)];
      if (!run?.scanned || run.fileRecords === 'IMPORTING') {
        throw new DirigentError('CONFLICT', `Run ${id} is no backup that a scan has entered in full.`);
      }
      const isSound = base?.type === 'BACKUP' && base.job === run.job && isGood(base.status) && !base.chainBroken;
      if (baseRunId !== null && (!base || (!chainBroken && !isSound))) {
        throw new DirigentError('CONFLICT', `Run ${id} cannot build on run ${baseRunId}. Scan again.`);
      }
      run.chainBroken = chainBroken;
      if (run.levelReason === NOT_YET_LINKED) arrivals.push(run);
    }
    await updateRows(db, 'runs', 'id', links);
    await breakChains(db, idsOf(links.filter(({ chainBroken }) => chainBroken)));
    if (holdExpired && arrivals.length > 0) await holdExpiredOf(ctx, arrivals);
    const holds = db
      .selectFrom('holds')
      .innerJoin('runs', 'runs.id', 'runId')
      .select('runId as id')
      .where(isAnyOf('job', [...new Set(Array.from(runs.values(), ({ job }) => job))]));
    return { held: idsOf(await holds.where('reason', '=', HOLD_REASON).execute()) };
  });
}

/** Holds went with the catalog, or with all that its copy lacks. The first prune must not delete what one of them kept. */
async function holdExpiredOf(ctx: Context, arrivals: readonly { id: number; job: string }[]): Promise<void> {
  const ids = new Set(idsOf(arrivals));
  const everything = { scope: 'ALL', automatic: false } as const;
  const policy = { ...(await readPolicy(ctx, await getConfiguration(ctx), everything)), importing: false };
  const runs = await readRunFacts(ctx.db, [...new Set(arrivals.map(({ job }) => job))]);
  for (const { run, action } of decideRuns(runs, policy)) {
    const hasExpired = (volumesTerm(run, policy)?.endsAt ?? Infinity) < policy.now.getTime();
    if ((ids.has(run.id) || isRestorable(run)) && action === 'REMOVE' && hasExpired)
      await placeHold(ctx, run.id, HOLD_REASON);
  }
}
