import { allows } from '../../access/permissions.ts';
import { DirigentError } from '../../errors.ts';
import { readArguments, writeItAs } from '../arguments.ts';
import type { Call, Command } from '../command.ts';

interface Entry {
  command: string;
  description: string;
  arguments: string;
  permission: boolean;
}

export const HELP: Command = {
  summary: 'List the commands, or show the arguments of one',
  usage: '[ <command> ]',
  async run(call: Call): Promise<void> {
    if (call.words.length > 1) throw writeItAs('help [COMMAND]');
    const name = call.words[0]?.toLowerCase();
    const entries = entriesOf(call).filter((entry) =>
      name ? entry.command === name : entry.permission && isPlain(entry),
    );
    if (name && entries.length === 0) {
      const advice = call.commands.get(name);
      throw new DirigentError(
        'NOT_FOUND',
        `"${name}" is not offered. ${advice ?? '"help" lists the commands that are.'}`,
      );
    }
    call.say('  Command            Description', '  =======            ===========');
    show(
      call,
      entries,
      (entry) =>
        `  ${entry.command.padEnd(18)} ${entry.description}${name ? `\n\nArguments:\n\t${entry.arguments}` : ''}`,
    );
    call.say('', 'At a prompt, a period (.) cancels the command.', '');
  },
};

/** What bconsole's tab completion asks. */
export const DOT_HELP: Command = {
  summary: 'List the commands, for programs',
  usage: '[ all | item=<command> ] [full]',
  async run(call: Call): Promise<void> {
    const named = readArguments(call.words, ['all', 'full', 'item=']);
    const entries = entriesOf(call);
    const listed = entries.filter(({ permission }) => permission || named.has('full'));
    const item = entries.filter(({ command }) => command === named.get('item'));
    if (named.has('item')) show(call, item, (entry) => entry.arguments);
    else if (named.has('all')) show(call, listed.filter(isPlain), (entry) => entry.command);
    else show(call, listed, (entry) => `${entry.command} ${entry.description} -- ${entry.arguments}`);
  },
};

function entriesOf({ ctx, commands }: Call): Entry[] {
  return [...commands].flatMap(([command, offered]) =>
    typeof offered === 'string'
      ? []
      : {
          command,
          description: offered.summary,
          arguments: offered.usage,
          permission: allows(ctx.actor, 'Command', command),
        },
  );
}

function isPlain({ command }: Entry): boolean {
  return !command.startsWith('.');
}

function show({ say, give }: Call, entries: readonly Entry[], lineOf: (entry: Entry) => string): void {
  for (const entry of entries) say(lineOf(entry));
  give(Object.fromEntries(entries.map((entry) => [entry.command, entry])));
}
