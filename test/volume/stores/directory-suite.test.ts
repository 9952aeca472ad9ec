import fs from 'node:fs';
import { join } from 'node:path';
import { withoutBootstraps } from '../../support/site.ts';
import { scratchDirectory } from '../../support/trees.ts';
import { testStore } from './suite.ts';

testStore(() => {
  const location = scratchDirectory();
  const isPartial = (name) => name.endsWith('.dirigent-partial');
  return {
    location,
    list: () =>
      withoutBootstraps(
        fs
          .readdirSync(location)
          .filter((name) => !isPartial(name))
          .sort(),
      ),
    unfinished: () => fs.readdirSync(location).filter(isPartial).length,
    get: (name) => fs.readFileSync(join(location, name)),
    put: (name, data) => fs.writeFileSync(join(location, name), data),
    remove: (name) => fs.rmSync(join(location, name)),
  };
});
