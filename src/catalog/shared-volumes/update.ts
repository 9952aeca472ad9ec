import { sql } from 'kysely';
import { authorizeAgent } from '../../access/agents.ts';
import { type Context, inTransaction } from '../../context.ts';
import type { Database } from '../../db/connect.ts';
import { lock } from '../../db/locks.ts';
import { DirigentError } from '../../errors.ts';
import type { SpanBatch, VolumeAnswer, VolumeUpdate } from '../../protocol/agent/shared-volumes.ts';
import type { Lease } from '../../runs/lease.ts';
import { appendLogs } from '../../runs/log.ts';
import type { Run } from '../../runs/run.ts';
import { answerWith } from './answer.ts';
import { changeVolume } from './columns.ts';
import { closeIfSpent } from './give.ts';
import { grant, hasBegun } from './grants.ts';
import { type Need, needOf, withDaemonsRun } from './need.ts';
import { forgetContents } from './overwritten.ts';
import { answerReader, unknownTo } from './reading.ts';
import { changeBy, isRelabelled, writtenTo } from './reports.ts';
import { findStocked, grantOf, readStock, type Stocked } from './stock.ts';
import { isFollowedBy } from './usable.ts';
import { endWait } from './waits.ts';

/** A Storage daemon's UpdateMedia. */
export function recordUpdate(ctx: Context, lease: Lease, report: VolumeUpdate): Promise<VolumeAnswer> {
  authorizeAgent(ctx.actor);
  return inTransaction(ctx, async (ctx) => {
    // A label may cost other runs their data, and none may start to build on those meanwhile.
    if (report.labelled) await lock(ctx.db, 'admission');
    return withDaemonsRun(ctx, lease, async (ctx, run) =>
      run.type === 'BACKUP'
        ? recordWrite(ctx, await needOf(ctx, run), report)
        : answerReader(ctx, run, report.name, report),
    );
  });
}

async function recordWrite(ctx: Context, need: Need, report: VolumeUpdate): Promise<VolumeAnswer> {
  const { db } = ctx;
  const { run, storage, now } = need;
  if (report.labelled) await recordLoss(ctx, run, report);
  await lock(db, 'volumes');
  const volume = await findStocked(db, report.name);
  if (!volume || !(await mayWrite(db, need, volume))) return unknownTo(run, report.name);

  const begins = report.jobs > volume.jobs;
  // A new Volume is reported twice, and only the second report counts the mount.
  const isMounted = report.mounts > volume.mounts && report.status !== 'ERROR';
  await grant(db, run.id, volume.id, begins ? 'WRITING' : isMounted ? 'MOUNTED' : 'TOLD');
  if (begins) await endWait(db, need);
  const changed = await changeVolume(db, volume.id, changeBy(volume, report, storage.name, now));
  return answerWith(db, await closeIfSpent(ctx, changed, need), need.pool);
}

/** No answer of ours asks for a label over backups. Before the `volumes` lock, as this waits for the rows of other runs. */
async function recordLoss(ctx: Context, run: Run, report: VolumeUpdate): Promise<void> {
  const volume = await findStocked(ctx.db, report.name);
  if (!volume?.holdsRuns || !isRelabelled(volume, report)) return;
  if (!grantOf(volume, run.id) && volume.pool !== run.pool) return;
  const lost = await forgetContents(ctx.db, [volume.id]);
  const text = `The Storage daemon has labelled Volume "${volume.name}" anew. These runs, and all that build on them, can no longer be restored: ${lost.join(', ')}.`;
  await appendLogs(ctx, [{ run, lines: [{ severity: 'ERROR', text }] }]);
  ctx.log.error(text, { runId: run.id });
}

/** A Storage daemon's CreateJobMedia. */
export function recordSpans(ctx: Context, lease: Lease, batch: SpanBatch): Promise<void> {
  return withDaemonsRun(ctx, lease, async (ctx, run) => {
    const { db } = ctx;
    const need = await needOf(ctx, run);
    // A daemon sends spans of no files to keep a Volume from being recycled, which its grant does here.
    const spans = batch.spans.filter(({ lastIndex }) => lastIndex > 0);
    if (spans.length === 0) return;
    await lock(db, 'volumes');
    const ids = [...new Set(spans.map(({ volumeId }) => volumeId))];
    const volumes = await readStock(db, sql`id = any(${ids})`);
    for (const id of ids) {
      const volume = volumes.find((each) => each.id === id);
      if (!volume || !(await mayWrite(db, need, volume))) {
        throw new DirigentError('CONFLICT', `Run ${run.id} has not been given a Volume with MediaId ${id}.`);
      }
      await grant(db, run.id, id, 'WRITING');
      const status = volume.status === 'RECYCLE' ? 'APPEND' : volume.status;
      await changeVolume(db, id, { status, ...writtenTo(volume, need.storage.name, need.now) });
    }
    await endWait(db, need);
    await db
      .insertInto('volumeSpans')
      .values(spans.map((span) => ({ ...span, runId: run.id })))
      .onConflict((conflict) => conflict.columns(['runId', 'sequence']).doNothing())
      .execute();
  });
}

async function mayWrite(db: Database, need: Need, volume: Stocked): Promise<boolean> {
  return grantOf(volume, need.run.id) !== undefined || (isFollowedBy(volume, need) && hasBegun(db, need.run.id));
}
