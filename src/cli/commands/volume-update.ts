import { type Command, InvalidArgumentError } from 'commander';
import { VOLUME_ENDPOINTS } from '../../protocol/rest/volumes.ts';
import { VOLUME_STATUSES, type VolumeStatus } from '../../protocol/vocabulary.ts';
import { ask } from '../connection.ts';
import { integer, oneOf } from '../input/arguments.ts';
import { secondsIn } from '../input/times.ts';
import { print } from '../output/print.ts';
import { formatVolumes } from '../output/volumes.ts';

interface Options {
  status?: VolumeStatus;
  enabled?: 'YES' | 'NO';
  recycle?: 'YES' | 'NO' | 'POOL';
  retention?: number | 'POOL';
  pool?: string;
  slot?: number;
}

export function volumeUpdateCommand(parent: Command): void {
  parent
    .command('update')
    .description("change a Volume's status or settings")
    .argument('<name>', 'the Volume')
    .option('--status <status>', 'such as Used, Append or Archive', oneOf(VOLUME_STATUSES))
    .option('--enabled <yes|no>', 'whether it may be written, and can expire', oneOf(['YES', 'NO']))
    .option('--recycle <yes|no|pool>', 'whether it may be recycled', oneOf(['YES', 'NO', 'POOL']))
    .option('--retention <period|pool>', 'its own Volume Retention, such as "2 years"', period)
    .option('--pool <name>', 'move it to this Pool')
    .option('--slot <number>', 'its slot in a changer; 0 if it is in none', integer())
    .action(async (name: string, options: Options, command: Command) => {
      const { status, enabled, recycle, retention, pool, slot } = options;
      const body = {
        status,
        enabled: enabled && enabled === 'YES',
        recycle: recycle === 'POOL' ? null : recycle && recycle === 'YES',
        retentionSeconds: retention === 'POOL' ? null : retention,
        pool,
        slot,
      };
      if (Object.values(body).every((value) => value === undefined)) command.error('error: say what to change');
      const volume = await ask(VOLUME_ENDPOINTS.updateVolume, { params: { name }, body });
      print(volume, () => formatVolumes([volume]));
    });
}

function period(text: string): number | 'POOL' {
  if (text.toLowerCase() === 'pool') return 'POOL';
  const seconds = text === '0' ? 0 : secondsIn(text);
  if (seconds === undefined)
    throw new InvalidArgumentError('Give a period with its unit, such as "30 days"; 0 for ever; or "pool".');
  return seconds;
}
