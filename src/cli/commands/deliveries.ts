import type { Command } from 'commander';
import { DELIVERY_STATUSES, type DeliveryJson, MESSAGE_ENDPOINTS } from '../../protocol/rest/messages.ts';
import { ask, askUpTo } from '../connection.ts';
import { integer, oneOf } from '../input/arguments.ts';
import { checkReceiver } from '../known-names.ts';
import { formatTable, formatTime } from '../output/format.ts';
import { print, remarkOnMore } from '../output/print.ts';

interface Options {
  status?: DeliveryJson['status'];
  receiver?: string;
  run?: number;
  limit: number;
}

export function deliveriesCommand(program: Command): void {
  program
    .command('deliveries')
    .description('list outgoing webhooks and mails, newest first, or show one with its body')
    .argument('[id]', 'the delivery', integer())
    .option('--status <status>', 'only Pending, Delivered or Failed ones', oneOf(DELIVERY_STATUSES))
    .option('--receiver <name>', 'only those to this Webhook or mail address')
    .option('--run <id>', 'only those about this run', integer())
    .option('--limit <number>', 'how many', integer(), 20)
    .action((id: number | undefined, options: Options) => (id === undefined ? list(options) : show(id)));
}

async function list({ status, receiver, run: runId, limit }: Options): Promise<void> {
  const { items: deliveries, truncated } = await askUpTo(limit, (page) =>
    ask(MESSAGE_ENDPOINTS.listDeliveries, { query: { ...page, status, receiver, runId } }),
  );
  if (deliveries.length === 0 && receiver !== undefined) await checkReceiver(receiver);
  print(deliveries, () => (deliveries.length > 0 ? tableOf(deliveries) : 'There are no such deliveries.'));
  if (truncated) remarkOnMore(limit);
}

async function show(id: number): Promise<void> {
  const delivery = await ask(MESSAGE_ENDPOINTS.getDelivery, { params: { id } });
  print(delivery, () => `${tableOf([delivery])}\n\n${delivery.body}`);
}

function tableOf(deliveries: readonly DeliveryJson[]): string {
  const rows = deliveries.map(({ id, createdAt, event, runId, receiver, status, attempts, nextAttemptAt, error }) => [
    id,
    formatTime(createdAt),
    event,
    runId,
    receiver,
    status,
    attempts,
    nextAttemptAt && formatTime(nextAttemptAt),
    error,
  ]);
  return formatTable(['Id', 'Created', 'Event', 'Run', 'Receiver', 'Status', 'Attempts', 'Next', 'Error'], rows);
}
