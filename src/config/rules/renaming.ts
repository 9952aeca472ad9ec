import { messageOf } from '../../errors.ts';
import { type Entry, placeOf, titleOf } from '../read/entry.ts';
import { compileRenaming, renamingOfJob } from '../renaming.ts';
import type { Report } from '../report.ts';

const DIRECTIVES = ['RegexWhere', 'StripPrefix', 'AddPrefix', 'AddSuffix'] as const;

/** Jobs of other types ignore these directives. */
export function checkRenaming(job: Entry<'Job'>, report: Report): void {
  const { settings } = job;
  const given = DIRECTIVES.filter((name) => settings.Type === 'Restore' && settings[name]);
  for (const name of given) {
    if (settings.RegexWhere && name !== 'RegexWhere') {
      report.warn(placeOf(job, name), `${name} has no effect, since ${titleOf(job)} has a RegexWhere.`);
      continue;
    }
    try {
      compileRenaming(renamingOfJob({ [name]: settings[name] }) ?? {});
    } catch (error) {
      report.error(placeOf(job, name), messageOf(error));
    }
  }
  if (given.length > 0 && settings.Where && settings.Where !== '/') {
    report.warn(
      placeOf(job, 'Where'),
      `Where has no effect: as in Bareos, with ${given[0]} ${titleOf(job)} restores the new names under /.`,
      'Remove it, or make it a part of the new names.',
    );
  }
}
