import { authorize } from '../../access/permissions.ts';
import { findWord, PRUNE_SCOPES } from '../../protocol/vocabulary.ts';
import { prune } from '../../retention/prune.ts';
import { readArguments, writeItAs } from '../arguments.ts';
import type { Call, Command } from '../command.ts';
import { confirm } from '../prompts.ts';

const USAGE = 'stats | (files | jobs | volumes | all) [client=<name>] [pool=<name>] [yes]';

export const PRUNE: Command = {
  summary: 'Remove what has outlived its retention, and nothing needs',
  usage: USAGE,
  inScripts: true,
  async run(call: Call): Promise<void> {
    const [what = '', ...rest] = call.words;
    const scope = findWord(PRUNE_SCOPES, /^volume$/i.test(what) ? 'volumes' : what);
    if (!scope) throw writeItAs(`prune ${USAGE}`);
    const named = readArguments(rest, scope === 'STATS' ? [] : ['client=', 'pool=', 'all']);
    const [client, pool] = [named.get('client'), named.get('pool')];
    authorize(call.ctx.actor, 'PRUNE');
    const reach = [client && ` of Client "${client}"`, pool && ` in Pool "${pool}"`].join('') || ' of the whole site';
    const subject = scope === 'ALL' ? 'backups' : scope.toLowerCase();
    if (!confirm(call, named, `Prune expired ${subject}${reach}?`)) return;

    const { removed, next } = await prune(call.ctx, { scope, client, pool, after: call.resume() });
    call.say(
      `Pruned ${removed.jobs} runs, ${removed.files} file records, ${removed.volumes} Volumes and ${removed.stats} history entries.`,
    );
    call.give({ pruned: [removed] });
    if (next === null) return;
    if (call.session) call.again(next);
    call.say('It stopped at its time limit.');
  },
};
