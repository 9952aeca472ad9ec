import { Signal } from '../../../native/signals.ts';
import { decodeLstat, encodeLstat, LSTAT_FIELDS } from '../../../protocol/lstat.ts';
import { bytesOf } from '../../../volume/byte-path.ts';
import { Chain } from '../records/chain.ts';
import { readRecords } from '../records/read-records.ts';
import type { Job } from './job.ts';
import type { Peer } from './peer.ts';

const [MTIME, CTIME] = [LSTAT_FIELDS.indexOf('mtime'), LSTAT_FIELDS.indexOf('ctime')];

/** Tells the File daemon the tree as of the base, for it to find what is new, changed and deleted. */
export async function sendBaseTree(
  { context: { reporter, tally } }: Job,
  client: Peer,
  estimate: number,
  since: Date,
): Promise<void> {
  const chain = new Chain();
  const sinceSeconds = BigInt(Math.floor(since.getTime() / 1000));
  let page: Buffer[] = [];
  let count = 0;
  client.send(`accurate files=${Math.max(estimate, 1)}\n`);
  await readRecords(
    reporter,
    tally,
    ({ path, index, age, lstat, signature }) => {
      const isFirst = !chain.isRecorded(path);
      if (!chain.isCurrent(path, age, index === 0) || !isFirst || chain.isReplaced(path, age)) return;
      const digest = signature?.toString('base64').replace(/=+$/, '') ?? '';
      page.push(bytesOf(`${path}\0${age === 1 ? distrustRecent(lstat, sinceSeconds) : lstat}\0${digest}\0${0}`));
    },
    async () => {
      count += page.length;
      client.send(...page);
      page = [];
      await client.connection.channel.drain();
    },
  );
  client.send(Signal.endOfData);
  reporter.log('INFO', `Accurate compares with ${count} files.`);
}

/**
 * Times are whole seconds, so a file that changed in the second in which the base read it would look the same for ever.
 * What changed once the base had begun is given times that it cannot have, and is saved again.
 */
export function distrustRecent(lstat: string, sinceSeconds: bigint): string {
  const fields = decodeLstat(lstat);
  if ((fields[CTIME] ?? 0n) < sinceSeconds) return lstat;
  return encodeLstat(fields.map((field, place) => (place === MTIME || place === CTIME ? field - 1n : field)));
}
