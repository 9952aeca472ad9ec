import { setImmediate } from 'node:timers/promises';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../src/db/connect.ts';
import { PREPARED } from '../../src/db/prepared.ts';
import { shareRead } from '../../src/db/shared-reads.ts';
import { startApi } from '../support/api.ts';
import { createDatabase } from '../support/database.ts';
import { execute } from '../support/sql.ts';

test('a marked statement is prepared once, and outlives a migration that changes what it returns', async () => {
  const db = connect(await createDatabase(), { maxConnections: 1 });
  onTestFinished(() => db.destroy());
  const run = async (query, on = db) => (await query.execute(on)).rows;
  const read = (on) => run(sql`select * from things where a = ${1} ${PREPARED}`, on);
  const readInTransaction = () => db.transaction().execute(read);
  await run(sql`create table things as select 1 as a`);

  for (let round = 0; round < 3; round++) expect(await read(db)).toEqual([{ a: 1 }]);
  expect(await run(sql`select generic_plans + custom_plans as uses from pg_prepared_statements`)).toEqual([
    { uses: 3 },
  ]);

  await run(sql`alter table things add b int default 2`);
  expect(await read(db)).toEqual([{ a: 1, b: 2 }]);
  expect(await readInTransaction()).toEqual([{ a: 1, b: 2 }]);

  await run(sql`alter table things add c int default 3`);
  await expect(readInTransaction()).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  expect(await readInTransaction()).toEqual([{ a: 1, b: 2, c: 3 }]);
});

test('a read is shared only by those who asked before it began', async () => {
  const db = { isTransaction: false };
  const answers = [];
  const ask = (key) => shareRead(db, key, () => new Promise((resolve) => answers.push(resolve)));
  const early = [ask('a'), ask('b'), ask('a')];
  await setImmediate();
  const late = ask('a');
  await setImmediate();
  for (const [index, answer] of answers.entries()) answer(index);
  expect(await Promise.all([...early, late])).toEqual([0, 1, 0, 2]);
});

test('requests that come together look up each token once, and each acts as its own', async () => {
  const api = await startApi();
  const { secret } = await api.post('/v1/tokens', { name: 'other', kind: 'ADMIN' });
  const as = (token) => api.request('GET', '/v1/viewer', undefined, { authorization: `Bearer ${token}` });
  api.statements.length = 0;
  const replies = await Promise.all([secret, 'wrong', secret, secret].map(as));
  expect(replies.map(({ status, body }) => body.name ?? status)).toEqual(['other', 401, 'other', 'other']);
  expect(api.statements.filter((text) => text.includes('from "tokens"'))).toHaveLength(2);
});

test('no connection compiles its statements, whatever the server or the URL asks for', async () => {
  const url = new URL(await createDatabase());
  url.searchParams.set('options', '-c jit=on');
  const db = connect(url.href);
  onTestFinished(() => db.destroy());
  const replies = await Promise.all([1, 2, 3].map(() => sql`show jit`.execute(db)));
  expect(replies.map(({ rows }) => rows[0].jit)).toEqual(['off', 'off', 'off']);
});

test('a failover costs one failed write, however many connections led to the former writer', async () => {
  const url = await createDatabase();
  const name = new URL(url).pathname.slice(1);
  await execute(url, 'create table things ()', `alter database ${name} set default_transaction_read_only = on`);
  const db = connect(url);
  onTestFinished(() => db.destroy());
  const threeAtOnce = (query) => Promise.all([1, 2, 3].map(() => query.execute(db)));
  const { size } = new Set((await threeAtOnce(sql`select pg_backend_pid() as pid`)).map(({ rows }) => rows[0].pid));
  expect(size).toBe(3);
  await execute(url, 'set default_transaction_read_only = off', `alter database ${name} reset all`);

  const write = sql`insert into things default values`;
  await expect(write.execute(db)).rejects.toThrow('read-only');
  await threeAtOnce(write);
  expect(await execute(url, 'select from things')).toHaveLength(3);
});
