import { getConfiguration } from '../../src/resources/load.ts';
import { sampleSpace } from '../../src/statistics/sample.ts';
import { tick } from '../../src/tick.ts';
import { configuration, startApi } from '../support/api.ts';

/** Everything that the tenant must not learn of has this in its name. */
export const HIDDEN = 'hidden';

const TENANT = `
  Job ACL = *all*; Client ACL = !hid.*, *all*; Pool ACL = Default; FileSet ACL = site; Storage ACL = disk
  Schedule ACL = !hidden, *all*; Catalog ACL = *all*; Where ACL = "/tmp/restores/.*"; Command ACL = *all*`;

export const SITE = configuration({
  director: 'Password = "of the director"',
  web: 'Schedule = often',
  extra: `
    Schedule { Name = often; Run = hourly at 0:30 }
    Schedule { Name = hidden; Run = hourly at 0:30 }
    Client { Name = hidden }
    Pool { Name = hidden }
    Storage { Name = hidden; Location = "/hidden" }
    FileSet { Name = hidden; Include { File = /hidden } }
    Job { Name = hidden; Type = Backup; Client = hidden; Pool = hidden; Storage = hidden; FileSet = hidden; Schedule = hidden }
    Job { Name = hidden-too; JobDefs = base; Client = hidden }
    Trigger { Name = hidden; Job = hidden; Secret = hidden }
    Profile { Name = hidden; ${TENANT} }
    Console { Name = tenant; Password = "of the tenant"; Profile = hidden }
    Console { Name = mute; Password = x; Command ACL = !*all*; Profile = hidden }`,
});

/**
 * Run 1 is the tenant's backup. Runs 2 and 3 are the hidden Client's: on hold, and in the tenant's own Pool. Run 4 is
 * that Client's too, and `running` holds it.
 */
export async function startSharedSite(options = {}) {
  const api = await startApi(SITE, options);
  await tick(api.ctx);
  await api.backUp('web');
  await api.backUp('hidden', { files: ['hidden.txt'] });
  await api.backUp('hidden-too', { files: ['hidden.txt'], client: 'hidden' });
  await api.request('PUT', '/v1/runs/2/hold', { reason: 'hidden' });
  await api.post('/v1/prunes');
  await api.run('hidden');
  const running = await api.claim(['hidden']);
  await api.sql(`
    insert into slots (job, due_at, line, schedule, outcome)
    values ('hidden', now(), 0, 'hidden', 'RAN'), ('hidden-too', now(), 0, 'often', 'RAN');
    delete from space_samples`);
  await sampleSpace(api.ctx, await getConfiguration(api.ctx));

  const as = async (input) => {
    const { secret } = await api.post('/v1/tokens', input);
    return callerWith(api, secret);
  };
  return {
    api,
    running,
    as,
    tenant: await as({ name: 'tenant', kind: 'CONSOLE', console: 'tenant' }),
  };
}

export function callerWith(api, secret) {
  const headers = secret ? { authorization: `Bearer ${secret}` } : {};
  const request = (method, path, body) => api.request(method, path, body, headers);
  return { secret, request, graphql: async (query) => (await request('POST', '/graphql', { query })).body };
}
