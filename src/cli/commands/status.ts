import type { Command } from 'commander';
import { RUN_ENDPOINTS, type RunJson } from '../../protocol/rest/runs.ts';
import { type AgentJson, type JobStatusJson, WATCHING_ENDPOINTS } from '../../protocol/rest/watching.ts';
import { counted, formatBytes } from '../../quantities.ts';
import { ask, askAll } from '../connection.ts';
import { formatNextRun, formatSeconds, formatServed, formatTable, formatTime, kindOf } from '../output/format.ts';
import { print } from '../output/print.ts';

/** For people; JSON has them all. */
const MAX_ROWS = 50;

export function statusCommand(program: Command): void {
  program
    .command('status')
    .description('show whether each Job is protected, what is running or waiting, and the agents')
    .action(async () => {
      const [jobs, running, queued, agents] = await Promise.all([
        askAll((query) => ask(WATCHING_ENDPOINTS.listJobs, { query })),
        askAll((query) => ask(RUN_ENDPOINTS.listRuns, { query: { ...query, status: 'RUNNING' } })),
        askAll((query) => ask(RUN_ENDPOINTS.listRuns, { query: { ...query, status: 'QUEUED' } })),
        askAll((query) => ask(WATCHING_ENDPOINTS.listAgents, { query })),
      ]);
      const worstFirst = jobs
        .filter(({ type }) => type !== 'RESTORE')
        .toSorted((a, b) => Number(isAtRisk(b)) - Number(isAtRisk(a)));
      print({ jobs, running, queued, agents }, () =>
        [
          section(
            'No Jobs.',
            ['Job', 'Recovery point', 'Last good backup', 'Proven restorable', 'Last run', 'Next run'],
            worstFirst.map(jobCells),
          ),
          section(
            'Nothing is running or waiting.',
            ['Run', 'Job', 'Kind', 'State'],
            [...running.toReversed(), ...queued.toReversed()].map(runCells),
          ),
          section(
            'No agent has called.',
            ['Agent', 'Serves', 'State'],
            agents.toSorted((a, b) => Number(a.online) - Number(b.online)).map(agentCells),
          ),
        ].join('\n\n'),
      );
    });
}

function section(empty: string, header: string[], rows: string[][]): string {
  if (rows.length === 0) return empty;
  const more = rows.length > MAX_ROWS ? `\n... and ${rows.length - MAX_ROWS} more; --json lists them all.` : '';
  return formatTable(header, rows.slice(0, MAX_ROWS)) + more;
}

function isAtRisk({ recoveryPoint, lastRun, damageRunId }: JobStatusJson): boolean {
  const hasFailed = lastRun?.status === 'ERROR' || lastRun?.status === 'DIFFERENCES';
  return recoveryPoint?.met === false || hasFailed || damageRunId !== null;
}

function proofCell({ lastProof: proof, damageRunId }: JobStatusJson): string {
  if (damageRunId !== null) return `DAMAGED, see run ${damageRunId}`;
  if (!proof) return 'never';
  const unsigned = proof.unsignedFiles > 0 ? ` (${counted(proof.unsignedFiles, 'file')} unsigned)` : '';
  return `${formatTime(proof.provenAt)}, backup ${proof.backupId}${unsigned}`;
}

function jobCells(job: JobStatusJson): string[] {
  const { name, type, lastGoodBackup: last, lastRun, nextRun, recoveryPoint: point } = job;
  const objective = point
    ? `${point.met ? 'met' : 'NOT MET'} (${formatSeconds(point.objectiveSeconds)})`
    : 'no objective';
  const backup = last?.startedAt ? `${formatTime(last.startedAt)} ${kindOf(last)}, run ${last.id}` : 'none';
  const result = lastRun ? `${lastRun.status}, run ${lastRun.id}` : 'none';
  return [
    name,
    ...(type === 'BACKUP' ? [objective, backup, proofCell(job)] : ['', '', '']),
    result,
    formatNextRun(nextRun),
  ];
}

function runCells(run: RunJson): string[] {
  const progress = `Running: ${run.files} files, ${formatBytes(run.bytes)}, ${formatBytes(run.bytesPerSecond ?? 0)}/s`;
  return [String(run.id), run.job, kindOf(run), run.waitingFor?.message ?? progress];
}

function agentCells(agent: AgentJson): string[] {
  return [agent.name, formatServed(agent), agent.online ? 'online' : `OFFLINE since ${formatTime(agent.lastSeenAt)}`];
}
