import type { Command } from 'commander';
import { hasCode } from '../../errors.ts';
import { QUERY_ENDPOINTS, type QueryResultJson } from '../../protocol/rest/queries.ts';
import { ask } from '../connection.ts';
import { csvOption, integer } from '../input/arguments.ts';
import { readAnswers } from '../input/query-prompts.ts';
import { print } from '../output/print.ts';
import { printQueryResult } from '../output/queries.ts';

export function queryCommand(program: Command): void {
  program
    .command('query')
    .description('run a canned query, or list them')
    .argument('[number]', "the query's number; leave out to list the queries", integer())
    .argument('[answers...]', 'one for each of its prompts; those left out are asked for, or read from standard input')
    .addOption(csvOption)
    .action(async (number: number | undefined, answers: string[], { csv }: { csv?: boolean }, command: Command) => {
      if (number === undefined) await listQueries();
      else printQueryResult(await runQuery(command, number, answers), csv);
    });
}

/** The server's refusal of too few answers lists the prompts, so a query that has its answers takes one call. */
async function runQuery(command: Command, number: number, given: string[]): Promise<QueryResultJson> {
  const run = (answers: string[]): Promise<QueryResultJson> =>
    ask(QUERY_ENDPOINTS.runQuery, { params: { number }, body: { answers } });
  try {
    return await run(given);
  } catch (error) {
    const prompts = hasCode(error, 'BAD_INPUT') && error.details.prompts;
    if (!Array.isArray(prompts) || prompts.length <= given.length) throw error;
    const answers = [...given, ...(await readAnswers(prompts.slice(given.length)))];
    if (answers.length < prompts.length) {
      const missing = `prompt ${answers.length + 1} of query ${number}, ${JSON.stringify(prompts[answers.length])}`;
      command.error(`error: no answer came for ${missing}. Give it as an argument, or as a line of standard input.`);
    }
    return run(answers);
  }
}

async function listQueries(): Promise<void> {
  const { items } = await ask(QUERY_ENDPOINTS.listQueries, {});
  print(items, () =>
    items
      .flatMap(({ number, title, prompts }) => [
        `${String(number).padStart(3)}  ${title}`,
        ...prompts.map((prompt) => `       ${prompt}`),
      ])
      .join('\n'),
  );
}
