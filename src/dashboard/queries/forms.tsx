import { useMutation } from '@tanstack/react-query';
import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { request } from '../api/client.ts';
import { useGraphql } from '../api/hooks.ts';
import { type CannedQueriesQuery, CannedResultDocument, SqlResultDocument } from '../api/operations.generated.ts';
import { go, hrefOf } from '../router.ts';
import { Input, TextArea } from '../ui/fields.tsx';
import { Failure, Waiting } from '../ui/states.tsx';
import { Result } from './result.tsx';

/** The answers are in the address, so a result can be bookmarked. It runs once they are all there. */
export function Canned({
  query,
  given,
}: {
  query: CannedQueriesQuery['cannedQueries'][number];
  given: string[];
}): ReactNode {
  const { number, prompts, sql } = query;
  const [answers, setAnswers] = useState(prompts.map((_, index) => given[index] ?? ''));
  const isAnswered = given.length === prompts.length;
  const result = useGraphql(CannedResultDocument, { number, answers: given }, { enabled: isAnswered, once: true });

  function run(): void {
    if (isAnswered && answers.every((answer, index) => answer === given[index])) void result.refetch();
    else go(hrefOf(['queries', number], { answer: answers }));
  }

  return (
    <>
      <Form onRun={run} isBusy={result.isFetching}>
        {prompts.length > 0 && (
          <div className="filters">
            {prompts.map((prompt, index) => (
              <Input
                key={index}
                label={prompt}
                value={answers[index]}
                onChange={(text) => setAnswers(answers.with(index, text))}
              />
            ))}
          </div>
        )}
        <details>
          <summary>Its SQL</summary>
          <pre>{sql}</pre>
        </details>
      </Form>
      {result.isFetching ? (
        <Waiting />
      ) : result.error ? (
        <Failure error={result.error} />
      ) : (
        result.data && <Result name={`query-${number}`} {...result.data.cannedQueryResult} />
      )}
    </>
  );
}

export function OwnSql(): ReactNode {
  const [sql, setSql] = useState(
    'select jobid, name, level, jobstatus, starttime\nfrom job order by jobid desc limit 20',
  );
  const result = useMutation({ mutationFn: () => request(SqlResultDocument, { sql }) });
  return (
    <>
      <Form onRun={result.mutate} isBusy={result.isPending}>
        <TextArea
          label="SQL, over read-only views with Bareos's tables and columns"
          rows={6}
          required
          value={sql}
          onChange={setSql}
        />
      </Form>
      {result.isPending && <Waiting />}
      {result.error && <Failure error={result.error} />}
      {result.data && <Result name="query" {...result.data.sqlResult} />}
    </>
  );
}

function Form({ onRun, isBusy, children }: { onRun(): void; isBusy: boolean; children: ReactNode }): ReactNode {
  return (
    <form
      className="card stack"
      onSubmit={(event) => {
        event.preventDefault();
        onRun();
      }}
    >
      {children}
      <div>
        <button type="submit" className="primary" disabled={isBusy}>
          <Play />
          Run the query
        </button>
      </div>
    </form>
  );
}
