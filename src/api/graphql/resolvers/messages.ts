import { consoleMessageList, dismissMessages } from '../../../messages/console.ts';
import { deliveryList, findDelivery, replayDelivery } from '../../../messages/deliveries.ts';
import { parseRunId } from '../../../runs/run.ts';
import { rowConnection } from '../connections.ts';
import type { Resolvers } from '../types.generated.ts';
import { optionalRunId, runById } from './links.ts';

export const messages: Resolvers = {
  Query: {
    deliveries: (_, args, context) => {
      const runId = optionalRunId(args.filter?.runId);
      return rowConnection(context, deliveryList({ ...args.filter, runId }), args);
    },
    delivery: async (_, { id }, { ctx }) => (await findDelivery(ctx, parseRunId(id, 'delivery'))) ?? null,
    consoleMessages: (_, args, context) => rowConnection(context, consoleMessageList(), args),
  },
  Mutation: {
    replayDelivery: (_, { id }, { ctx }) => replayDelivery(ctx, parseRunId(id, 'delivery')),
    dismissConsoleMessages: (_, { ids }, { ctx }) =>
      dismissMessages(
        ctx,
        ids.map((id) => parseRunId(id, 'message')),
      ),
  },

  Delivery: { attemptCount: ({ attempts }) => attempts, run: ({ runId }, _, context) => runById(context, runId) },
  ConsoleMessage: { run: ({ runId }, _, context) => runById(context, runId) },
};
