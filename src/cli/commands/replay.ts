import type { Command } from 'commander';
import { type DeliveryJson, MESSAGE_ENDPOINTS } from '../../protocol/rest/messages.ts';
import { counted } from '../../quantities.ts';
import { ask, askAll } from '../connection.ts';
import { integers } from '../input/arguments.ts';
import { checkReceiver } from '../known-names.ts';
import { print } from '../output/print.ts';

export function replayCommand(program: Command): void {
  program
    .command('replay')
    .description('send outgoing webhooks or mails again')
    .argument('[ids...]', 'the deliveries', integers)
    .option('--failed <receiver>', 'all that were given up for this Webhook or mail address')
    .action(async (ids: number[], { failed }: { failed?: string }, command: Command) => {
      if (ids.length > 0 === (failed !== undefined)) command.error('error: give either ids or --failed');
      // Each is read first, so that one wrong id replays none.
      for (const id of ids) await ask(MESSAGE_ENDPOINTS.getDelivery, { params: { id } });
      const replayed: DeliveryJson[] = [];
      for (const id of failed === undefined ? ids : await findFailed(failed)) {
        replayed.push(await ask(MESSAGE_ENDPOINTS.replayDelivery, { params: { id } }));
      }
      print(replayed, () => `${counted(replayed.length, 'delivery', 'deliveries')} will be sent at the next tick.`);
    });
}

async function findFailed(receiver: string): Promise<number[]> {
  const failed = await askAll((page) =>
    ask(MESSAGE_ENDPOINTS.listDeliveries, { query: { ...page, receiver, status: 'FAILED' } }),
  );
  if (failed.length === 0) await checkReceiver(receiver);
  return failed.map(({ id }) => id).reverse();
}
