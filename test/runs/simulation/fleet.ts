import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { finishStage } from '../../../src/runs/running/finish.ts';
import { reportProgress } from '../../../src/runs/running/reports.ts';
import { claimRuns } from '../../../src/runs/start/claim.ts';
import { progress } from '../../support/reports.ts';
import { DAY } from './site.ts';

const POLL_SECONDS = 30;

/** Agents that race, fail, die and stay away. Each Client has two, and two more stand for the Director. */
export function makeFleet(api, clients, { chance, fault }) {
  const groups = [0, 1, 2].map((group) => ({
    clients: clients.filter((_, index) => index % 3 === group),
    awayUntil: 0,
  }));
  const agents = [...groups, { clients: [], director: true, awayUntil: 0 }].flatMap((group, index) =>
    ['a', 'b'].map((twin) => ({ name: `agent${index}${twin}`, group, held: [] })),
  );
  /** Leases whose holders have stopped renewing them. */
  const abandoned = [];
  /** Who holds each stage, and how each backup's own agent said that it ended. */
  const [holders, reported] = [new Map(), new Map()];
  const isLost = (error) => {
    if (error.code !== 'LEASE_LOST') throw error;
    return true;
  };

  async function finish({ task, lease }, status) {
    const backup = { scannedAt: api.now().toISOString(), volumes: 0, fileBatches: 0 };
    await finishStage(api.ctx, lease, { status, progress: progress(0), backup });
    if (task.type === 'BACKUP') reported.set(task.runId, status);
  }

  async function work(agent) {
    for (const holding of agent.held.splice(0)) {
      if (chance(0.03)) {
        fault('agent died');
        abandoned.push(holding);
      } else if (holding.task.type === 'BACKUP' && chance(0.15)) {
        const lost = await reportProgress(api.ctx, holding.lease, { progress: progress(0), logs: [] }).catch(isLost);
        if (!lost) agent.held.push(holding);
      } else {
        const status = chance(0.06) ? 'ERROR' : 'OK';
        const lost = await finish(holding, status).catch(isLost);
        if (!lost && chance(0.05)) await finish(holding, status).then(() => fault('finish repeated'));
      }
    }
  }

  async function claim(agent) {
    const { clients, director = false } = agent.group;
    const request = {
      protocol: 1,
      agent: { name: agent.name, version: 'test', clients, director },
      clock: api.now().toISOString(),
      leaseToken: randomUUID(),
    };
    let { tasks } = await claimRuns(api.ctx, request, POLL_SECONDS);
    if (tasks.length > 0 && chance(0.11)) {
      fault('claim repeated');
      const first = tasks;
      ({ tasks } = await claimRuns(api.ctx, request, POLL_SECONDS));
      expect(tasks.map(({ runId }) => runId)).toEqual(expect.arrayContaining(first.map(({ runId }) => runId)));
    }
    for (const task of tasks) {
      const stage = `${task.runId} ${task.type} ${task.before.length}`;
      expect(holders.get(stage), `run ${stage} was handed out twice`).toBeUndefined();
      holders.set(stage, agent.name);
      agent.held.push({ task, lease: { runId: task.runId, token: request.leaseToken } });
    }
  }

  const present = () => agents.filter(({ group }) => group.awayUntil <= api.now().getTime());
  return {
    reported,
    work: () => Promise.all(present().map(work)),
    claim: () => Promise.all(present().map(claim)),
    /** The agents of some Clients go away for a day and a half. */
    sendAway(index) {
      const group = groups[index % groups.length];
      group.awayUntil = api.now().getTime() + 1.5 * DAY;
      for (const agent of agents) if (agent.group === group) abandoned.push(...agent.held.splice(0));
      fault('agents away');
    },
    /** Those whose runs have been taken from them come back, and try to report success. */
    async haunt(stillLeased) {
      for (const holding of abandoned.splice(0)) {
        if (stillLeased.has(`${holding.lease.runId} ${holding.lease.token}`)) abandoned.push(holding);
        else {
          await expect(finish(holding, 'OK')).rejects.toMatchObject({ code: 'LEASE_LOST' });
          fault('late write refused');
        }
      }
    },
  };
}
