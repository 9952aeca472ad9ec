import { setImmediate } from 'node:timers/promises';
import { runAgent } from '../../src/agent/agent.ts';
import * as consoles from '../../src/agent/console/listener.ts';
import * as deletions from '../../src/agent/delete-volumes.ts';
import * as threads from '../../src/agent/engine-thread.ts';
import { runTask } from '../../src/agent/engines/files/run.ts';
import * as stages from '../../src/agent/run-stage.ts';
import * as pauses from '../../src/pause.ts';
import { AGENT_ENDPOINTS } from '../../src/protocol/agent/endpoints.ts';
import * as client from '../../src/protocol/client.ts';
import { wrap } from './inject/wrap.ts';

const FOREVER = Number.POSITIVE_INFINITY;

/**
 * Returns a function that runs the real agent until it dies or has nothing to do. So that it makes the same writes each
 * time, it claims only with empty hands, sends one heartbeat for each run, and does not wait between retries.
 */
export function prepareAgent(injector, { server, now, log }) {
  wrap(consoles, 'answerConsoles', () => undefined);
  wrap(threads, 'prepareEngine', () => undefined);
  // Another thread would be out of the injector's reach.
  wrap(threads, 'runEngine', (_, [input, onLine]) => runTask(input, onLine));
  wrap(process, 'uptime', (uptime) => {
    const scope = injector.scope();
    return scope ? (Date.now() - scope.process.startedAt) / 1000 : uptime();
  });

  const takeInHand = (work, args) => {
    const scope = injector.scope();
    const held = injector.within({ ...scope, heartbeats: { sent: 0 } }, () => work(...args));
    scope.inHand.push(held);
    return held;
  };
  wrap(stages, 'runStage', takeInHand);
  wrap(deletions, 'deleteVolumes', takeInHand);

  wrap(pauses, 'pause', async (pause, [seconds, signal]) => {
    const scope = injector.scope();
    if (!scope) return pause(seconds, signal);
    if (!signal) scope.process.death.throwIfAborted();
    return signal && scope.heartbeats && scope.heartbeats.sent++ > 0 ? pause(FOREVER, signal) : setImmediate();
  });

  wrap(client, 'call', async (call, [server, endpoint, input]) => {
    if (endpoint !== AGENT_ENDPOINTS.claim) return call(server, endpoint, input);
    const { inHand, stop } = injector.scope();
    await Promise.all(inHand);
    const claim = await call(server, endpoint, { body: { ...input.body, clock: now().toISOString() } });
    if (claim.tasks.length + claim.deletions.length === 0) stop.abort();
    return claim;
  });

  return ({ clients = ['web'], director = false } = {}) => {
    const scope = { process: injector.spawn('agent'), inHand: [], stop: new AbortController() };
    scope.process.death.addEventListener('abort', () => scope.stop.abort());
    const options = { server, name: 'agent', clients, director, allowScripts: [], log, signal: scope.stop.signal };
    return injector.within(scope, () => runAgent(options));
  };
}
