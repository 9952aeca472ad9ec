import { forbidden } from '../../access/permissions.ts';
import type { Range } from '../../bootstrap/ranges.ts';
import { comment, writeBootstrap } from '../../bootstrap/write.ts';
import type { Context } from '../../context.ts';
import type { Database } from '../../db/connect.ts';
import { DirigentError } from '../../errors.ts';
import { MAX_BOOTSTRAP_BYTES } from '../../protocol/limits.ts';
import { titleOf } from '../../protocol/vocabulary.ts';
import { findVisibleRuns, getRunFor } from '../../runs/visible.ts';
import { type Link, readRestorableChain } from '../chain.ts';
import { displayName } from '../files/names.ts';
import { readChosenPaths, SLASH } from '../files/paths.ts';
import { readBackups } from './backups.ts';
import { findNeeded } from './needed.ts';

export interface BootstrapInput {
  runId: number;
  /** All the records of this backup, and none of those that it builds on. */
  single?: boolean | null;
  paths?: readonly string[] | null;
}

export interface Bootstrap {
  text: string;
  /** Why superseded and deleted files could not be left out. */
  caveat: string | null;
}

/** The bootstrap of a restore point, or of one backup. */
export async function getBootstrap(ctx: Context, { runId, single, paths }: BootstrapInput): Promise<Bootstrap> {
  await getRunFor(ctx, 'BROWSE', runId);
  if (single && paths)
    throw new DirigentError('BAD_INPUT', 'Paths are chosen from a whole chain, not a single backup.');
  const chosen = paths ? readChosenPaths(paths) : undefined;
  const chain = (await readRestorableChain(ctx.db, runId)).slice(single ? -1 : 0);
  const ids = chain.map(({ id }) => id);
  if ((await findVisibleRuns(ctx, ids)).length < ids.length) {
    throw forbidden(`The ACLs of "${ctx.actor.name}" do not allow a backup that run ${runId} builds on.`);
  }
  const { wanted, obstacle } = chosen || chain.length > 1 ? await narrow(ctx, chain, chosen) : {};
  const caveat = obstacle ? `Superseded and deleted files are included, because ${obstacle}.` : null;
  const parts = await writeBootstraps(ctx.db, ids, wanted);
  return { text: (caveat ? comment(caveat) : '') + parts.join(''), caveat };
}

async function narrow(
  ctx: Context,
  chain: readonly Link[],
  chosen: Buffer[] | undefined,
): ReturnType<typeof findNeeded> {
  const needed = await findNeeded(ctx, chain, chosen ?? [SLASH], 'bextract');
  if (!chosen) return needed;
  if (!needed.wanted) throw new DirigentError('CONFLICT', `Paths cannot be chosen, because ${needed.obstacle}.`);
  const [missing] = needed.missing;
  if (!missing) return needed;
  throw new DirigentError('NOT_FOUND', `As of run ${chain.at(-1)?.id}, there is no ${displayName(missing)}.`);
}

/** Each backup's records. Without `wanted`, a backup's text never changes. */
export async function writeBootstraps(
  db: Database,
  ids: readonly number[],
  wanted?: ReadonlyMap<number, Range[]>,
): Promise<string[]> {
  const parts = (await readBackups(db, ids)).map((backup) => {
    const title = `Run ${backup.runId} - ${backup.runName} - ${titleOf(backup.level ?? 'FULL')}`;
    return writeBootstrap({ ...backup, title, wanted: wanted?.get(backup.runId) });
  });
  if (parts.reduce((bytes, part) => bytes + Buffer.byteLength(part), 0) <= MAX_BOOTSTRAP_BYTES) return parts;
  throw new DirigentError('TOO_LARGE', `The bootstrap of run ${ids.at(-1)} exceeds ${MAX_BOOTSTRAP_BYTES} bytes.`);
}
