import { type Command, Option } from 'commander';
import { type EstimateEvent, estimate } from '../../agent/engines/files/estimate.ts';
import { createListReader } from '../../agent/file-lists/read.ts';
import { resolveFileLists } from '../../agent/file-lists/resolve.ts';
import { displayName } from '../../catalog/files/names.ts';
import { invalidConfiguration } from '../../config/diagnostic.ts';
import { counted, formatBytes } from '../../quantities.ts';
import { bytesOf, showPath } from '../../volume/byte-path.ts';
import { type ConfigOptions, checkFiles } from '../config-files/check.ts';
import { subjectOf } from '../config-files/estimate-subject.ts';
import { allowScriptsOption } from '../input/agent-options.ts';
import { allowCommandsOption, pathArgument } from '../input/config-options.ts';
import { moment } from '../input/moment.ts';
import { isJson, print, remark } from '../output/print.ts';
import { stoppable } from '../signals.ts';

interface Options extends ConfigOptions {
  config: string;
  fileset?: string;
  job?: string;
  since?: Date;
  list?: boolean;
  allowScripts?: string[];
}

const CHUNK_LENGTH = 64 << 10;

export function estimateCommand(program: Command): void {
  program
    .command('estimate')
    .description('count or list what a backup would save on this machine; needs no server')
    .requiredOption('--config <path>', pathArgument.description)
    .addOption(new Option('--fileset <name>', 'the FileSet').conflicts('job'))
    .option('--job <name>', "this Job's FileSet")
    .option('--since <time>', 'only what has changed since then, as in an Incremental', moment('start'))
    .option('--list', 'print every path')
    .addOption(allowScriptsOption())
    .addOption(allowCommandsOption)
    .action(async (options: Options, command: Command) => {
      const { since, list = false, allowScripts = [] } = options;
      if ((options.fileset ?? options.job) === undefined) command.error('error: give --fileset <name> or --job <name>');
      const { ok, diagnostics, resources } = checkFiles(options.config, options);
      if (!ok) throw invalidConfiguration(diagnostics);
      const { fileSet, location, variables: known } = subjectOf(resources, options);
      const variables = { ...known, l: since ? 'Incremental' : 'Full', P: String(process.pid) };
      const { settings } = await stoppable((signal) =>
        resolveFileLists(fileSet.settings, createListReader({ variables, allowScripts, onLine: remark, signal })),
      );
      await report(estimate(settings, { location, since }), list);
    });
}

/** The paths come before the totals, so that no more than a chunk of them is ever held. */
async function report(events: Iterable<EstimateEvent>, list: boolean): Promise<void> {
  const totals = { files: 0, bytes: 0, warnings: 0 };
  let chunk = list && isJson() ? '{"paths":[' : '';
  for (const event of events) {
    if (event.type === 'notice') {
      if (event.severity === 'WARNING') totals.warnings += 1;
      remark(`${event.severity === 'WARNING' ? 'warning: ' : ''}${event.text}`);
      continue;
    }
    totals.files += 1;
    totals.bytes += event.bytes;
    if (!list) continue;
    if (isJson()) chunk += `${totals.files > 1 ? ',' : ''}${JSON.stringify(displayName(bytesOf(event.path)))}`;
    else chunk += `${showPath(event.path)}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    if (!(await write(chunk))) return;
    chunk = '';
  }
  const summary = `${counted(totals.files, 'file')}, ${formatBytes(totals.bytes)}.`;
  if (!list) return print(totals, () => summary);
  await write(isJson() ? `${chunk}],${JSON.stringify(totals).slice(1)}\n` : chunk);
  remark(summary);
}

/** Waits for a slow reader. False if it has gone. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}
