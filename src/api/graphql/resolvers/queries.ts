import { DirigentError } from '../../../errors.ts';
import type { QueryRunner } from '../../../queries/runner.ts';
import { cannedQueriesOf, getCannedQuery } from '../../../resources/canned-queries.ts';
import type { GraphqlContext } from '../context.ts';
import type { Resolvers } from '../types.generated.ts';

const MAX_QUERIES = 10;

export const queries: Resolvers = {
  Query: {
    cannedQueries: async (_, __, context) => cannedQueriesOf(context.ctx.actor, await context.configuration()),
    cannedQueryResult: async (_, { number, answers }, context) =>
      counted(context).runCanned(getCannedQuery(context.ctx.actor, await context.configuration(), number), answers),
    sqlResult: (_, { sql }, context) => counted(context).runSql(sql),
  },
};

/** Each query takes a connection of its own, and its result may fill a reply. */
function counted(context: GraphqlContext): QueryRunner {
  if (++context.queryCount > MAX_QUERIES)
    throw new DirigentError('TOO_LARGE', `A request may run ${MAX_QUERIES} queries.`);
  return context.queriesFor(context.ctx.actor);
}
