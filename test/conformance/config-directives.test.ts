import { expect, test } from 'vitest';
import { tableOf } from '../../src/config/directives/table.ts';
import { findDirective } from '../../src/config/read/keywords.ts';
import { readReference } from './reference.ts';

/** Paths from the way Bareos was built, a port given as the default of an address, and the chapter's own default. */
const OTHER_DEFAULTS = {
  QueryFile: undefined,
  WorkingDirectory: undefined,
  ScriptsDirectory: undefined,
  Address: undefined,
  Addresses: undefined,
  SourceAddress: undefined,
  StatisticsRetention: '157680000',
};

const LABELS = {
  BOOLEAN: 'yes, no',
  BIT: 'yes, no',
  TIME: 'time',
  SIZE32: 'size',
  SIZE64: 'size',
  SPEED: 'speed',
  AUTOPASSWORD: 'secret',
};

test.each(Object.entries(readReference('directives.json')))('%s has the directives of Bareos', (kind, directives) => {
  const table = tableOf(kind);
  for (const [name, { type, alias, default: fallback }] of Object.entries(directives)) {
    if (alias) {
      expect(table[findDirective(table, name)].aliases).toContain(name);
      continue;
    }
    expect(table).toHaveProperty(name);
    const expected = kind === 'Director' && name in OTHER_DEFAULTS ? OTHER_DEFAULTS[name] : fallback;
    expect(table[name].default?.toString() || undefined, name).toBe(expected);
    if (type in LABELS) expect(table[name].type.label, name).toBe(LABELS[type]);
    if (type.startsWith('RES')) expect(table[name].type.references, name).toBeDefined();
  }
});
