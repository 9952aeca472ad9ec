import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { inTransaction } from '../../src/context.ts';
import { recordSighting } from '../../src/runs/agents.ts';
import { startApi } from '../support/api.ts';

test('idle agents are slowed down as they grow in number, and go offline when they stop asking', async () => {
  const api = await startApi();
  const ask = async (name) => {
    const agent = { name, version: 'test', clients: [name], director: false };
    return (await api.post('/v1/agent/claim', { protocol: 1, agent, clock: api.now(), leaseToken: randomUUID() }))
      .askAgainSeconds;
  };
  expect(await ask('first')).toBe(1);
  await api.sql(`insert into agents (name, version, clients, director, poll_seconds, last_seen_at, online_until)
    select n, '', '{}', false, 1, now(), '2027-03-01T12:00:40Z' from generate_series(2, 1000) as n`);
  expect(await ask('last')).toBe(20);

  api.statements.length = 0;
  await ask('last');
  expect(api.statements.filter((text) => !text.trim().startsWith('select'))).toEqual([]);
  api.advance(31);
  expect(await api.graphql('{ agents(filter: { online: true }) { nodes { name } } }')).toEqual({
    agents: { nodes: [{ name: 'last' }] },
  });
});

test('a sighting counts no more agents than it takes to reach the slowest pace', async () => {
  const api = await startApi();
  const addOnline = (first, last) =>
    api.sql(`insert into agents (name, version, clients, director, poll_seconds, last_seen_at, online_until)
      select n, '', '{}', false, 1, now(), '2027-03-01T12:00:40Z' from generate_series(${first}, ${last}) as n`);
  const sight = (name) =>
    inTransaction(api.ctx, async (ctx) => {
      const rowsRead = async () =>
        (await sql`select pg_stat_get_xact_tuples_returned('agents'::regclass) as n`.execute(ctx.db)).rows[0].n;
      const before = await rowsRead();
      const seconds = await recordSighting(ctx, { name, version: 'test', clients: [name], director: false }, 1);
      return { seconds, rows: (await rowsRead()) - before };
    });

  await addOnline(1, 1475);
  expect(await sight('below')).toEqual({ seconds: 29.5, rows: 1475 });
  await addOnline(1476, 10_000);
  expect(await sight('above')).toEqual({ seconds: 30, rows: 1500 });
});
