import type { Settings } from '../../config/resource.ts';
import { isVerifyLevel, LEVELS } from '../../protocol/vocabulary.ts';
import type { Run } from '../run.ts';

type Rival = Pick<Run, 'id' | 'status' | 'level'>;
type Rules = Pick<Settings<'Job'>, 'CancelLowerLevelDuplicates' | 'CancelQueuedDuplicates' | 'CancelRunningDuplicates'>;

/**
 * Who gives way when a Job that allows no duplicates gets a new run: the unfinished ones, or else the newcomer.
 * If the newcomer yields to any of them, none of them is canceled.
 */
export function decideDuplicates(
  rules: Rules,
  newcomer: Rival,
  others: readonly Rival[],
): { cancel: Rival[]; winner: Rival } {
  const prevails = (other: Rival): boolean => {
    const byLevel = rules.CancelLowerLevelDuplicates && !isVerifyLevel(newcomer.level);
    if (byLevel && newcomer.level && other.level && newcomer.level !== other.level) {
      return LEVELS.indexOf(other.level) < LEVELS.indexOf(newcomer.level);
    }
    // As in Bareos, a run that may cancel a running duplicate may cancel a queued one too.
    return !(rules.CancelRunningDuplicates || (rules.CancelQueuedDuplicates && other.status === 'QUEUED'));
  };
  const winner = others.find(prevails);
  return winner ? { cancel: [newcomer], winner } : { cancel: [...others], winner: newcomer };
}
