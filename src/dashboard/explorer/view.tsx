import { autocompletion } from '@codemirror/autocomplete';
import { useMutation, useQuery } from '@tanstack/react-query';
import { graphql } from 'cm6-graphql';
import { buildClientSchema, type GraphQLSchema, getIntrospectionQuery, type IntrospectionQuery } from 'graphql';
import { Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { request, send } from '../api/client.ts';
import { usePlace } from '../router.ts';
import { Editor } from '../ui/editor.tsx';
import { TextArea } from '../ui/fields.tsx';
import { Card, Page, Scroller } from '../ui/page.tsx';
import { Await, Empty, Failure, Waiting } from '../ui/states.tsx';
import { Reference } from './reference.tsx';

const EXAMPLE = `# Ctrl-Space completes, and Ctrl-Enter sends.
{
  runs(first: 3) {
    nodes {
      id
      jobName
      level
      status
      bytes
    }
  }
}
`;

export function ExplorerView(): ReactNode {
  const schema = useQuery({
    queryKey: ['schema'],
    queryFn: async () => buildClientSchema(await request<IntrospectionQuery, object>(getIntrospectionQuery(), {})),
    staleTime: 'static',
  });
  return (
    <Page title="GraphQL explorer">
      <Await on={schema}>{(loaded) => <Explorer schema={loaded} />}</Await>
    </Page>
  );
}

function Explorer({ schema }: { schema: GraphQLSchema }): ReactNode {
  const { parameters } = usePlace();
  const [query, setQuery] = useState(EXAMPLE);
  const [variables, setVariables] = useState('');
  const reply = useMutation({ mutationFn: async () => send({ query, variables: parseVariables(variables) }) });
  const button = (
    <button type="button" className="primary" disabled={reply.isPending} onClick={() => reply.mutate()}>
      <Play />
      Send
    </button>
  );
  return (
    <>
      <div className="columns explorer">
        <Card title="Request" actions={button}>
          <div className="stack">
            <Editor
              label="Operation"
              initialText={query}
              extensions={[autocompletion(), graphql(schema)]}
              onChange={setQuery}
              onSubmit={reply.mutate}
            />
            <TextArea label="Variables, as JSON" rows={2} value={variables} onChange={setVariables} />
          </div>
        </Card>
        <Card title="Reply">
          {reply.isIdle && <Empty>Send a request to see its reply. It has your rights, and mutations are real.</Empty>}
          {reply.isPending && <Waiting />}
          {reply.error && <Failure error={reply.error} />}
          {reply.data && (
            <Scroller label="The reply as JSON">
              <pre>{JSON.stringify(reply.data, null, 2)}</pre>
            </Scroller>
          )}
        </Card>
      </div>
      <Reference schema={schema} name={parameters.get('type') ?? 'Query'} />
    </>
  );
}

function parseVariables(text: string): unknown {
  try {
    return text.trim() === '' ? undefined : JSON.parse(text);
  } catch (error) {
    throw new Error(`The variables are not JSON: ${(error as Error).message}`);
  }
}
