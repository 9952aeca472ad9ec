import { volumeList } from '../../catalog/volumes/list.ts';
import type { Resource, ResourceKind } from '../../config/resource.ts';
import { readPage } from '../../db/page.ts';
import { MAX_PAGE_SIZE } from '../../protocol/limits.ts';
import { BACKUP_LEVELS, RUNNABLE_LEVELS, titleOf } from '../../protocol/vocabulary.ts';
import { isDisabled, resourcesOf } from '../../resources/configuration.ts';
import { typeOf } from '../../resources/list.ts';
import { readableResources } from '../../resources/visible.ts';
import { type Arguments, readArguments } from '../arguments.ts';
import type { Call, Command } from '../command.ts';
import { LEVEL_LETTERS, TYPE_LETTERS } from '../formats.ts';

// The dot commands that list names, for tab completion and for programs.

type Named = { name: string } & Record<string, unknown>;

export function namesOf(kind: ResourceKind, key: string): Command {
  return naming(key, ['enabled', 'disabled'], (call, named) => resourcesIn(call, kind, named).map(entryOf));
}

export const DOT_JOBS = naming('jobs', ['enabled', 'disabled', 'type='], (call, named) =>
  resourcesIn(call, 'Job', named)
    .filter((job) => !named.has('type') || named.get('type')?.[0] === TYPE_LETTERS[typeOf(job)])
    .map(entryOf),
);

export const DOT_LEVELS = naming('levels', ['backup', 'verify'], (_, named) =>
  RUNNABLE_LEVELS.flatMap((level) => {
    const type = BACKUP_LEVELS.some((each) => each === level) ? 'BACKUP' : 'VERIFY';
    if (named.size > 0 && !named.has(type.toLowerCase())) return [];
    return {
      name: titleOf(level),
      level: LEVEL_LETTERS[level].charCodeAt(0),
      jobtype: TYPE_LETTERS[type].charCodeAt(0),
    };
  }),
);

export const DOT_TYPES = fixed('jobtypes', ['Backup', 'Admin', 'Verify', 'Restore']);
export const DOT_VOLSTATUS = fixed('volstatus', [
  'Append',
  'Archive',
  'Disabled',
  'Error',
  'Full',
  'Read-Only',
  'Used',
]);

export const DOT_MEDIA: Command = {
  summary: 'List the names of Volumes',
  usage: '',
  async run(call: Call): Promise<void> {
    readArguments(call.words, []);
    const { edges, hasNextPage } = await readPage(call.ctx, volumeList({}), {
      first: MAX_PAGE_SIZE,
      after: call.resume(),
    });
    show(
      call,
      'media',
      edges.map(({ node: { name } }) => ({ name })),
    );
    if (hasNextPage) call.again(edges.at(-1)?.cursor);
  },
};

function naming(key: string, known: string[], list: (call: Call, named: Arguments) => Named[]): Command {
  return {
    summary: `List the names of ${key}`,
    usage: known.map((keyword) => `[${keyword}]`).join(' '),
    run: async (call: Call): Promise<void> => show(call, key, list(call, readArguments(call.words, known))),
  };
}

function fixed(key: string, names: string[]): Command {
  return naming(key, [], () => names.map((name) => ({ name })));
}

function show({ say, give }: Call, key: string, entries: Named[]): void {
  for (const { name } of entries) say(name);
  give({ [key]: entries });
}

function resourcesIn<Kind extends ResourceKind>({ ctx, config }: Call, kind: Kind, named: Arguments): Resource<Kind>[] {
  const resources = resourcesOf(readableResources(ctx.actor, config), kind);
  return resources.filter((resource) => !named.has(isDisabled(resource) ? 'enabled' : 'disabled'));
}

function entryOf({ name, settings }: Resource): Named {
  return 'Enabled' in settings ? { name, enabled: settings.Enabled } : { name };
}
