import type { Actor } from '../access/actor.ts';
import { authorize } from '../access/permissions.ts';
import { DirigentError } from '../errors.ts';
import DEFAULT_QUERY_FILE from '../queries/default-queries.sql?raw';
import { type CannedQuery, parseQueryFile } from '../queries/query-file.ts';
import type { Configuration } from './configuration.ts';

export function cannedQueriesOf(actor: Actor, config: Configuration | undefined): CannedQuery[] {
  authorize(actor, 'QUERY');
  return parseQueryFile(config?.queryFile?.text ?? DEFAULT_QUERY_FILE).queries;
}

export function getCannedQuery(actor: Actor, config: Configuration | undefined, number: number): CannedQuery {
  const queries = cannedQueriesOf(actor, config);
  const query = queries.find((candidate) => candidate.number === number);
  if (!query) throw new DirigentError('NOT_FOUND', `There is no query ${number}. The QueryFile has ${queries.length}.`);
  return query;
}
