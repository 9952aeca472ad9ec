import { blocksIn, itemsOf, type Table, type Values } from '../directives/directive.ts';
import { tableOf } from '../directives/table.ts';
import { MAX_SCRIPTS } from '../limits.ts';
import type { Report } from '../report.ts';
import { spaced } from '../spelling.ts';
import { type Entries, type Entry, placeOf, titleOf } from './entry.ts';

const ACCUMULATING = Object.entries(tableOf('Job')).flatMap(([name, { accumulates }]) => (accumulates ? [name] : []));

/** Gives each entry its settings: what it declares, then what its JobDefs do, then the defaults. */
export function resolveSettings(all: Entry[], jobDefs: Entries['JobDefs'], report: Report): void {
  const resolved = new Set<Entry>();
  const parentOf = ({ declared: { JobDefs: name } }: { declared: Values }): Entry | undefined =>
    typeof name === 'string' ? jobDefs.get(name) : undefined;

  for (const entry of all) {
    // A loop and not recursion, since a chain of JobDefs may be of any length.
    const chain = new Set<Entry>();
    let ancestor: Entry | undefined = entry;
    for (; ancestor && !resolved.has(ancestor) && !chain.has(ancestor); ancestor = parentOf(ancestor))
      chain.add(ancestor);
    if (ancestor && chain.has(ancestor)) {
      reportCycle([...chain], ancestor, report);
      ancestor = undefined;
    }
    for (const heir of [...chain].reverse()) {
      heir.orphaned = 'JobDefs' in heir.declared && (!ancestor || ancestor.orphaned);
      heir.settings = ancestor
        ? inherit(heir, ancestor.settings, report)
        : withDefaults(tableOf(heir.kind), heir.declared);
      resolved.add(heir);
      ancestor = heir;
    }
  }
}

function reportCycle(chain: Entry[], start: Entry, report: Report): void {
  const names = chain.slice(chain.indexOf(start)).map(({ name }) => name);
  const shown = names.length > 10 ? [...names.slice(0, 10), '...'] : names;
  report.error(placeOf(start, 'JobDefs'), `JobDefs form a cycle: ${[...shown, start.name].join(' -> ')}.`);
}

function inherit(heir: Entry, inherited: Values, report: Report): Values {
  const settings: Values = { ...inherited, ...heir.declared };
  if (!('Name' in heir.declared)) delete settings.Name;
  for (const name of ACCUMULATING) {
    if (!heir.declared[name] || !inherited[name]) continue;
    // As in Bareos, a Job's own scripts come first.
    const scripts = [...itemsOf(heir.declared[name]), ...itemsOf(inherited[name])];
    if (scripts.length > MAX_SCRIPTS) {
      report.error(
        placeOf(heir, name),
        `${titleOf(heir)} has ${spaced(name)} more than ${MAX_SCRIPTS} times, with its JobDefs.`,
      );
    }
    settings[name] = scripts.slice(0, MAX_SCRIPTS);
  }
  return settings;
}

function withDefaults(table: Table, declared: Values): Values {
  const settings: Values = {};
  for (const name in table) {
    const directive = table[name];
    if (name in declared) {
      const value = declared[name];
      settings[name] =
        directive?.form === 'blocks' ? blocksIn(value).map((block) => withDefaults(directive.table, block)) : value;
    } else if (directive?.default !== undefined) {
      settings[name] = Array.isArray(directive.default) ? [] : directive.default;
    }
  }
  return settings;
}
