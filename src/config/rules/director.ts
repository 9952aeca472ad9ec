import { type Entries, type Entry, placeOf } from '../read/entry.ts';
import type { Report } from '../report.ts';
import type { Place } from '../syntax/token.ts';

export function checkDirector(named: Entries, top: Place, report: Report): void {
  if (named.Job.size === 0) report.error(top, 'The configuration needs at least one Job resource.');
  const [director, ...others] = named.Director.values();
  if (!director) {
    report.error(top, 'The configuration needs a Director resource.', 'Add: Director { Name = dirigent }');
    return;
  }
  for (const other of others) {
    report.error(other.at, `There can be only one Director, and one is defined at ${report.describe(director.at)}.`);
  }
  checkExclusions(director, report);

  const unzoned = [...named.Schedule.values()].find(({ declared }) => declared.Run && !('TimeZone' in declared));
  if (unzoned && !('TimeZone' in director.declared)) {
    const advice = 'Set Time Zone on the Director, such as "Europe/Berlin" or "UTC".';
    report.warn(
      unzoned.at,
      'No Time Zone is set, so Schedules follow UTC, where Bareos follows the local time of its host.',
      advice,
    );
  }
}

function checkExclusions(director: Entry<'Director'>, report: Report): void {
  const { Addresses, OptimizeForSize, OptimizeForSpeed } = director.declared;
  for (const single of ['Address', 'Port']) {
    if (Addresses && single in director.declared) {
      report.error(placeOf(director, single), `Dir${single} cannot be used together with DirAddresses.`);
    }
  }
  Addresses?.forEach((block, index) => {
    if (Object.keys(block).length === 0) {
      report.error(placeOf(director, `Addresses.${index}`), 'DirAddresses needs an ip, ipv4 or ipv6 block.');
    }
  });
  if (OptimizeForSize && OptimizeForSpeed) {
    report.error(
      placeOf(director, 'OptimizeForSpeed'),
      'Optimize For Speed and Optimize For Size cannot both be "yes".',
    );
  }
}
