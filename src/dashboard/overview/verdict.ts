import { counted } from '../../quantities.ts';

interface Verdict {
  tone: 'good' | 'warn' | 'bad' | 'plain';
  headline: string;
  detail: string;
}

/** The answer to "are we protected?", from counts of Jobs. It is yes only for what is watched, and never for nothing. */
export function verdictOf(jobs: Record<'met' | 'unmet' | 'damaged' | 'outdated' | 'unwatched', number>): Verdict {
  const { met, unmet, damaged, outdated, unwatched } = jobs;
  const others = met > 0 ? `${counted(met, 'Job has', 'Jobs have')} a good backup that is recent enough.` : '';
  if (unmet > 0) {
    const headline = `${counted(unmet, 'Job is outside its', 'Jobs are outside their')} recovery point objective`;
    return { tone: 'bad', headline, detail: others || 'No Job has a good backup that is recent enough.' };
  }
  if (damaged > 0) {
    const headline = `${counted(damaged, 'Job has', 'Jobs have')} damaged backups`;
    return { tone: 'bad', headline, detail: 'A restore may not bring everything back.' };
  }
  if (outdated > 0) {
    const headline = `${counted(outdated, 'Job has no backup of its', 'Jobs have no backup of their')} present FileSet`;
    return { tone: 'warn', headline, detail: 'The recent backups are of what was selected before.' };
  }
  if (met > 0) {
    const headline = `Every ${unwatched > 0 ? 'watched ' : ''}Job is within its recovery point objective`;
    return { tone: 'good', headline, detail: others };
  }
  return unwatched > 0
    ? { tone: 'plain', headline: 'No Job is watched', detail: 'Give a Job a Schedule or a Recovery Point Objective.' }
    : { tone: 'plain', headline: 'There are no Backup Jobs', detail: 'Add one to the configuration, and apply it.' };
}
