import { type Handler, Hono } from 'hono';
import { sql } from 'kysely';
import { authenticate } from '../access/authenticate.ts';
import { auditRefusal } from '../access/refusals.ts';
import { METRICS_CONTENT_TYPE } from '../metrics/exposition.ts';
import { readMetrics } from '../metrics/metrics.ts';
import type { Services } from '../services.ts';
import { limitBody } from './body.ts';
import { BUILT_DASHBOARD, dashboardFile } from './dashboard.ts';
import { errorResponseFor, onlyPostResponse, publicError } from './errors.ts';
import { createGraphqlHandler } from './graphql/server.ts';
import { answerHook } from './hooks.ts';
import { isRefusal, requestContext } from './requests.ts';
import type { RestApp } from './rest/app.ts';

interface ApiEnv {
  /** Its context acts as the caller. */
  Variables: { services: Services };
}

/** A name may hold slashes, which API Gateway passes on decoded. */
const HOOK = '/hooks/:trigger{.+}';

/** The whole HTTP API, as `serve` and the api function both run it. */
export function createApp(services: Services, dashboard = BUILT_DASHBOARD): Hono<ApiEnv> {
  const app = new Hono<ApiEnv>();
  const graphql = createGraphqlHandler();
  // Loaded at first use: a cold start that serves GraphQL or a webhook does not pay for REST's schemas.
  let rest: Promise<RestApp> | undefined;
  const answerRest: Handler<ApiEnv> = async (c) => {
    rest ??= import('./rest/app.ts').then(({ createRestApp }) => createRestApp());
    return (await rest).fetch(c.req.raw, c.var.services);
  };

  app.use(async (c, next) => {
    const ctx = requestContext(services.ctx, c);
    c.set('services', { ...services, ctx });
    await next();
    c.res.headers.set('x-request-id', ctx.request?.id ?? '');
  });
  app.onError(async (error, c) => {
    const { ctx } = c.var.services;
    if (isRefusal(error)) {
      await auditRefusal(ctx, `${c.req.method} ${c.req.path}`, error, ctx.actor !== services.ctx.actor);
    }
    return errorResponseFor(c.req.path, publicError(error, ctx.log));
  });
  app.use(limitBody);

  app.get('/healthz', async (c) => {
    await sql`select`.execute(services.ctx.db);
    return c.json({ status: 'ok' });
  });

  app.get('/', (c) => dashboardFile(dashboard, 'index.html', c.req.header('accept-encoding')));
  app.get('/assets/:name', (c) => dashboardFile(dashboard, c.req.param('name'), c.req.header('accept-encoding')));

  app.post(HOOK, (c) => answerHook(c.var.services.ctx, c.req.param('trigger'), c.req.raw));
  app.post('/v1/logins', answerRest);
  for (const path of [HOOK, '/v1/logins']) app.all(path, (c) => onlyPostResponse(c.req.method));

  // Everything from here on, and any path that is not known, needs a token.
  app.use(async (c, next) => {
    const { ctx } = c.var.services;
    const actor = await authenticate(ctx, c.req.header('authorization'), services.oidc);
    c.set('services', { ...services, ctx: { ...ctx, actor } });
    await next();
  });
  app.on(['GET', 'POST'], '/graphql', (c) => graphql(c.req.raw, c.var.services));
  app.get('/metrics', async (c) =>
    c.body(await readMetrics(c.var.services.ctx), 200, { 'content-type': METRICS_CONTENT_TYPE }),
  );
  app.all('*', answerRest);
  return app;
}
