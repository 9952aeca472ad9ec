import { sql } from 'kysely';
import { storeRestoreObjects } from '../../catalog/restore-objects.ts';
import type { Context } from '../../context.ts';
import { DirigentError } from '../../errors.ts';
import type { ReportedObject, RestoreObjects } from '../../protocol/agent/restore-objects.ts';
import { type Lease, whileBackingUp, withLease } from '../lease.ts';
import { restoredRuns } from '../restore/reads.ts';
import { requestOf } from '../run.ts';

const MAX_PAGE_OBJECTS = 200;
/** The object that passes it may add 3 MB, and the reply still fits into Lambda's 6 as base64. */
const MAX_PAGE_BYTES = 1 << 20;

export function reportRestoreObject(ctx: Context, lease: Lease, object: ReportedObject): Promise<void> {
  return whileBackingUp(ctx, lease, ({ db }, run) => storeRestoreObjects(db, [{ ...object, runId: run.id }]));
}

/** Those of all that a restore reads, or of the one backup that a backup builds on, in the order that plugins expect. */
export function readRestoreObjects(ctx: Context, lease: Lease, skip: number): Promise<RestoreObjects> {
  return withLease(ctx, lease, async ({ db }, run) => {
    if (run.engine !== 'DAEMONS' || run.stage !== 'MAIN' || run.type === 'VERIFY') {
      throw new DirigentError('CONFLICT', `Run ${run.id} has no use for restore objects.`);
    }
    const request = requestOf(run);
    const ids = request.kind === 'restore' ? await restoredRuns(db, run, request) : [run.baseRunId];
    const order = sql`type, object_index, array_position(${ids}::int[], run_id), sequence`;
    const { rows } = await sql<
      Omit<RestoreObjects['objects'][number], 'plugin' | 'name' | 'data'> & Record<'plugin' | 'name' | 'data', Buffer>
    >`
      select run_id, file_index, object_index, type, compression, full_length, plugin, name, data
      from (
        select *, sum(size) over (order by ${order}) as total
        from (
          select *, length(plugin) + length(name) + length(data) as size from restore_objects
          where run_id = any(${ids}) order by ${order} offset ${skip} limit ${MAX_PAGE_OBJECTS}
        ) as candidates
      ) as summed
      where total - size < ${MAX_PAGE_BYTES} order by ${order}`.execute(db);
    const text = (bytes: Buffer): string => bytes.toString('base64');
    return {
      objects: rows.map((row) => ({ ...row, plugin: text(row.plugin), name: text(row.name), data: text(row.data) })),
    };
  });
}
