import { CalendarX, CircleDashed, SkipForward } from 'lucide-react';
import { counted } from '../../quantities.ts';
import type { CellFragment, Level } from '../api/operations.generated.ts';
import { sentenceOf } from '../format.ts';
import { type Look, STATUS_LOOKS } from '../ui/status.tsx';

export const SLOT_LOOKS = {
  Missed: { tone: 'bad', Icon: CalendarX },
  Skipped: { tone: 'warn', Icon: SkipForward },
  Planned: { tone: 'plain', Icon: CircleDashed },
} satisfies Record<string, Look>;

interface CellLook extends Look {
  letter: string;
  /** Nothing ran. */
  isHollow: boolean;
  /** Something else went wrong that day, which the icon does not show. */
  isMixed: boolean;
  /** All that the cell knows, in words. */
  text: string;
}

const LETTERS: Partial<Record<Level, string>> = {
  FULL: 'F',
  VIRTUAL_FULL: 'F',
  BASE: 'F',
  DIFFERENTIAL: 'D',
  INCREMENTAL: 'I',
};

/** Undefined for a day on which nothing was planned and nothing ran. */
export function lookOf(cell: CellFragment): CellLook | undefined {
  const { planned, plannedLevel, pending, missed, skipped, runs, failed, status, reason } = cell;
  if (planned === 0 && runs === 0) return undefined;
  const level = status ? cell.level : plannedLevel;
  const slot = missed > 0 ? 'Missed' : skipped > 0 && pending === 0 ? 'Skipped' : 'Planned';
  const plan = [
    planned === 0 ? 'Not planned' : `${planned} planned${plannedLevel ? ` (${sentenceOf(plannedLevel)})` : ''}`,
    runs > 0 && counted(runs, 'run'),
    ...Object.entries({ failed, missed, skipped, 'to come': pending }).map(([word, n]) => n > 0 && `${n} ${word}`),
  ];
  const result = [level && sentenceOf(level), status ? sentenceOf(status) : slot].filter(Boolean).join(', ');
  return {
    ...(status ? STATUS_LOOKS[status] : SLOT_LOOKS[slot]),
    letter: level ? (LETTERS[level] ?? 'V') : 'A',
    isHollow: status === null,
    isMixed: status !== null && status !== 'ERROR' && failed + missed > 0,
    text: `${result}. ${plan.filter(Boolean).join(', ')}.${reason ? ` ${reason}` : ''}`,
  };
}
