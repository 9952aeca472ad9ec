import { randomUUID } from 'node:crypto';
import { deleteVolumes } from '../../agent/delete-volumes.ts';
import { runTask } from '../../agent/engines/files/run.ts';
import { callForRun, type Lease } from '../../agent/lease.ts';
import { perform } from '../../agent/perform.ts';
import { createRunLog } from '../../agent/run-log.ts';
import { createSharedState } from '../../agent/shared-state.ts';
import { AGENT_ENDPOINTS } from '../../protocol/agent/endpoints.ts';
import { Claim, PROTOCOL_VERSION } from '../../protocol/agent/lease.ts';
import type { Task } from '../../protocol/agent/tasks.ts';
import { call } from '../../protocol/client.ts';
import { VERSION } from '../../version.ts';
import { agentOf, HOSTS, type Host } from './configuration.ts';
import type { Site } from './site.ts';

interface Held {
  host: Host;
  task: Task;
  lease: Lease;
}

/** How long a run takes on the simulated clock. */
const SET_UP_MS = 2000;
const MS_A_FILE = 40;
const BYTES_A_MS = 200;
const LONGEST_MS = 120_000;

/**
 * Has those of the agents that are online work until they are given no more.
 * This stands in for their loop alone, which waits in real time.
 * No lease can run out meanwhile, since no tick or claim comes while a run is in hand.
 */
export async function work(site: Site, hosts: readonly Host[] = HOSTS): Promise<void> {
  for (let asking = hosts.filter((host) => site.online.has(host)); asking.length > 0; ) {
    const held: Held[] = [];
    for (const host of asking) held.push(...(await claim(site, host)));
    asking = asking.filter((host) => held.some((each) => each.host === host));

    const startedAt = site.clock.now().getTime();
    const done = await Promise.all(held.map((each) => carryOut(site, each)));
    for (const { milliseconds, report } of done.sort((a, b) => a.milliseconds - b.milliseconds)) {
      site.clock.advanceTo(startedAt + milliseconds);
      await report();
    }
  }
}

export async function claim({ admin: server, clock, ctx }: Site, host: Host): Promise<Held[]> {
  const leaseToken = randomUUID();
  const agent = { ...agentOf(host), version: VERSION };
  const body = { protocol: PROTOCOL_VERSION, agent, clock: clock.now().toISOString(), leaseToken };
  const { tasks, deletions, leaseSeconds } = Claim.parse(await call(server, AGENT_ENDPOINTS.claim, { body }));
  if (deletions.length > 0) await deleteVolumes(server, deletions, ctx.log);
  return tasks.map((task) => ({ host, task, lease: { server, runId: task.runId, leaseToken, leaseSeconds } }));
}

async function carryOut(
  { directory }: Site,
  { task, lease }: Held,
): Promise<{ milliseconds: number; report(): Promise<unknown> }> {
  const log = createRunLog();
  const outcome = await perform(task, {
    lease,
    state: createSharedState(),
    log,
    allowScripts: [directory.scripts],
    allowBootstraps: [],
    stop: new AbortController().signal,
    // Starting a thread would take longer than most of these runs.
    engine: runTask,
  });
  const { files, readBytes } = outcome.progress;
  return {
    milliseconds: Math.min(SET_UP_MS + files * MS_A_FILE + Math.round(readBytes / BYTES_A_MS), LONGEST_MS),
    report: () => callForRun(lease, 'finish', { ...outcome, logs: log.take() }),
  };
}
