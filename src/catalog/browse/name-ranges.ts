import { sql } from 'kysely';
import type { Database } from '../../db/connect.ts';
import type { Pack } from '../../protocol/pack.ts';
import { pathIdsOf } from '../files/path-ids.ts';

type Row = { runId: number; firstName: Buffer } & (({ isFiles: true } & Pack) | { isFiles: false; names: Buffer });

export interface NameRange {
  packs: Row[];
  /** The packs hold every name before this one; all that are left, if it is undefined. */
  until: Buffer | undefined;
}

/**
 * The first packs of a directory's files and subdirectories that hold names from `from` on. Packs of one run may
 * overlap too, so the range that they cover whole ends where the next one begins.
 */
export async function readNameRange(
  db: Database,
  runIds: readonly number[],
  directory: Buffer,
  from: Buffer,
  limit: number,
): Promise<NameRange> {
  const inRange = sql`path_id = any(${pathIdsOf(sql`${directory}::bytea`)}) and run_id = any(${runIds})
    and substr(names, last_name_start + 1, length(names) - last_name_start - 1) >= ${from}`;
  const firstName = sql`substr(names, 1, position('/' in names) - 1)`;
  const { rows } = await sql<Row>`
    select true as is_files, run_id, ${firstName} as first_name, names, file_count, stats, digest_mask, digests
    from file_packs where ${inRange}
    union all
    select false, run_id, ${firstName}, names, null, null, null, null from subdirectory_packs where ${inRange}
    order by first_name limit ${limit + 1}`.execute(db);
  return { packs: rows.slice(0, limit), until: rows[limit]?.firstName };
}
