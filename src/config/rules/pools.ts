import { messageOf } from '../../errors.ts';
import { rangeOf } from '../counters.ts';
import { isLabelVariable, LABEL_VARIABLES, parseLabelFormat } from '../label-format.ts';
import { type Entries, type Entry, placeOf, titleOf } from '../read/entry.ts';
import type { Report } from '../report.ts';
import { cite, didYouMean, nearest } from '../spelling.ts';

const MAX_WRAPS = 16;

export function checkPools(named: Entries, report: Report): void {
  const hasLocation = [...named.Storage.values()].some(({ settings }) => 'Location' in settings);
  for (const pool of named.Pool.values()) {
    checkLabelFormat(pool, named, report);
    if (hasLocation && pool.settings.MaximumVolumes && !pool.settings.MaximumVolumeBytes) {
      report.warn(
        placeOf(pool, 'MaximumVolumes'),
        'Maximum Volumes alone limits nothing at a Location, where each run writes Volumes of its own.',
        "Add Maximum Volume Bytes: the two multiplied cap the Pool's size.",
      );
    }
  }
  for (const counter of named.Counter.values()) checkCounter(counter, named, report);
}

function checkLabelFormat(pool: Entry<'Pool'>, named: Entries, report: Report): void {
  const at = placeOf(pool, 'LabelFormat');
  try {
    for (const part of parseLabelFormat(pool.settings.LabelFormat ?? '')) {
      if (report.stopped || typeof part === 'string' || isLabelVariable(part.name) || named.Counter.has(part.name))
        continue;
      const meant = didYouMean(nearest(part.name, [...LABEL_VARIABLES, ...named.Counter.keys()]));
      report.error(
        at,
        `${cite(part.name)} is neither a variable nor a Counter.`,
        meant ?? 'The environment is not read.',
      );
    }
  } catch (error) {
    report.error(at, messageOf(error));
  }
}

function checkCounter(counter: Entry<'Counter'>, named: Entries, report: Report): void {
  const { minimum, maximum } = rangeOf(counter.settings);
  if (minimum > maximum) report.error(placeOf(counter, 'Minimum'), `The Minimum is above the Maximum, ${maximum}.`);
  let next = counter.settings.WrapCounter;
  for (let wraps = 0; next !== undefined && wraps < MAX_WRAPS; wraps++)
    next = named.Counter.get(next)?.settings.WrapCounter;
  if (next !== undefined) {
    const message = `The Wrap Counters of ${titleOf(counter)} go round in a circle, or are more than ${MAX_WRAPS}.`;
    report.error(placeOf(counter, 'WrapCounter'), message);
  }
}
