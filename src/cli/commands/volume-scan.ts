import type { Command } from 'commander';
import { titleOf } from '../../protocol/vocabulary.ts';
import { counted } from '../../quantities.ts';
import { askPatiently } from '../connection.ts';
import { repeatable } from '../input/arguments.ts';
import { formatTable } from '../output/format.ts';
import { print, remark, showStatusLine } from '../output/print.ts';
import type { Target } from '../scan/places.ts';
import type { ScannedRun, ScanResult } from '../scan/scan.ts';
import { stopSignal } from '../signals.ts';

interface Flags {
  storage?: string[];
  dryRun?: boolean;
  hold: boolean;
}

export function volumeScanCommand(parent: Command): void {
  parent
    .command('scan')
    .description('enter the backups on Volumes into the catalog, as after losing the database; safe to repeat')
    .argument('<places...>', 'Storages; or with --storage, directories')
    .option('--storage <name>', 'the Storage of the directories: one for all, or one for each in turn', repeatable)
    .option('--dry-run', 'read everything, and change nothing')
    .option('--no-hold', 'let the next prune delete the backups that have expired')
    .action(async (given: string[], { storage, dryRun = false, hold }: Flags, command: Command) => {
      const targets = targetsOf(given, storage, command);
      const signal = stopSignal();
      const send = askPatiently(signal);
      const { scanVolumes } = await import('../scan/scan.ts');
      const result = await scanVolumes(targets, {
        dryRun,
        holdExpired: hold,
        signal,
        show: showStatusLine,
        send,
      }).finally(() => showStatusLine(''));
      print(result, () => formatResult(result));
      for (const text of result.warnings) remark(`warning: ${text}`);
      for (const text of result.problems) remark(`error: ${text}`);
      if (result.problems.length > 0) process.exitCode = 1;
    });
}

function targetsOf(given: string[], storages: string[] | undefined, command: Command): Target[] {
  if (!storages) {
    const path = given.find((name) => name.includes('/'));
    if (path) command.error(`error: name the Storage of ${path} with --storage, or give a Storage in its place`);
    return given.map((storage) => ({ storage }));
  }
  if (storages.length !== 1 && storages.length !== given.length)
    command.error('error: give --storage once, or once for each directory');
  return given.map((directory, place) => ({ directory, storage: storages[place] ?? storages[0] ?? '' }));
}

function formatResult({ backups, dryRun }: ScanResult): string {
  const count = (...outcomes: string[]): number => backups.filter(({ outcome }) => outcomes.includes(outcome)).length;
  const entered = backups.filter(({ outcome }) => outcome === 'ENTERED');
  const held = backups.filter((backup) => backup.held).length;
  const rows = entered.map((run) => [String(run.id ?? 'new'), run.name, run.level && titleOf(run.level), notesOn(run)]);
  return [
    rows.length > 0 && formatTable(['Id', 'Name', 'Level', 'Notes'], rows),
    `${dryRun ? 'Would enter' : 'Entered'} ${counted(entered.length, 'backup')}. ` +
      `Known already: ${count('KNOWN')}. Pruned before: ${count('PRUNED')}. Left out: ${count('LEFT_OUT', 'FAILED')}.`,
    held > 0 && `Put ${counted(held, 'expired backup')} on hold. "dirigent release ID" lets a prune delete one.`,
    !dryRun && entered.length > 0 && '"dirigent prune all --dry-run --automatic" shows what the next prune removes.',
  ]
    .filter(Boolean)
    .join('\n');
}

function notesOn({ id, labelledId, restorable, held }: ScannedRun): string {
  const notes = [id !== labelledId && `was ${labelledId}`, !restorable && 'cannot be restored', held && 'on hold'];
  return notes.filter(Boolean).join(', ');
}
