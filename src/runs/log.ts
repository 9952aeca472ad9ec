import { type Expression, sql } from 'kysely';
import { guardedBy } from '../access/visibility.ts';
import type { Context } from '../context.ts';
import { isAnyOf, storable } from '../db/expressions.ts';
import type { List } from '../db/page.ts';
import type { Severity } from '../protocol/vocabulary.ts';
import type { Run } from './run.ts';

export interface NewLogLine {
  severity: Severity;
  text: string;
  /** An agent's number for the line, within its stage. */
  sequence?: number;
}

export interface LogEntry {
  id: number;
  at: Date;
  severity: Severity;
  text: string;
}

/** The caller holds each run's row lock, so that ids rise in commit order and a cursor misses no line. */
export async function appendLogs(
  { db, clock }: Context,
  logs: readonly { run: Pick<Run, 'id' | 'stage'>; lines: readonly NewLogLine[] }[],
): Promise<void> {
  const at = clock();
  const rows = logs.flatMap(({ run, lines }) =>
    lines.map(({ severity, text, sequence }) => ({
      runId: run.id,
      at,
      severity,
      text: storable(text),
      agentStage: sequence === undefined ? null : run.stage,
      agentSequence: sequence,
    })),
  );
  if (rows.length === 0) return;
  await db
    .insertInto('runLogs')
    .values(rows)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** Owned by a run that the actor has been found to see. */
export function logList(filter: { severities?: readonly Severity[] | null } = {}): List<LogEntry> {
  return {
    name: 'log lines',
    key: 'id',
    order: 'asc',
    guard: guardedBy('READ'),
    rows: (db, owner): Expression<LogEntry> => {
      const lines = db
        .selectFrom('runLogs')
        .select(['id', 'at', 'severity', 'text'])
        .where('runId', '=', sql<number>`${owner}::int`);
      return filter.severities ? lines.where(isAnyOf('severity', filter.severities)) : lines;
    },
  };
}
