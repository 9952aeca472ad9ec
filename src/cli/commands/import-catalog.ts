import type { Command } from 'commander';
import { COUNTED } from '../../protocol/rest/imports.ts';
import { counted } from '../../quantities.ts';
import type { ImportResult } from '../bareos-catalog/import.ts';
import type { Progress } from '../bareos-catalog/session.ts';
import { askPatiently } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { timeZone } from '../input/times.ts';
import { formatTable } from '../output/format.ts';
import { print, remark, showStatusLine } from '../output/print.ts';
import { filledBar } from '../output/progress-bar.ts';

const TITLES = {
  jobs: 'Jobs',
  history: 'History',
  files: 'File records',
  logLines: 'Log lines',
  spans: 'JobMedia',
  volumes: 'Volumes',
};

export function importCatalogCommand(parent: Command): void {
  // Commander would quote the unknown word, which is most likely the URL, password and all.
  parent.on('command:*', () => parent.error('error: the command is "import catalog POSTGRES_URL"'));
  parent
    .command('catalog')
    .description('copy the jobs, files and Volumes of a Bareos catalog; repeat it to resume, or for newer jobs')
    .argument('<postgres-url>', 'like postgres://bareos@host/bareos, with any password in it or in PGPASSWORD')
    .option(
      '--time-zone <zone>',
      'that of the Bareos Director, whose catalog holds local times (default: UTC, if they fit it)',
      timeZone,
    )
    .option(
      '--spare-ids <count>',
      "leave this many ids after the catalog's last to a Bareos that still runs",
      integer(),
      0,
    )
    .action(async (url: string, options: { timeZone?: string; spareIds: number }) => {
      const send = askPatiently();
      // On demand, as no other command needs the Postgres driver.
      const { importCatalog } = await import('../bareos-catalog/import.ts');
      const warnings: string[] = [];
      const result = await importCatalog(url, {
        ...options,
        send,
        show: (progress) => showStatusLine(formatProgress(progress)),
        warn: (text) => {
          warnings.push(text);
          showStatusLine('');
          remark(`warning: ${text}`);
        },
      }).finally(() => showStatusLine(''));
      print({ ...result, warnings }, () => formatResult(result));
      if (result.differences.length > 0) process.exitCode = 1;
    });
}

function formatProgress(progress: Progress): string {
  if (progress.step !== 'Importing') return `${progress.step}...`;
  const { fraction, jobs, files } = progress;
  return `${filledBar(fraction)}  ${counted(jobs, 'job')}  ${counted(files, 'file')}`;
}

function formatResult({ added, counts, differences, unfinished, unrestorable }: ImportResult): string {
  const rows = COUNTED.map((kind) => {
    const { source, stored, pruned } = counts[kind];
    return [TITLES[kind], ...[source, stored, pruned].map((count) => count.toLocaleString('en'))];
  });
  return [
    `Imported ${counted(added.jobs, 'new job')} and ${counted(added.files, 'file record')}.`,
    unfinished > 0 && `Left for a later import: ${counted(unfinished, 'job')} that Bareos has not finished.`,
    unrestorable > 0 && `${counted(unrestorable, 'imported backup')} cannot be restored.`,
    formatTable(['', 'In Bareos', 'Here', 'Pruned here'], rows),
    differences.length > 0 ? ['The counts differ:', ...differences].join('\n  ') : 'The counts agree.',
  ]
    .filter(Boolean)
    .join('\n');
}
