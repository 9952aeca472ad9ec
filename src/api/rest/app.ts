import { type Context, Hono } from 'hono';
import { accepts } from 'hono/accepts';
import { DirigentError } from '../../errors.ts';
import { type Endpoint, TRUNCATED_HEADER } from '../../protocol/endpoint.ts';
import type { QueryResultJson } from '../../protocol/rest/queries.ts';
import { toCsvFile } from '../../queries/csv.ts';
import type { Services } from '../../services.ts';
import { VERSION } from '../../version.ts';
import { readJson } from '../body.ts';
import { parseInput } from './input.ts';
import { openApiDocument } from './openapi.ts';
import { ROUTES } from './routes.ts';

/** Its environment is the caller's services. */
export type RestApp = Hono<{ Bindings: Services }>;

/** Leaves errors to the app around it. */
export function createRestApp(): RestApp {
  const app: RestApp = new Hono();
  app.onError((error) => Promise.reject(error));
  app.notFound(({ req }) => {
    throw new DirigentError(
      'NOT_FOUND',
      `There is no ${req.method} ${req.path} in Dirigent ${VERSION}. See /openapi.json, or upgrade the server if the caller is newer.`,
    );
  });
  app.get('/openapi.json', (c) => c.json(openApiDocument(ROUTES)));
  for (const { endpoint, handle } of ROUTES) {
    // A name may hold slashes, which API Gateway passes on decoded.
    const path = endpoint.path.replace(/\{(\w+)\}/g, (_, param) => (param === 'name' ? ':name{.+}' : `:${param}`));
    app.on(endpoint.method, path, async (c) => {
      const reply = await handle(c.env, {
        params: parseInput('path', endpoint.params, c.req.param()),
        query: parseInput('query', endpoint.query, c.req.query()),
        body: endpoint.body && parseInput('body', endpoint.body, await readJson(c.req.raw)),
      });
      return respond(c, endpoint, reply);
    });
  }
  return app;
}

/** A handler's reply as JSON, or as CSV where the endpoint has that and the caller prefers it. */
function respond(c: Context, { csv, status = 200 }: Endpoint, reply: unknown): Response {
  if (!csv) return Response.json(reply, { status });
  const type = accepts(c, {
    header: 'Accept',
    supports: ['application/json', 'text/csv'],
    default: 'application/json',
  });
  if (type !== 'text/csv') return Response.json(reply, { status, headers: { vary: 'Accept' } });
  const result = reply as QueryResultJson;
  return new Response(toCsvFile(result), {
    status,
    headers: {
      'content-type': 'text/csv; charset=utf-8; header=present',
      vary: 'Accept',
      [TRUNCATED_HEADER]: String(result.truncated),
    },
  });
}
