import { authorize } from '../../access/permissions.ts';
import { type Context, inTransaction } from '../../context.ts';
import { lock } from '../../db/locks.ts';
import { checkLength, DirigentError } from '../../errors.ts';
import { MAX_IDEMPOTENCY_KEY, MAX_INTEGER } from '../../protocol/limits.ts';
import { isFinal, type Level } from '../../protocol/vocabulary.ts';
import type { Configuration } from '../../resources/configuration.ts';
import { getConfiguration } from '../../resources/load.ts';
import { sourcesOf } from '../restore/reads.ts';
import { isSameRequest, type Run, type RunRequest, requestOf } from '../run.ts';
import { getRunFor } from '../visible.ts';
import { authorizeRequest } from './authorize.ts';
import { queueRun } from './queue.ts';

// What callers of the API ask for.

export interface RunJobInput {
  job: string;
  level?: Level | null;
  priority?: number | null;
  verifyRunId?: number | null;
  idempotencyKey?: string | null;
}

export async function runJob(ctx: Context, input: RunJobInput): Promise<Run> {
  const { job, level, priority, verifyRunId, idempotencyKey } = input;
  authorize(ctx.actor, 'RUN');
  if (priority != null && !(Number.isInteger(priority) && priority >= 0 && priority <= MAX_INTEGER)) {
    throw new DirigentError('BAD_INPUT', `The priority must be from 0 to ${MAX_INTEGER}, not ${priority}.`);
  }
  const request: RunRequest = {
    kind: 'job',
    job,
    level: level ?? undefined,
    priority: priority ?? undefined,
    verifyRunId: verifyRunId ?? undefined,
  };
  return queueForCaller(ctx, await getConfiguration(ctx), request, { idempotencyKey });
}

/** Queues what a finished run was asked to do, at the level that it had, under the configuration now in force. */
export async function rerun(ctx: Context, id: number, idempotencyKey?: string | null): Promise<Run> {
  const run = await getRunFor(ctx, 'RERUN', id);
  if (!isFinal(run.status)) throw new DirigentError('CONFLICT', `Run ${id} is still ${run.status}.`);
  const asked = requestOf(run);
  const request = asked.kind === 'job' ? { ...asked, level: run.level ?? undefined } : asked;
  return queueForCaller(ctx, await getConfiguration(ctx), request, { idempotencyKey, previousRunId: id });
}

export async function queueForCaller(
  ctx: Context,
  config: Configuration,
  request: RunRequest,
  { idempotencyKey, previousRunId }: { idempotencyKey?: string | null; previousRunId?: number },
): Promise<Run> {
  await authorizeRequest(ctx, config, request);
  const key = keyFor(ctx, idempotencyKey);
  const queue = (ctx: Context): Promise<Run> => queueRun(ctx, config, { request, origin: 'API', key, previousRunId });
  const run =
    request.kind === 'job'
      ? await queue(ctx)
      : await inTransaction(ctx, async (ctx) => {
          // From this check on, no prune can take the chain.
          await lock(ctx.db, 'admission');
          await sourcesOf(ctx.db, config, request, request.engine ?? 'FILES');
          return queue(ctx);
        });
  if (key && !isSameRequest(run.request, request)) {
    throw new DirigentError(
      'CONFLICT',
      `The idempotency key "${idempotencyKey}" was used for another request: run ${run.id}.`,
    );
  }
  return run;
}

/** Each caller has keys of its own. */
export function keyFor({ actor }: Context, idempotencyKey: string | null | undefined): string | undefined {
  checkLength('The idempotency key', idempotencyKey, MAX_IDEMPOTENCY_KEY);
  return idempotencyKey ? JSON.stringify(['API', actor.name, idempotencyKey]) : undefined;
}
