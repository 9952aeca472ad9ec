import { counted } from '../../quantities.ts';
import { purge } from '../../retention/purge.ts';
import { readArguments, writeItAs } from '../arguments.ts';
import type { Call, Command } from '../command.ts';
import { confirm } from '../prompts.ts';

export const PURGE: Command = {
  summary: 'Remove a Volume and its runs whatever their retention, unless they are needed',
  usage: 'volume=<name> [yes]',
  async run(call: Call): Promise<void> {
    const named = readArguments(call.words, ['volume=']);
    const volume = named.get('volume');
    if (volume === undefined || (call.batch && !named.has('yes')))
      throw writeItAs('purge volume=NAME yes. For runs, use "dirigent purge"');
    if (!named.has('yes')) {
      const { jobs } = await call.pin(async () => (await purge(call.ctx, { volume, dryRun: true })).removed);
      if (!confirm(call, named, `Purge Volume "${volume}", and the ${counted(jobs, 'run')} on it?`)) return;
    }
    const { complete, removed } = await purge(call.ctx, { volume });
    // The same call again carries on, so there is no position to keep.
    if (!complete) call.again(null);
    call.say(`Volume "${volume}" is purged, with ${counted(removed.jobs, 'run')}.`);
    call.give({ purged: removed });
  },
};
