import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { restoreFrom } from '../../agent/engines/files/restore.ts';
import type { RestoreTask } from '../../protocol/agent/tasks.ts';
import { REPLACE_MODES, type ReplaceMode, type Verdict, worse } from '../../protocol/vocabulary.ts';
import { counted, formatBytes } from '../../quantities.ts';
import { backupsByBootstrap } from '../../volume/offline/by-bootstrap.ts';
import { findChain, type Log } from '../../volume/offline/chain.ts';
import type { FoundBackup } from '../../volume/offline/survey.ts';
import { fileStore, findVolumeFiles } from '../../volume/offline/volume-files.ts';
import { oneOf } from '../input/arguments.ts';
import { readBootstrap } from '../input/read-bootstrap.ts';
import { chosenPaths, type VolumeFlags, withVolumeFlags } from '../input/volume-options.ts';
import { backupTitle } from '../output/backup-title.ts';
import { print, remark } from '../output/print.ts';
import { stopSignal } from '../signals.ts';

interface Options extends VolumeFlags {
  where: string;
  replace: ReplaceMode;
  single?: boolean;
}

export function volumeExtractCommand(parent: Command): void {
  withVolumeFlags(parent.command('extract'), 'the backup (default: the newest, if all are of one Job)')
    .description('restore the tree as it was at a backup, from Volumes alone')
    .requiredOption('--where <dir>', 'recreate the saved paths under this directory; / puts them back')
    .option('--replace <when>', 'Always, IfNewer, IfOlder or Never', oneOf(REPLACE_MODES), 'ALWAYS')
    .addOption(new Option('--single', 'only this backup, and none that it builds on').conflicts('bootstrap'))
    .action(async (given: string[], options: Options, command: Command) => {
      // An empty one, as from an unset variable, would be the current directory.
      if (options.where === '') command.error('error: --where is empty');
      await extract(given, options);
    });
}

async function extract(given: string[], options: Options): Promise<void> {
  const signal = stopSignal();
  const paths = chosenPaths(options)?.map((path) => path.toString('base64')) ?? null;
  const lines: { severity: string; text: string }[] = [];
  let verdict: Verdict = { status: 'OK' };
  // Damage is met twice: in the search for the backups, and in the restore.
  const told = new Set<string>();
  const log: Log = (severity, text) => {
    if (told.has(text)) return;
    told.add(text);
    lines.push({ severity, text });
    remark(severity === 'INFO' ? text : `${severity.toLowerCase()}: ${text}`);
    if (severity !== 'INFO') verdict = worse(verdict, { status: severity });
  };
  const problem = (text: string): void => log('ERROR', text);
  const announce = (backup: FoundBackup): void => log('INFO', `The backup chosen: ${backupTitle(backup)}.`);

  const records = options.bootstrap === undefined ? undefined : readBootstrap(options.bootstrap).records;
  const volumes = await findVolumeFiles(given, problem);
  const sources = await (records
    ? backupsByBootstrap(records, volumes, problem, signal)
    : findChain(given, volumes, { ...options, announce }, log, signal));
  if (records && sources.length > 0) log('INFO', `The bootstrap selects from: ${sources.map(backupTitle).join('; ')}.`);
  const run = { runId: 0, runName: 'extract', job: 'extract', before: [], after: [], variables: {} };
  const { replace, where } = options;
  const task: RestoreTask = { type: 'RESTORE', ...run, where: resolve(where), replace, paths, sources };
  const { progress } = await restoreFrom(fileStore, task, { log, progress: () => signal.throwIfAborted() });

  const { status } = verdict;
  const { files, bytes, readBytes } = progress;
  const result = { status, runs: sources.map(({ runId }) => runId), files, bytes, readBytes, log: lines };
  print(result, () => `Ended ${status}: ${counted(files, 'file')}, ${formatBytes(bytes)}.`);
  if (status === 'ERROR') process.exitCode = 1;
}
