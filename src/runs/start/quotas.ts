import type { Resource, Settings } from '../../config/resource.ts';
import type { Context } from '../../context.ts';
import { addSeconds, FOREVER_SECONDS, secondsBetween } from '../../db/clock.ts';
import { DirigentError } from '../../errors.ts';

type Quotas = Pick<Settings<'Client'>, 'Name' | 'HardQuota' | 'SoftQuota' | 'SoftQuotaGracePeriod' | 'StrictQuotas'>;

interface Overrun {
  since: Date;
  burstBytes: number | null;
}

export interface QuotaDecision {
  refusal?: string;
  warning?: string;
  /** The most that this backup may write. */
  limitBytes?: number;
  /** To remember, while the Client is over its Soft Quota. */
  overrun?: Overrun;
}

export function decideQuota(quotas: Quotas, used: number, known: Overrun | undefined, now: Date): QuotaDecision {
  const { Name, HardQuota: hard, SoftQuota: soft, SoftQuotaGracePeriod: grace, StrictQuotas: strict } = quotas;
  const state = `Client "${Name}" has stored ${used} bytes`;
  const overrun = soft > 0 && used > soft ? (known ?? { since: now, burstBytes: null }) : undefined;
  if (hard > 0 && used >= hard) return { overrun, refusal: `${state}, which reaches its Hard Quota of ${hard}.` };
  const limitBytes = hard > 0 ? hard - used : undefined;
  if (!overrun) return { limitBytes };

  const over = `${state}, over its Soft Quota of ${soft}`;
  if (grace === 0 || secondsBetween(overrun.since, now) <= grace) {
    const until =
      grace > 0 && grace < FOREVER_SECONDS
        ? ` Backups stop after ${addSeconds(overrun.since, grace).toISOString()}.`
        : '';
    return { overrun, limitBytes, warning: `${over}.${until}` };
  }
  // What it holds when the grace period ends is its burst quota, which it may use again unless quotas are strict.
  const burstBytes = overrun.burstBytes ?? used;
  if (strict || used >= burstBytes)
    return { overrun: { ...overrun, burstBytes }, refusal: `${over}, and its grace period has ended.` };
  return {
    overrun,
    limitBytes: Math.min(burstBytes - used, limitBytes ?? Infinity),
    warning: `${over}. It may store ${burstBytes}.`,
  };
}

/** Throws if the Client may not back up. The caller holds the admission lock. */
export async function checkQuota(ctx: Context, { name, settings }: Resource<'Client'>): Promise<QuotaDecision> {
  if (settings.HardQuota === 0 && settings.SoftQuota === 0) return {};
  const { db } = ctx;
  const now = ctx.clock();
  const { used } = await db
    .selectFrom('runs')
    .select((eb) => eb.cast<number | null>(eb.fn.sum('bytes'), 'bigint').as('used'))
    .where('client', '=', name)
    .where('type', '=', 'BACKUP')
    .where('scheduledAt', '>', addSeconds(now, -Math.min(settings.JobRetention || Infinity, FOREVER_SECONDS)))
    .$if(!settings.QuotaIncludeFailedJobs, (query) => query.where('status', 'not in', ['ERROR', 'CANCELED']))
    .executeTakeFirstOrThrow();
  const known = await db
    .deleteFrom('quotaOverruns')
    .where('client', '=', name)
    .returning(['since', 'burstBytes'])
    .executeTakeFirst();

  const decision = decideQuota(settings, used ?? 0, known, now);
  if (decision.overrun)
    await db
      .insertInto('quotaOverruns')
      .values({ client: name, ...decision.overrun })
      .execute();
  if (decision.refusal) throw new DirigentError('CONFLICT', decision.refusal);
  return decision;
}
