import { type Delivery, deliveryIdOf, isAuthentic, isGitHubPing } from '../../access/signatures.ts';
import type { Resource, Settings } from '../../config/resource.ts';
import type { Context } from '../../context.ts';
import { checkLength, DirigentError, messageOf } from '../../errors.ts';
import { MAX_IDEMPOTENCY_KEY } from '../../protocol/limits.ts';
import { findWord, LEVELS } from '../../protocol/vocabulary.ts';
import { findResource } from '../../resources/configuration.ts';
import { findConfiguration } from '../../resources/load.ts';
import { openSecrets } from '../../resources/secrets.ts';
import type { Run } from '../run.ts';
import { findJoinedRun, queueDebounced } from './debounce.ts';
import type { Submission } from './insert.ts';
import { queueRun } from './queue.ts';

/** Starts a Trigger's Job, unless the delivery is only a ping. Nothing in its body reaches the run. */
export async function fireTrigger(ctx: Context, name: string, delivery: Delivery): Promise<Run | 'ping'> {
  const config = await findConfiguration(ctx);
  const settings = openSettings(ctx, findResource(config, 'Trigger', name));
  // A Trigger that does not exist takes the same work, and gets the same reply, as a wrong signature.
  const isSigned = isAuthentic(settings?.Scheme ?? 'Standard', settings?.Secret ?? 'no such Trigger', delivery);
  if (!config || !settings || !isSigned) {
    throw new DirigentError('UNAUTHENTICATED', 'No Trigger of that name accepts this signature or token.');
  }

  const { Job, Level, Scheme, Debounce, Enabled } = settings;
  const deliveryId = deliveryIdOf(Scheme, delivery, ctx.clock());
  if (!Enabled) throw new DirigentError('CONFLICT', `Trigger "${name}" is disabled.`);
  if (Scheme === 'GitHub' && isGitHubPing(delivery)) return 'ping';
  checkLength(Scheme === 'Token' ? 'Idempotency-Key' : 'webhook-id', deliveryId, MAX_IDEMPOTENCY_KEY);

  const asTrigger = { ...ctx, actor: { name } };
  const submission: Submission = {
    request: { kind: 'job', job: Job, level: Level && findWord(LEVELS, Level) },
    origin: 'TRIGGER',
    key: deliveryId && JSON.stringify(['TRIGGER', name, deliveryId]),
  };
  if (Debounce) return queueDebounced(asTrigger, config, submission, Debounce);
  // The Trigger may have had a Debounce when this delivery first came.
  return (await findJoinedRun(ctx, submission.key)) ?? queueRun(asTrigger, config, submission);
}

/** The caller is not known yet, so only the log learns of a Secret that cannot be opened. */
function openSettings(ctx: Context, trigger: Resource<'Trigger'> | undefined): Settings<'Trigger'> | undefined {
  try {
    return trigger && openSecrets(ctx.vault, trigger).settings;
  } catch (error) {
    ctx.log.error(`Trigger "${trigger?.name}" refuses every delivery. ${messageOf(error)}`);
    return undefined;
  }
}
