import { pause } from '../../../pause.ts';
import type { Tally } from '../tally.ts';
import { errand } from './errand.ts';
import { LostDaemon, type Peer } from './peer.ts';

// A job's own connections may rightly be silent for hours. So the daemons are asked for their status on others, which
// gives the progress, and shows whether they are still there.

interface Watched {
  peers: readonly Peer[];
  over: AbortSignal;
  context: { task: { runId: number }; tally: Tally };
}

const FIRST_WAIT_SECONDS = 0.5;
const LONGEST_WAIT_SECONDS = 10;
const PROBE_SECONDS = 5;

/** Returns when the job is over. Throws if a daemon has stalled, or the run may not go on. */
export async function watch({ peers, over, context: { task, tally } }: Watched): Promise<void> {
  const answeredAt = new Map<Peer, number>();
  const counted = new Map<Peer, string>();
  /** They have no connection to spare, so their silence says nothing. */
  const unprobed = new Set<Peer>();
  let movedAt = 0;

  const probe = async (peer: Peer): Promise<void> => {
    const status = await errand(peer.kind, peer.login, 'status', {
      seconds: PROBE_SECONDS,
      signal: over,
      likely: peer.dialect,
    }).catch(() => undefined);
    if (status === undefined) {
      if (!answeredAt.has(peer) && peer.activeAt > performance.now() - PROBE_SECONDS * 1000) unprobed.add(peer);
      return;
    }
    answeredAt.set(peer, performance.now());
    const counts = countsIn(status, task.runId);
    if (!counts || over.aborted || peer.end) return;
    if (counted.get(peer) !== String(counts)) movedAt = performance.now();
    counted.set(peer, String(counts));
    if (peer.kind === 'File') [tally.files, tally.bytes] = [Math.max(tally.files, counts[0]), counts[1]];
  };

  for (let wait = FIRST_WAIT_SECONDS; ; wait = Math.min(wait * 2, LONGEST_WAIT_SECONDS)) {
    await pause(wait, over);
    const working = peers.filter((peer) => !peer.isGone && !unprobed.has(peer));
    if (!over.aborted) await Promise.all(working.map(probe));
    if (over.aborted) return;
    tally.report();
    const progressAt = Math.max(movedAt, ...peers.map(({ activeAt }) => activeAt));
    for (const peer of working) {
      const seconds = (performance.now() - Math.max(progressAt, peer.heardAt, answeredAt.get(peer) ?? 0)) / 1000;
      const limit = peer.login.connectSeconds;
      if (limit > 0 && seconds > Math.max(limit, PROBE_SECONDS) && !peer.isGone && !unprobed.has(peer)) {
        throw new LostDaemon(`${peer.title} has stalled: it has not answered for ${Math.round(seconds)} seconds.`);
      }
    }
  }
}

/** The files and bytes of a running job, in either daemon's status. */
export function countsIn(status: string, runId: number): [files: number, bytes: number] | undefined {
  const job = status.split(/(?=\bJobId[ =]\d)/).find((part) => Number(/^JobId[ =](\d+)/.exec(part)?.[1]) === runId);
  const [, files, bytes] = /\bFiles=([\d,]{1,19}) Bytes=([\d,]{1,19})\b/.exec(job ?? '') ?? [];
  const number = (text: string): number => Math.min(Number(text.replaceAll(',', '')), Number.MAX_SAFE_INTEGER);
  return files && bytes ? [number(files), number(bytes)] : undefined;
}
