import { EMPTY, POOL_SETTINGS } from '../catalog/shared-volumes/columns.ts';
import { closingOf } from '../catalog/shared-volumes/limits.ts';
import { CLIENT } from '../config/directives/client.ts';
import { formatDuration } from '../config/units.ts';
import type { RetentionAction, RetentionReason } from '../protocol/vocabulary.ts';
import type { RunFacts, VolumeAge } from './facts.ts';
import { covers, type Policy, selects } from './policy.ts';

/** What a prune does with a run or a Volume, and why. */
export interface Decision {
  action: RetentionAction;
  reason: RetentionReason;
  message: string;
}

/** One retention period, as it applies to one thing. */
export interface Term {
  reason: 'JOB_RETENTION' | 'VOLUME_RETENTION' | 'FILE_RETENTION';
  owner: string;
  seconds: number;
  /** In milliseconds; infinite if it never ends. */
  endsAt: number;
  /** The daily prune applies it. */
  automatic: boolean;
  /** This prune was asked to. */
  asked: boolean;
}

const TITLES = {
  JOB_RETENTION: 'Job Retention',
  VOLUME_RETENTION: 'Volume Retention',
  FILE_RETENTION: 'File Retention',
};
const LAST_INSTANT = Date.UTC(9999, 0);
const UNWRITTEN = {
  ...POOL_SETTINGS,
  ...EMPTY,
  name: '',
  status: 'USED',
  enabled: true,
  bytes: 0,
  firstWrittenAt: null,
} as const;

export function keep(reason: RetentionReason, message: string): Decision {
  return { action: 'KEEP', reason, message };
}

/** Whichever period ends first counts, as in Bareos. */
export function decideByTerms(terms: readonly Term[], { now, automatic }: Policy): Decision {
  const applies = (term: Term): boolean => term.automatic || !automatic;
  const inOrder = terms.toSorted((a, b) => Math.sign(a.endsAt - b.endsAt) || 0);
  const ended = inOrder.filter(({ endsAt }) => endsAt < now.getTime());
  const due = ended.find((term) => term.asked && applies(term));
  if (due) return { action: 'REMOVE', reason: due.reason, message: `${describe(due, 'ended')}.` };
  const unasked = ended.find(applies);
  if (unasked) return keep('NOT_ASKED', `${describe(unasked, 'ended')}, but this prune was not asked to apply it.`);
  if (ended[0]) return keep('AUTO_PRUNE_OFF', `${describe(ended[0], 'ended')}, but Auto Prune is off for it.`);
  const next = inOrder.find((term) => applies(term) && term.endsAt < LAST_INSTANT);
  if (next) return keep('NOT_EXPIRED', `${describe(next, 'ends')}.`);
  const idle = inOrder.find(({ endsAt }) => endsAt < LAST_INSTANT);
  return keep(
    'NOT_EXPIRED',
    idle ? `${describe(idle, 'ends')}, and Auto Prune is off for it.` : 'No retention period ends it.',
  );
}

/** It names its zone, since it is shown beside times in the reader's. */
function describe({ reason, owner, seconds, endsAt }: Term, verb: string): string {
  const time = new Date(endsAt).toISOString().slice(0, 19).replace('T', ' ');
  return `${TITLES[reason]} (${formatDuration(seconds)}, ${owner}) ${verb} at ${time} UTC`;
}

/** A period of 0 never ends. */
function period(from: Date | null, seconds = 0): Pick<Term, 'seconds' | 'endsAt'> {
  return { seconds, endsAt: from && seconds > 0 ? from.getTime() + seconds * 1000 : Infinity };
}

/** The Pool's period, if it has one, comes before the Client's. */
export function catalogTerm(run: RunFacts, policy: Policy, what: 'File' | 'Job'): Term {
  const directive = `${what}Retention` as const;
  const client = policy.clients.get(run.client);
  const ofPool = policy.pools.get(run.pool)?.[directive];
  const ofClient = run.client === null ? CLIENT[directive].default : client?.[directive];
  return {
    reason: what === 'Job' ? 'JOB_RETENTION' : 'FILE_RETENTION',
    owner: ofPool ? `Pool "${run.pool}"` : run.client === null ? 'by default' : `Client "${run.client}"`,
    ...period(run.endedAt, ofPool || ofClient),
    automatic: Boolean(client?.AutoPrune || policy.jobs.get(run.job)?.[`Prune${what}s`]),
    asked: covers(policy, what === 'Job' ? 'JOBS' : 'FILES') && selects(policy, run),
  };
}

/** Only these expire. In Bareos a Volume in error does not; what our failed runs leave is cleared at once. */
export function isFinished(volume: VolumeAge, { pools, now }: Policy): boolean {
  const { status } = closingOf(volume, pools.get(volume.pool), now) ?? volume;
  return volume.enabled && (status === 'FULL' || status === 'USED');
}

/** `client` is whose data it holds. */
export function volumeTerm(volume: VolumeAge, client: string | null, policy: Policy): Term {
  const pool = policy.pools.get(volume.pool);
  return {
    reason: 'VOLUME_RETENTION',
    owner: volume.retentionSeconds === null ? `Pool "${volume.pool}"` : `Volume "${volume.name}"`,
    ...period(
      isFinished(volume, policy) ? volume.lastWrittenAt : null,
      volume.retentionSeconds ?? pool?.VolumeRetention,
    ),
    automatic: Boolean(pool?.AutoPrune) || policy.prunedPools.has(volume.pool),
    asked: covers(policy, 'VOLUMES') && selects(policy, { client, pool: volume.pool }),
  };
}

/**
 * A backup lasts as long as the last of its Volumes. One that wrote none ages as if it had, or an Incremental that
 * found no change would keep its chain for ever.
 */
export function volumesTerm(run: RunFacts, policy: Policy): Term | undefined {
  const { pool, endedAt: lastWrittenAt } = run;
  const volumes =
    run.volumes.length === 0 && run.type === 'BACKUP' && pool !== null
      ? [{ ...UNWRITTEN, pool, lastWrittenAt }]
      : run.volumes;
  const terms = volumes.map((volume) => volumeTerm(volume, run.client, policy));
  if (terms.length === 0) return undefined;
  return {
    ...terms.reduce((last, term) => (term.endsAt > last.endsAt ? term : last)),
    automatic: terms.every(({ automatic }) => automatic),
    asked: selects(policy, run) && terms.every(({ asked }) => asked),
  };
}
