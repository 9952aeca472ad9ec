import { expect, test } from 'vitest';
import { readConfig } from '../../src/cli/config-files/read-config.ts';
import { checkConfig } from '../../src/config/check.ts';
import { printResources } from '../../src/config/print.ts';
import { sourceFromText } from '../../src/config/source.ts';
import { readReference, referencePath } from './reference.ts';

test.each(Object.entries(readReference('configs', 'resources.json')))('%s loads and reads back', (tree, expected) => {
  const read = readConfig(referencePath('configs', tree));
  const { diagnostics, resources } = checkConfig(read.source);

  expect([...read.diagnostics, ...diagnostics].filter(({ severity }) => severity === 'error')).toEqual([]);
  const listed = Object.entries(expected).flatMap(([kind, names]) => names.map((name) => `${kind} ${name}`));
  expect(resources.map(({ kind, name }) => `${kind} ${name}`).sort()).toEqual(listed.sort());
  expect(checkConfig(sourceFromText(printResources(resources))).resources).toEqual(resources);
});
