import type { VolumeEdit } from '../../catalog/volumes/decide-edit.ts';
import { updateVolume } from '../../catalog/volumes/update.ts';
import { parseDuration } from '../../config/units.ts';
import { findWord, VOLUME_STATUSES } from '../../protocol/vocabulary.ts';
import { type Arguments, readArguments, readNumber, readSwitch, readValue, writeItAs } from '../arguments.ts';
import type { Call, Command } from '../command.ts';

const USAGE =
  'stats | volume=<name> [volstatus=<status>] [volretention=<time>] [recycle=<yes|no>] [enabled=<yes|no>] [pool=<name>] [slot=<number>]';
/** What Bareos calls each when it has changed it. */
const LABELS = {
  volstatus: 'Volume status',
  volretention: 'retention period',
  recycle: 'Recycle flag',
  enabled: 'Enabled',
  pool: 'Pool',
  slot: 'Slot',
};

export const UPDATE: Command = {
  summary: 'Change a Volume',
  usage: USAGE,
  inScripts: true,
  async run({ ctx, words, say }: Call): Promise<void> {
    if (words[0]?.toLowerCase() === 'stats') {
      readArguments(words, ['stats', 'days=']);
      return say('The statistics are up to date: each run is added to them as it ends.');
    }
    const named = readArguments(words, ['volume=', ...Object.keys(LABELS).map((keyword) => `${keyword}=`)]);
    const changed = Object.entries(LABELS).filter(([keyword]) => named.has(keyword));
    const name = named.get('volume');
    if (name === undefined || changed.length === 0) throw writeItAs(`update ${USAGE}`);
    await updateVolume(ctx, name, editIn(named));
    say(...changed.map(([keyword, label]) => `New ${label} is: ${named.get(keyword)}`));
  },
};

function editIn(named: Arguments): VolumeEdit {
  return {
    status: readValue(named, 'volstatus', 'a status such as Append or Used', (text) => findWord(VOLUME_STATUSES, text)),
    retentionSeconds: readValue(named, 'volretention', 'a time such as "30 days"', parseDuration),
    recycle: readSwitch(named, 'recycle'),
    enabled: readSwitch(named, 'enabled'),
    pool: named.get('pool'),
    slot: readNumber(named, 'slot'),
  };
}
