import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { hasCode, messageOf } from '../errors.ts';
import type { Logger } from '../log.ts';
import { pause } from '../pause.ts';
import { AGENT_ENDPOINTS } from '../protocol/agent/endpoints.ts';
import { PROTOCOL_VERSION } from '../protocol/agent/lease.ts';
import { call, type Server } from '../protocol/client.ts';
import { VERSION } from '../version.ts';
import { answerConsoles } from './console/listener.ts';
import { deleteVolumes } from './delete-volumes.ts';
import { prepareEngine } from './engine-thread.ts';
import { truncateVolumes } from './engines/daemons/truncate.ts';
import { readClaim, UPGRADE } from './read-claim.ts';
import { declineRun, runStage } from './run-stage.ts';

export interface AgentOptions {
  server: Server;
  name: string;
  clients: string[];
  director: boolean;
  /** The directories whose programs scripts may run. */
  allowScripts: string[];
  /** The directories in which Write Bootstrap may write, and Bootstrap may read. */
  allowBootstraps?: string[];
  log: Logger;
  /** Ends the runs in hand, and then the agent. */
  signal: AbortSignal;
}

const RETRY_SECONDS = 2;

/** Claims runs and carries them out, as many at once as the server admits. Throws if the server turns it away. */
export async function runAgent({
  server,
  name,
  clients,
  director,
  allowScripts,
  allowBootstraps = [],
  log,
  signal,
}: AgentOptions): Promise<void> {
  // Each run in hand listens for the stop.
  setMaxListeners(0, signal);
  if (clients.length > 0) prepareEngine();
  const agent = { name, version: VERSION, clients, director };
  const inHand = new Set<Promise<void>>();
  let leaseToken = randomUUID();
  let unreachable = false;
  let idle = new AbortController();
  const wake = (): void => idle.abort();
  signal.addEventListener('abort', wake, { once: true });
  const take = (work: Promise<void>): void => {
    const held = work.finally(() => {
      inHand.delete(held);
      // A slot is free, or a next stage is on offer, so it is worth asking again at once.
      wake();
    });
    inHand.add(held);
  };
  const ended = new AbortController();
  const consoles = director && answerConsoles({ server, allowScripts, log, signal: ended.signal });

  try {
    while (!signal.aborted) {
      idle = new AbortController();
      let claim: ReturnType<typeof readClaim>;
      const askedAt = new Date();
      try {
        const body = { protocol: PROTOCOL_VERSION, agent, clock: askedAt.toISOString(), leaseToken };
        claim = readClaim(await call(server, AGENT_ENDPOINTS.claim, { body }));
      } catch (error) {
        if (!hasCode(error, 'UNAVAILABLE', 'INTERNAL')) throw error;
        if (!unreachable) log.warn(`${messageOf(error)} The agent keeps trying.`);
        unreachable = true;
        // The token stays, in case the claim went through and only its reply was lost.
        await pause(RETRY_SECONDS, signal);
        continue;
      }
      if (unreachable) log.info('The server answers again.');
      unreachable = false;

      const { tasks, unknownRunIds, deletions, truncations, leaseSeconds, heartbeatSeconds, askAgainSeconds } = claim;
      for (const task of tasks) {
        const lease = { server, runId: task.runId, leaseToken, leaseSeconds };
        take(runStage(task, lease, { heartbeatSeconds, allowScripts, allowBootstraps, log, signal }));
      }
      for (const runId of unknownRunIds) take(declineRun({ server, runId, leaseToken, leaseSeconds }, UPGRADE, log));
      if (deletions.length > 0) take(deleteVolumes(server, deletions, log));
      if (truncations.length > 0) take(truncateVolumes(server, truncations, { askedAt, log, signal }));
      if (tasks.length + unknownRunIds.length > 0) leaseToken = randomUUID();
      // A little early at random, so that agents that started together drift apart.
      else await pause(askAgainSeconds * (1 - Math.random() / 5), idle.signal);
    }
  } finally {
    ended.abort();
    await Promise.all([...inHand, consoles]);
  }
}
