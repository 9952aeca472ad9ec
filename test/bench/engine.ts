import { median, shell, timed } from './harness.ts';
import { withBacula } from './peers/bacula.ts';
import { withRestic } from './peers/restic.ts';
import { withAgent, withTree } from './sites.ts';
import { makeLargeTree, makeSmallTree } from './trees.ts';

const ROUNDS = 3;

function floorOf({ directory, tree }) {
  return {
    name: 'the floor',
    full: (round) => shell('tar cf "$1" -C "$2" . && sync "$1"', `${directory}/${round}.tar`, tree),
    incremental: () => shell('find "$1" -printf "%s %T@\\n" >/dev/null', tree),
    restore: (where) => shell('mkdir -p "$2" && tar xf "$1" -C "$2"', `${directory}/0.tar`, where + tree),
  };
}

function dirigentOf({ run, peakMegabytes }) {
  return {
    name: 'Dirigent',
    full: () => run('run', 'tree', '--level', 'Full'),
    incremental: () => run('run', 'tree'),
    restore: (where) => run('restore', '--run', '1', '--where', where),
    peakMegabytes,
  };
}

/** They take turns, so that a slow minute of the machine slows all. None starts with another's data still to be written. */
async function compare(report, title, contenders, work, atMost) {
  const times = contenders.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [place, contender] of contenders.entries()) {
      await contender.prepare?.();
      await shell('sync');
      times[place].push(await timed(() => work(contender, round)));
    }
  }
  const seconds = times.map(median);
  for (const [place, { name }] of contenders.entries()) report(`${title}: ${name}`, seconds[place], 's');
  for (const [place, { name }] of contenders.entries()) {
    if (place > 0) report(`  Dirigent to ${name}`, seconds[0] / seconds[place], 'times', place === 1 ? { atMost } : {});
  }
}

function contest(report, treeName, make, work) {
  const measure = async (site, ours, ...peers) => {
    const contenders = [ours, floorOf(site), ...peers];
    await work((title, ...rest) => compare(report, `${title} of ${treeName}`, contenders, ...rest), site, contenders);
    report(`Peak memory with ${treeName}: Dirigent's agent`, ours.peakMegabytes(), 'MB', { atMost: 300 });
    report(`Peak memory with ${treeName}: Dirigent's server`, site.peakMegabytes(), 'MB');
    for (const { name, peakMegabytes } of peers) report(`Peak memory with ${treeName}: ${name}`, peakMegabytes(), 'MB');
  };
  return withTree(make, (site) =>
    withBacula(site, (bacula) =>
      withRestic({ ...site, rounds: ROUNDS }, (restic) =>
        withAgent(site, (agent) => measure(site, dirigentOf(agent), bacula, restic)),
      ),
    ),
  );
}

export async function engine(report) {
  const full = (contender, round) => contender.full(round);
  await contest(report, 'small', makeSmallTree, async (time, { directory, tree }, contenders) => {
    const where = ({ name }, round) => `${directory}/${name} ${round}`;
    await time('Full', full, 2);
    await time('Unchanged Incremental', (contender) => contender.incremental(), 3);
    await time('Restore', (contender, round) => contender.restore(where(contender, round)), 1.5);
    for (const contender of contenders) await shell('diff -rq "$1" "$2"', tree, where(contender, 0) + tree);
  });
  await contest(report, 'large', makeLargeTree, (time) => time('Full', full, 1.3));
}
