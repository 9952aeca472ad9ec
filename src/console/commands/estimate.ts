import { DirigentError } from '../../errors.ts';
import { BACKUP_LEVELS, findWord } from '../../protocol/vocabulary.ts';
import { findResource } from '../../resources/configuration.ts';
import { storageNameOf } from '../../runs/plan/plan.ts';
import { readArguments, readSwitch, readValue } from '../arguments.ts';
import type { Command, SessionCall } from '../command.ts';
import { estimateInquiry } from '../inquiries.ts';
import { chooseResource } from '../prompts.ts';

export const ESTIMATE: Command = {
  summary: 'Have a File daemon count what a backup would save',
  usage: 'job=<name> [level=<level>] [client=<name>] [fileset=<name>] [listing]',
  async run(call: SessionCall): Promise<void> {
    const { ctx, config } = call;
    const named = readArguments(call.words, ['job=', 'level=', 'client=', 'fileset=', 'accurate=', 'listing']);
    const level = readValue(named, 'level', 'Full, Differential or Incremental', (text) =>
      findWord(BACKUP_LEVELS, text),
    );
    const job = await chooseResource(call, 'Job', named.get('job'), ({ settings }) => settings.Type === 'Backup');
    if (findResource(config, 'Storage', storageNameOf(config, job))?.settings.Location !== undefined) {
      throw new DirigentError(
        'UNSUPPORTED',
        `Job "${job.name}" uses no File daemon. Use "dirigent estimate" on its Client.`,
      );
    }
    if (readSwitch(named, 'accurate')) call.say('accurate= has no effect: an estimate goes by time stamps.');
    const [client, fileSet] = [named.get('client'), named.get('fileset')];
    call.session.inquire(
      await estimateInquiry(ctx, { job: job.name, level, client, fileSet, listing: named.has('listing') }),
    );
  },
};
