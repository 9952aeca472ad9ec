import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { RUN_ENDPOINTS } from '../../protocol/rest/runs.ts';
import { REPLACE_MODES, type ReplaceMode } from '../../protocol/vocabulary.ts';
import { ask } from '../connection.ts';
import { reportRun } from '../follow.ts';
import { integer, oneOf, repeatable } from '../input/arguments.ts';
import { moment } from '../input/moment.ts';
import { readBootstrap } from '../input/read-bootstrap.ts';
import { formatTime, kindOf } from '../output/format.ts';
import { remark } from '../output/print.ts';

interface Options {
  run?: number;
  bootstrap?: string;
  fromClient?: string;
  fileset?: string;
  at?: Date;
  restoreJob?: string;
  stripPrefix?: string;
  addPrefix?: string;
  addSuffix?: string;
  regexWhere?: string;
  prefixLinks?: boolean;
  path?: string[];
  where?: string;
  client?: string;
  replace?: ReplaceMode;
  job?: string;
  idempotencyKey?: string;
  wait?: boolean;
}

export function restoreCommand(program: Command): void {
  program
    .command('restore')
    .description('restore the tree as it was at a backup')
    .addOption(new Option('--run <id>', 'the backup').argParser(integer()).conflicts(['fromClient', 'fileset', 'at']))
    .addOption(
      new Option('--bootstrap <file>', 'restore what this .bsr file selects').conflicts([
        'run',
        'fromClient',
        'fileset',
        'at',
      ]),
    )
    .option('--client <name>', 'the Client to restore to and, without --run, whose newest backup to restore')
    .option('--from-client <name>', "this Client's newest backup instead")
    .option(
      '--job <name>',
      'the Job whose newest backup to restore, or the Restore Job, which alone restores from its Bootstrap',
    )
    .option('--fileset <name>', 'the newest backup of this FileSet')
    .option('--at <time>', 'the newest backup that started by then, such as "2027-01-31 23:05"', moment('end'))
    .option(
      '--where <dir>',
      "recreate the saved paths under this directory; / puts them back (default: the Restore Job's Where, or / when renaming)",
    )
    .option('--path <path>', 'only this file or directory, as "ls" shows it; may be repeated', repeatable)
    .option('--strip-prefix <dir>', 'take this directory off the front of the saved paths')
    .option('--add-prefix <dir>', 'put this directory in front of them')
    .option('--add-suffix <text>', 'add this to the name of everything but directories')
    .addOption(
      new Option('--regex-where <expressions>', 'rename by substitutions, such as "!/prod/!/test/!"').conflicts([
        'stripPrefix',
        'addPrefix',
        'addSuffix',
      ]),
    )
    .option('--prefix-links', 'make absolute symlinks point into the restored tree')
    .option('--no-prefix-links', 'leave them as they were, whatever the Restore Job says')
    .option('--replace <when>', 'Always, IfNewer, IfOlder or Never (default: Always)', oneOf(REPLACE_MODES))
    .option('--restore-job <name>', 'the Restore Job, if there are several')
    .option('--idempotency-key <key>', 'a repeat with the same key gives the same run')
    .option('--wait', 'follow the restore to its end')
    .action(async ({ run, bootstrap: file, path, where, fileset, at, wait, ...options }: Options, command: Command) => {
      if ((run ?? file ?? options.client ?? options.fromClient ?? options.job ?? options.restoreJob) === undefined)
        command.error('error: give --run <id>, --client <name>, --bootstrap <file> or --job <name>');
      // An empty --where, as from an unset variable, stays empty and is refused.
      const body = {
        runId: run,
        bootstrap: file === undefined ? undefined : readBootstrap(file).text,
        paths: path,
        fileSet: fileset,
        at: at?.toISOString(),
        where: where && resolve(where),
        ...options,
      };
      const queued = await ask(RUN_ENDPOINTS.restore, { body });
      if ((run ?? file) === undefined && queued.baseRunId !== null) await remarkOnChoice(queued.baseRunId);
      await reportRun(queued, wait);
    });
}

/** The restore is queued by now, so a failure to say more must not look like its own. */
async function remarkOnChoice(id: number): Promise<void> {
  const backup = await ask(RUN_ENDPOINTS.getRun, { params: { id } }).catch(() => undefined);
  const details = backup?.startedAt ? ` (${backup.job}, ${kindOf(backup)}, ${formatTime(backup.startedAt)})` : '';
  remark(`The backup chosen is run ${id}${details}.`);
}
