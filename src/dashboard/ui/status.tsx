import { Ban, Check, Clock, Diff, type LucideIcon, Play, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { RunStatus } from '../api/operations.generated.ts';
import { sentenceOf } from '../format.ts';

type Tone = 'good' | 'warn' | 'bad' | 'info' | 'plain';

export interface Look {
  tone: Tone;
  Icon: LucideIcon;
}

/** Each has a shape of its own, so that colour is never the only sign. */
export const STATUS_LOOKS: Record<RunStatus, Look> = {
  OK: { tone: 'good', Icon: Check },
  WARNING: { tone: 'warn', Icon: TriangleAlert },
  DIFFERENCES: { tone: 'warn', Icon: Diff },
  ERROR: { tone: 'bad', Icon: X },
  CANCELED: { tone: 'plain', Icon: Ban },
  RUNNING: { tone: 'info', Icon: Play },
  QUEUED: { tone: 'plain', Icon: Clock },
};

export function Badge({ tone, Icon, children }: { tone: Tone; Icon?: LucideIcon; children: ReactNode }): ReactNode {
  return (
    <span className={`badge ${tone}`}>
      {Icon && <Icon />}
      {children}
    </span>
  );
}

export function Status({ status }: { status: RunStatus }): ReactNode {
  return <Badge {...STATUS_LOOKS[status]}>{sentenceOf(status)}</Badge>;
}
