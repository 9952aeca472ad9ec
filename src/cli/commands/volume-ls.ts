import { type Command, Option } from 'commander';
import { ChosenPaths } from '../../agent/engines/chosen-paths.ts';
import { counted } from '../../quantities.ts';
import { backupsByBootstrap } from '../../volume/offline/by-bootstrap.ts';
import { findRun } from '../../volume/offline/chain.ts';
import { describeLost, findHoldings, gapsIn, lostBackups, lostBases } from '../../volume/offline/holdings.ts';
import { type ListedFile, listFiles } from '../../volume/offline/list.ts';
import type { FoundBackup } from '../../volume/offline/survey.ts';
import { findVolumeFiles, type VolumeFile } from '../../volume/offline/volume-files.ts';
import { readBootstrap } from '../input/read-bootstrap.ts';
import { chosenPaths, type VolumeFlags, withVolumeFlags } from '../input/volume-options.ts';
import { backupTitle, LEVELS } from '../output/backup-title.ts';
import { DETAIL_TITLES, detailsOf } from '../output/files.ts';
import { formatTable } from '../output/format.ts';
import { print, remark } from '../output/print.ts';
import { stopSignal } from '../signals.ts';

export function volumeLsCommand(parent: Command): void {
  withVolumeFlags(parent.command('ls'), 'only this backup')
    .description('list the backups on Volumes, and their files')
    .addOption(new Option('--backups', 'list no files').conflicts(['path', 'bootstrap']))
    .action(async (given: string[], options: VolumeFlags & { backups?: boolean }) => {
      const signal = stopSignal();
      const paths = chosenPaths(options)?.map((path) => path.toString('latin1'));
      const selection = paths && new ChosenPaths(paths);
      // Damage is met twice: in the search for backups, and among their files.
      const problems = new Set<string>();
      const problem = (text: string): void => void problems.add(text);

      const records = options.bootstrap === undefined ? undefined : readBootstrap(options.bootstrap).records;
      const volumes = await findVolumeFiles(given, problem);
      const all = await (records
        ? backupsByBootstrap(records, volumes, problem, signal)
        : findBackups(given, volumes, options.run, problem, signal));
      const listed: { title: string; backup: Listed }[] = [];
      for (const backup of all) {
        const takes = (path: string): boolean => selection?.takes(path) ?? true;
        const files = options.backups ? undefined : await listFiles(backup, takes, problem, signal);
        listed.push({ title: backupTitle(backup), backup: { ...describe(backup), files } });
      }
      print({ backups: listed.map(({ backup }) => backup), problems: [...problems] }, () =>
        listed.map(({ title, backup }) => format(title, backup)).join(options.backups ? '\n' : '\n\n'),
      );
      for (const text of problems) remark(`error: ${text}`);
      if (problems.size > 0) process.exitCode = 1;
    });
}

/** All of them, or the one that is asked for. What they lack goes to `problem`. */
async function findBackups(
  given: readonly string[],
  volumes: readonly VolumeFile[],
  run: number | undefined,
  problem: (text: string) => void,
  signal: AbortSignal,
): Promise<FoundBackup[]> {
  const holdings = await findHoldings(given, volumes, problem, signal);
  const backups = run === undefined ? holdings.backups : [findRun(holdings, run)];
  for (const lost of run === undefined ? lostBackups(holdings) : []) problem(describeLost(holdings, lost));
  for (const backup of backups) {
    for (const text of [...gapsIn(holdings, backup), ...lostBases(holdings, backup)]) problem(text);
  }
  return backups;
}

interface Listed {
  runId: number;
  job: string | null;
  client: string | null;
  fileSet: string | null;
  level: string | null;
  startedAt: string | null;
  /** Whether the label at its end was found, and says that it went well. Null if the labels were not read. */
  finished: boolean | null;
  session: FoundBackup['session'];
  volumes: string[];
  fileCount: number;
  files?: ListedFile[] | undefined;
}

function describe({ runId, client, label, session, spans, files }: FoundBackup): Listed {
  return {
    runId,
    job: label?.job ?? null,
    client,
    fileSet: label?.fileSet ?? null,
    level: LEVELS[label?.level ?? ''] ?? null,
    startedAt: label?.writtenAt.toISOString() ?? null,
    finished: label ? (label.end?.isGood ?? false) : null,
    session,
    volumes: [...new Set(spans.map(({ volume }) => volume))],
    fileCount: files,
  };
}

function format(title: string, { finished, volumes, fileCount, files }: Listed): string {
  const count = counted(files?.length ?? fileCount, 'file');
  const head = `${title}: ${count} on ${volumes.join(', ')}.${finished === false ? ' It has no good end here.' : ''}`;
  const rows = (files ?? []).map((file) => [file.index, file.type.toLowerCase(), ...detailsOf(file)]);
  return rows.length > 0 ? `${head}\n${formatTable(['Index', 'Type', ...DETAIL_TITLES], rows)}` : head;
}
