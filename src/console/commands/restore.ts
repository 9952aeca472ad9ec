import { posix } from 'node:path';
import { visiblePart } from '../../access/visibility.ts';
import { getBootstrap } from '../../catalog/bootstrap/text.ts';
import { describeRenaming } from '../../config/renaming.ts';
import type { Resource } from '../../config/resource.ts';
import { findWord, REPLACE_MODES, titleOf } from '../../protocol/vocabulary.ts';
import { resourcesOf } from '../../resources/configuration.ts';
import { type PlacementInput, placementOf } from '../../runs/restore/placement.ts';
import { type RestoreInput, restoreBackup } from '../../runs/restore/request.ts';
import { getRunFor } from '../../runs/visible.ts';
import { type Arguments, badInput, readArguments, readValue, splitArgument } from '../arguments.ts';
import type { Call, Command, SessionCall } from '../command.ts';
import { formatTime } from '../formats.ts';
import { chooseResource, review } from '../prompts.ts';
import { findSource, type Source } from './restore-source.ts';
import { sayQueued } from './run.ts';

const CHANGEABLE = [
  'restoreclient=',
  'where=',
  'regexwhere=',
  'strip_prefix=',
  'add_prefix=',
  'add_suffix=',
  'replace=',
];
const KNOWN = [
  'client=',
  'fileset=',
  'jobid=',
  'before=',
  'current',
  'select',
  'all',
  'done',
  'file=',
  'directory=',
  'restorejob=',
  ...CHANGEABLE,
];
const NO_TREE =
  'Files cannot be marked in a tree here. Give "all", or file= for each file or directory; "dirigent ls" and the dashboard browse backups.';
const NOT_IN_PLACE =
  'directory= also restores subdirectories here, which Bareos would leave alone. To restore them in place, give the directory as file=.';

export const RESTORE: Command = {
  summary: 'Queue a restore',
  usage:
    'client=<name> [fileset=<name>] [before=<time> | current | jobid=<id>[,<id>...]] (select all done | file=<path>... | directory=<path>...) [restoreclient=<name>] [restorejob=<name>] [where=<path>] [regexwhere=<regex>] [strip_prefix=<text>] [add_prefix=<text>] [add_suffix=<text>] [replace=<always|never|ifolder|ifnewer>] [yes]',
  async run(call: SessionCall): Promise<void> {
    const { ctx, words } = call;
    const directories = valuesOf(words, 'directory');
    const paths = [...valuesOf(words, 'file'), ...directories];
    const others = words.filter((word) => !/^(file|directory)=/i.test(word));
    let named = readArguments(others, KNOWN);
    if (paths.length === 0 && !named.has('all')) throw badInput(NO_TREE);

    const source = await findSource(call, named);
    if (paths.length === 0 && !named.has('done') && !call.batch) leaveTree(call);
    const backup = await getRunFor(ctx, 'RESTORE', source.runId);
    const job = await chooseRestoreJob(call, named.get('restorejob'));

    for (;;) {
      const input = {
        ...placementIn(named),
        client: named.get('restoreclient') ?? named.get('client') ?? backup.client,
        replace: readValue(named, 'replace', 'always, never, ifnewer or ifolder', (text) =>
          findWord(REPLACE_MODES, text),
        ),
        restoreJob: job?.name,
        paths: paths.length > 0 ? paths : undefined,
      };
      // A drive letter passes here. The request refuses it unless a File daemon is to restore.
      const { where, renaming } = placementOf(input, job, 'DAEMONS');
      const mayBeInPlace = posix.resolve('/', where) === '/' && !renaming?.addPrefix && !renaming?.addSuffix;
      if (directories.length > 0 && mayBeInPlace) throw badInput(NOT_IN_PLACE);
      const time = formatTime(call.config, backup.startedAt ?? backup.scheduledAt, 'iso');
      const facts = {
        JobName: job?.name,
        Backup: `JobId ${backup.id} of ${time}${source.single ? ' alone' : ''}`,
        Files: input.paths ? `${paths.join(', ')}, with all below` : 'all',
        Where: where + describeRenaming(renaming),
        Replace: input.replace ? titleOf(input.replace) : (job?.settings.Replace ?? 'Always'),
        FileSet: backup.fileSet,
        'Backup Client': backup.client,
        'Restore Client': input.client,
      };
      const answer = call.batch || named.has('yes') || review(call, 'Restore', facts);
      if (answer === false) return;
      if (answer === true) return queueRestore(call, source, input);
      named = new Map([...named, ...readArguments(answer, CHANGEABLE)]);
    }
  },
};

/** Without `done`, Bareos opens its tree, which scripts leave at once. */
function leaveTree({ say, ask }: Call): void {
  say('All files are marked. Enter "done" to go on.');
  if (ask('$ ').trim() !== 'done') throw badInput(`${NO_TREE} Restore not done.`);
}

async function queueRestore(call: SessionCall, { runId, single }: Source, input: RestoreInput): Promise<void> {
  const subject = single ? { bootstrap: (await getBootstrap(call.ctx, { runId, single })).text } : { runId };
  const run = await restoreBackup(call.ctx, { ...subject, ...input, idempotencyKey: call.session.idempotencyKey });
  if (single) call.say(`Only what JobId ${runId} saved is restored, without the backups that it builds on.`);
  sayQueued(call, run);
}

function valuesOf(words: readonly string[], wanted: string): string[] {
  return words
    .map(splitArgument)
    .flatMap(({ keyword, value }) => (keyword === wanted && value !== undefined ? value : []));
}

/** A configuration need not have one. */
async function chooseRestoreJob(call: Call, name: string | undefined): Promise<Resource<'Job'> | undefined> {
  const isRestore = ({ settings }: Resource<'Job'>): boolean => settings.Type === 'Restore';
  if (name === undefined && !resourcesOf(visiblePart(call.ctx.actor, call.config), 'Job').some(isRestore))
    return undefined;
  return chooseResource(call, 'Job', name, isRestore);
}

function placementIn(named: Arguments): PlacementInput {
  return {
    where: named.get('where'),
    regexWhere: named.get('regexwhere'),
    stripPrefix: named.get('strip_prefix'),
    addPrefix: named.get('add_prefix'),
    addSuffix: named.get('add_suffix'),
  };
}
