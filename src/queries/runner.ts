import { sql } from 'kysely';
import type { Actor } from '../access/actor.ts';
import { authorize, isRestricted } from '../access/permissions.ts';
import type { Database } from '../db/connect.ts';
import { checkLength, DirigentError, hasCode } from '../errors.ts';
import { counted } from '../quantities.ts';
import { bindAnswers, markPlaceholders, unmark } from './bind.ts';
import { execute, type Step } from './execute.ts';
import { checkForPrying, checkStatement, isBracket, readRefusedFunctions } from './guard.ts';
import { MAX_ANSWER_LENGTH, MAX_CONCURRENT_QUERIES, MAX_QUERY_SECONDS, MAX_SQL_LENGTH } from './limits.ts';
import type { CannedQuery, Passage } from './query-file.ts';
import type { QueryResult } from './result.ts';
import type { Rows } from './rows.ts';
import { openSession } from './session.ts';
import { parseStatements } from './syntax.ts';
import { takeTurns } from './turns.ts';

/** Each call has a connection of its own, so there is nothing to close. */
export interface QueryRunner {
  runCanned(query: CannedQuery, answers: readonly string[]): Promise<QueryResult>;
  runSql(text: string): Promise<QueryResult>;
}

export function createQueryRunner(
  db: Database,
  databaseUrl: string,
  seconds = MAX_QUERY_SECONDS,
): (actor: Actor) => QueryRunner {
  const inTurn = takeTurns(MAX_CONCURRENT_QUERIES);

  async function run(actor: Actor, passages: readonly Passage[], answers: readonly string[]): Promise<QueryResult> {
    const deadline = performance.now() + seconds * 1000;
    const steps = await prepare(db, actor, passages, answers);
    return inTurn(async () => {
      if (performance.now() > deadline) {
        throw new DirigentError('UNAVAILABLE', 'Too many queries are running. Try again shortly.');
      }
      const client = await openSession(db, databaseUrl, actor, deadline);
      // Ending the connection rolls its transaction back.
      const { fields, ...rest } = await execute(client, steps, { seconds, deadline }).finally(() => client.end());
      return { columns: await describeColumns(db, fields), ...rest };
    });
  }

  return (actor) => ({
    async runCanned(query: CannedQuery, answers: readonly string[]): Promise<QueryResult> {
      authorize(actor, 'QUERY');
      if (query.fault) {
        const { line, message } = query.fault;
        throw new DirigentError('QUERY_FAILED', `${message} See line ${line} of the QueryFile.`, { line });
      }
      checkText(`Query ${query.number}`, query.sql, MAX_SQL_LENGTH);
      checkAnswers(query, answers);
      const marked = query.passages.map((passage) => ({ ...passage, text: markPlaceholders(passage.text) }));
      return run(actor, answers.length > 0 ? marked : query.passages, answers).catch((error) => {
        if (!isPlaced(error)) throw error;
        const { line } = error.details;
        const place = `Query ${query.number}, line ${line} of the QueryFile`;
        throw new DirigentError('QUERY_FAILED', `${place}: ${unmark(error.message)}`, { line });
      });
    },

    async runSql(text: string): Promise<QueryResult> {
      authorize(actor, 'SQL');
      checkText('The SQL', text, MAX_SQL_LENGTH);
      return run(actor, [{ line: 1, text, optional: false }], []).catch((error) => {
        if (!isPlaced(error)) throw error;
        const { line, column } = error.details;
        throw new DirigentError('QUERY_FAILED', `Line ${line}, column ${column}: ${error.message}`, error.details);
      });
    },
  });
}

/** All statements are checked before the first one runs. */
async function prepare(
  db: Database,
  actor: Actor,
  passages: readonly Passage[],
  answers: readonly string[],
): Promise<Step[]> {
  const statements = [];
  for (const passage of passages) statements.push(...(await parseStatements(passage)));
  if (statements.length === 0) throw new DirigentError('BAD_INPUT', 'The SQL holds no statement.');
  const refusedFunctions = await readRefusedFunctions(db);
  const restricted = isRestricted(actor);
  return statements
    .filter((statement) => !isBracket(statement))
    .map((statement) => {
      checkStatement(statement, refusedFunctions);
      if (restricted) checkForPrying(statement);
      return { statement, bound: bindAnswers(statement, answers), restricted };
    });
}

function checkAnswers({ number, prompts }: CannedQuery, answers: readonly string[]): void {
  if (answers.length !== prompts.length) {
    const wanted = counted(prompts.length, 'answer');
    const asked = prompts.length > 0 ? ` It asks: ${prompts.map((prompt) => `"${prompt}"`).join(', ')}.` : '';
    throw new DirigentError('BAD_INPUT', `Query ${number} takes ${wanted}, not ${answers.length}.${asked}`, {
      prompts,
    });
  }
  for (const [index, answer] of answers.entries()) checkText(`Answer ${index + 1}`, answer, MAX_ANSWER_LENGTH);
}

function checkText(what: string, text: string, limit: number): void {
  checkLength(what, text, limit);
  if (text.includes('\0')) throw new DirigentError('BAD_INPUT', `${what} holds a NUL character.`);
}

function isPlaced(error: unknown): error is DirigentError {
  return hasCode(error, 'QUERY_FAILED') && 'line' in error.details;
}

async function describeColumns(db: Database, fields: Rows['fields']): Promise<QueryResult['columns']> {
  // The row type of a scratch table is gone by now.
  const { rows } = await sql<{ name: string; type: string }>`
    select name, coalesce(format_type(pg_type.oid, null), 'record') as type
    from unnest(${fields.map(({ name }) => name)}::text[], ${fields.map(({ dataTypeID }) => dataTypeID)}::oid[])
      with ordinality as field (name, type_id, place)
    left join pg_type on pg_type.oid = type_id
    order by place`.execute(db);
  return rows;
}
