import { type Command, InvalidArgumentError } from 'commander';
import { call, persist } from '../../protocol/client.ts';
import { COUNTED } from '../../protocol/rest/imports.ts';
import { counted } from '../../quantities.ts';
import { isTimeZone } from '../../schedule/time-zone.ts';
import type { ImportResult } from '../bareos-catalog/import.ts';
import type { Progress } from '../bareos-catalog/session.ts';
import { serverFromEnvironment } from '../connection.ts';
import { integer } from '../input/arguments.ts';
import { formatTable } from '../output/format.ts';
import { print, remark, showStatusLine } from '../output/print.ts';

/** How long an import that has begun waits for a server that has gone away. */
const PATIENCE_SECONDS = 60;
const BAR_WIDTH = 24;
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
      zoneName,
    )
    .option(
      '--spare-ids <count>',
      "leave this many ids after the catalog's last to a Bareos that still runs",
      integer(),
      0,
    )
    .action(async (url: string, options: { timeZone?: string; spareIds: number }) => {
      const server = serverFromEnvironment();
      // On demand, as no other command needs the Postgres driver.
      const { importCatalog } = await import('../bareos-catalog/import.ts');
      const warnings: string[] = [];
      let patience = 0;
      const result = await importCatalog(url, {
        ...options,
        send: async (endpoint, input) => {
          const reply = await persist(patience, () => call(server, endpoint, input));
          patience = PATIENCE_SECONDS;
          return reply;
        },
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

function zoneName(name: string): string {
  if (!isTimeZone(name)) throw new InvalidArgumentError('Give an IANA name, such as Europe/Berlin.');
  return name;
}

function formatProgress(progress: Progress): string {
  if (progress.step !== 'Importing') return `${progress.step}...`;
  const { fraction, jobs, files } = progress;
  const bar = '='.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH);
  return `[${bar}] ${Math.floor(fraction * 100)}%  ${counted(jobs, 'job')}  ${counted(files, 'file')}`;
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
