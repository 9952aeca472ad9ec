import { ownerLine } from '../../bootstrap/write.ts';
import { resolveBootstrap } from '../../catalog/bootstrap/resolve.ts';
import { writeBootstraps } from '../../catalog/bootstrap/text.ts';
import { readChain } from '../../catalog/chain.ts';
import { type Context, inTransaction } from '../../context.ts';
import type { Database } from '../../db/connect.ts';
import { jsonb } from '../../db/expressions.ts';
import { lock } from '../../db/locks.ts';
import { DirigentError } from '../../errors.ts';
import type { BootstrapFile } from '../../protocol/agent/bootstraps.ts';
import { isInS3 } from '../../protocol/agent/rules.ts';
import { getConfiguration } from '../../resources/load.ts';
import { putBootstrap } from '../../storage/bootstraps.ts';
import { type Lease, renewLease, withLease } from '../lease.ts';
import { appendLogs } from '../log.ts';
import { planOf } from '../plan/plan.ts';
import { bootstrapActionOf } from '../plan/stages.ts';
import type { Run } from '../run.ts';

/** For the bootstrap beside a backup's first Volume. The server writes it to S3, and the agent to a directory. */
export async function keepBootstrap(ctx: Context, lease: Lease): Promise<{ file: BootstrapFile | null }> {
  const run = await getBackup(ctx, lease, 'MAIN');
  const volume = await ctx.db
    .selectFrom('volumes')
    .select(['name', 'location'])
    .where('writerRunId', '=', run.id)
    .where('writerSequence', '=', 1)
    .where('status', '=', 'USED')
    .executeTakeFirst();
  if (!volume?.location) throw new DirigentError('CONFLICT', `Run ${run.id} has written no Volume.`);
  const owner = ownerLine(volume.name, { id: run.sessionId ?? 0, time: run.sessionTime ?? 0 });
  const text = owner + (await chainBootstraps(ctx.db, run)).join('');
  if (!isInS3(volume.location)) return { file: { directory: volume.location, volume: volume.name, text } };
  await putBootstrap(ctx, lease, { location: volume.location, volume: volume.name, owner, text });
  return { file: null };
}

/** For Write Bootstrap. */
export async function readBootstraps(ctx: Context, lease: Lease): Promise<{ backups: string[] }> {
  return { backups: await chainBootstraps(ctx.db, await getBackup(ctx, lease, 'AFTER')) };
}

/** Takes the text of a Restore Job's Bootstrap file, and fixes what the run restores. */
export function acceptBootstrap(ctx: Context, lease: Lease, text: string): Promise<void> {
  return inTransaction(ctx, async (ctx) => {
    // Keeps a prune from taking the newest backup's chain between the look and the update.
    await lock(ctx.db, 'admission');
    await withLease(ctx, lease, async (ctx, run) => {
      const asked = bootstrapActionOf(planOf(await getConfiguration(ctx, run.revisionId), run), run);
      if (asked?.action !== 'READ')
        throw new DirigentError('CONFLICT', `Run ${run.id} is not waiting for a bootstrap.`);
      if (run.restoreParts !== null) return;
      // Only a caller from whom nothing is hidden can have queued it.
      const parts = await resolveBootstrap(ctx.db, { name: run.requestedBy ?? run.job }, text, asked.text);
      const baseRunId = parts.at(-1)?.runId;
      await ctx.db
        .updateTable('runs')
        .set({ restoreParts: jsonb(parts), baseRunId })
        .where('id', '=', run.id)
        .execute();
      const said = `${asked.text} selects from these runs: ${parts.map(({ runId }) => runId).join(', ')}.`;
      await appendLogs(ctx, [{ run, lines: [{ severity: 'INFO', text: said }] }]);
    });
  });
}

async function getBackup(ctx: Context, lease: Lease, stage: Run['stage']): Promise<Run> {
  const run = await renewLease(ctx, lease);
  if (run.type === 'BACKUP' && run.stage === stage) return run;
  throw new DirigentError('CONFLICT', `Run ${run.id} has no bootstrap to write at this stage.`);
}

/** The run has not ended, so it is no link of a chain yet. */
async function chainBootstraps(db: Database, { id, baseRunId }: Run): Promise<string[]> {
  const base = baseRunId === null ? [] : await readChain(db, baseRunId);
  return writeBootstraps(db, [...base.map((link) => link.id), id]);
}
