import { addVolume } from '../../catalog/volumes/add.ts';
import { readArguments } from '../arguments.ts';
import type { Call, Command } from '../command.ts';
import { chooseResource } from '../prompts.ts';

export const LABEL: Command = {
  summary: 'Add an empty Volume, which its Storage daemon labels at first use',
  usage: 'volume=<name> pool=<name> [storage=<name>]',
  async run(call: Call): Promise<void> {
    const named = readArguments(call.words, ['volume=', 'pool=', 'storage=']);
    const name = named.get('volume') ?? call.ask('Enter new Volume name: ');
    const pool = await chooseResource(call, 'Pool', named.get('pool'));
    await addVolume(call.ctx, { name, pool: pool.name, storage: named.get('storage') });
    call.say(
      `Catalog record for Volume "${name}" successfully created.`,
      'It is labelled at first use, if its Device has Label Media.',
    );
  },
};
