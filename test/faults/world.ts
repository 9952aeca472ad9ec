import { setMaxListeners } from 'node:events';
import { Command } from 'commander';
import { expect, onTestFinished, vi } from 'vitest';
import { createApp } from '../../src/api/app.ts';
import { addCommands } from '../../src/cli/commands.ts';
import * as output from '../../src/cli/output/print.ts';
import { addSeconds } from '../../src/db/clock.ts';
import { explainDatabaseFault } from '../../src/db/faults.ts';
import { pruneDaily } from '../../src/retention/prune.ts';
import { createServices } from '../../src/services.ts';
import { tick } from '../../src/tick.ts';
import { SECRET_KEY, TOKEN } from '../support/api.ts';
import { prepareAgent } from './agent.ts';
import { openCatalog } from './catalog.ts';
import { markRequests, startRelay } from './inject/http.ts';
import { injectIntoSql } from './inject/sql.ts';
import { wrap } from './inject/wrap.ts';

/**
 * The real server, agent and commands around a site's database. They share this thread, but each is a process to the
 * injector, and can die alone. The site's own API stays apart, for looking at what they have done.
 */
export async function startWorld(injector, site, store) {
  const errors = [];
  const logError = (_, { error } = {}) => error && !injector.scope().process.death.aborted && errors.push(error);
  const log = { info() {}, warn() {}, error: logError };
  const catalog = await openCatalog(site.databaseUrl);
  injectIntoSql(injector);
  markRequests(injector);

  let server = null;
  const closing = [];
  onTestFinished(() => Promise.all([...closing, server?.services.close()]));
  /** One that has died is replaced at once. */
  function onServer(doing, work) {
    if (!server || server.process.death.aborted) {
      closing.push(server?.services.close());
      const clocks = { clock: site.now, databaseClock: async () => site.now() };
      const { databaseUrl } = site;
      const services = createServices({ databaseUrl, secretKey: SECRET_KEY, log, agentPollSeconds: 1, ...clocks });
      server = { services, app: createApp(services), process: injector.spawn('server') };
      setMaxListeners(0, server.process.death);
    }
    return injector.within({ process: server.process, doing }, () => work(server));
  }

  const nameOf = ({ method, url }) => `${method} ${url.replace(/\/\d+/, '/N')}`;
  const api = await startRelay(injector, {
    describe: (request) =>
      request.method !== 'GET' && {
        kind: 'http call',
        what: nameOf(request),
        faults: request.url.startsWith('/v1/agent/') ? ['power cut'] : [],
      },
    forward: (request) =>
      onServer(nameOf(request), async ({ app, process }) => {
        const { method, url, headers, body } = request;
        const response = await app.request(url, { method, headers, body: body.length > 0 ? body : undefined });
        const reply = { status: response.status, body: await response.text() };
        return process.death.aborted ? undefined : reply;
      }),
  });
  const runAgent = prepareAgent(injector, { server: { url: api.url, token: TOKEN }, now: site.now, log });

  vi.stubEnv('DIRIGENT_URL', api.url);
  vi.stubEnv('DIRIGENT_TOKEN', TOKEN);
  wrap(output, 'remark', () => {});
  wrap(output, 'print', (_, [data]) => Object.assign(injector.scope().result, { printed: data }));

  return {
    ...site,
    store,
    catalog,
    /** What any live process has logged as a fault of Dirigent's own. */
    errors,
    agent: (options) => runAgent(options).finally(api.drain),

    /** Returns what it printed, or an error that is `expected`. If it was killed or could not get through, nothing. */
    async cli(args, expected = []) {
      const scope = { process: injector.spawn('cli'), result: {} };
      const program = new Command().exitOverride();
      await addCommands(program, args);
      try {
        await injector.within(scope, () => program.parseAsync(args, { from: 'user' }));
      } catch (error) {
        if (expected.includes(error.code)) return error;
        if (!scope.process.death.aborted) expect(error.code, error.stack).toBe('UNAVAILABLE');
      } finally {
        process.exitCode = undefined;
        await api.drain();
      }
      return scope.process.death.aborted ? undefined : scope.result.printed;
    },

    tick: () => onServer('tick', ({ services }) => tick(services.ctx)),
    /** As cron does it. Returns nothing if the database failed it. */
    pruneDaily: () =>
      onServer('daily prune', ({ services }) => pruneDaily(services.ctx, addSeconds(site.now(), 60))).catch((error) => {
        if (!explainDatabaseFault(error)) throw error;
      }),

    traces: async () => [await catalog.traces(), await store?.traces()],
    /** Returns a function that brings back the catalog, the Volumes and the clock as they are now. */
    async checkpoint() {
      const [rows, volumes, time] = [await catalog.save(), await store?.save(), site.now()];
      return async () => {
        await catalog.load(rows);
        await store?.load(volumes);
        site.advance((time - site.now()) / 1000);
        for (const { ctx } of server ? [site, server.services] : [site]) ctx.configurations.clear();
      };
    },
  };
}
