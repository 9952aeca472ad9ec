import type { Database } from '../../db/connect.ts';
import type { Variables } from '../../protocol/command-line.ts';
import { titleOf } from '../../protocol/vocabulary.ts';
import { type Configuration, directorOf, timeZoneOf } from '../../resources/configuration.ts';
import { localTime } from '../../schedule/time-zone.ts';
import { type Run, requestOf } from '../run.ts';
import type { Plan } from './plan.ts';

const NONE = '*None*';

/** The values of the `%` codes that the server knows. */
export async function variablesOf(db: Database, config: Configuration, run: Run, plan: Plan): Promise<Variables> {
  const request = requestOf(run);
  const volumes = await volumeNames(db, run);
  const yesOrNo = (value: boolean | undefined): string => (value ? 'yes' : 'no');
  return {
    c: run.client ?? NONE,
    C: yesOrNo(run.parentRunId !== null),
    d: run.stage === 'MAIN' ? (run.client ?? NONE) : directorOf(config).name,
    D: directorOf(config).name,
    f: run.fileSet ?? plan.job?.settings.FileSet ?? NONE,
    h: plan.client?.settings.Address ?? NONE,
    i: String(run.id),
    j: run.name,
    l: run.level ? titleOf(run.level) : run.type === 'RESTORE' ? 'Full' : ' ',
    m: String(Math.floor((run.since?.getTime() ?? 0) / 1000)),
    n: run.job,
    N: NONE,
    O: NONE,
    p: run.pool ?? plan.job?.settings.Pool ?? NONE,
    r: '',
    s: run.since ? localTime(run.since, timeZoneOf(config)) : NONE,
    t: titleOf(run.type),
    v: volumes,
    V: volumes,
    w: run.storage ?? NONE,
    x: yesOrNo((request.kind === 'job' ? request.spoolData : undefined) ?? plan.job?.settings.SpoolData),
  };
}

/** Those that a backup wrote, or that the backup being restored did. */
async function volumeNames(db: Database, run: Run): Promise<string> {
  if (run.type === 'BACKUP' ? run.stage !== 'AFTER' : run.baseRunId === null) return NONE;
  const rows = await db
    .selectFrom('volumeSpans')
    .innerJoin('volumes', 'volumes.id', 'volumeId')
    .select('name')
    .where('runId', '=', run.type === 'BACKUP' ? run.id : run.baseRunId)
    .orderBy('sequence')
    .execute();
  return [...new Set(rows.map(({ name }) => name))].join('|') || NONE;
}
