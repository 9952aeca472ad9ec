import { costOf, shell, timed, treeConfiguration, withServer } from './harness.ts';
import { withAgent, withTree } from './sites.ts';
import { makeSmallTree } from './trees.ts';

const INCREMENTAL = 'Accurate Incremental';

/** The time and the peak memory of each kind of work, each by a new agent. */
function measure(files, alsoRecover) {
  return withTree(
    (tree) => makeSmallTree(tree, { files, mostlyEmpty: true }),
    async (site) => {
      const cost = (...args) =>
        withAgent(site, async ({ run, peakMegabytes }) => {
          await shell('sync');
          return { seconds: await timed(() => run(...args)), peak: peakMegabytes() };
        });
      return {
        Full: await cost('run', 'tree'),
        [INCREMENTAL]: await cost('run', 'tree'),
        ...(alsoRecover && {
          Restore: await cost('restore', '--run', '2', '--where', `${site.directory}/out`),
          Scan: await scan(site),
        }),
      };
    },
  );
}

/** Into a new database. */
function scan({ directory, tree }) {
  return withServer(treeConfiguration(tree, `${directory}/volumes`), async ({ url }) => {
    const cost = await costOf(['volume', 'scan', 'disk'], url);
    if (!cost.result.backups[0].restorable) throw new Error(`The scan failed: ${JSON.stringify(cost.result)}`);
    return cost;
  });
}

export async function accurateMemory(report) {
  const [few, many] = [(await measure(200))[INCREMENTAL].peak, (await measure(500_000))[INCREMENTAL].peak];
  report("The agent's base: an Accurate Incremental of 200 files", few, 'MB');
  report('The same of 500,000 files, over that base', many - few, 'MB', { atMost: 64 });
}

export async function tenfold(report) {
  const base = await measure(200_000, true);
  for (const [work, { seconds, peak }] of Object.entries(await measure(2_000_000, true))) {
    report(`${work} of 200,000 files`, base[work].seconds, 's');
    report(`${work} of 2,000,000 files`, seconds, 's');
    report('  That takes', seconds / base[work].seconds, 'times', { atMost: 10 });
    report('  Its peak memory', peak, 'MB', { atMost: 300 });
  }
}
