import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { sweepFileRecords } from '../../../src/catalog/files/remove.ts';
import { connect } from '../../../src/db/connect.ts';
import { migrate } from '../../../src/db/migrate.ts';
import { createDatabase } from '../../support/database.ts';
import { execute } from '../../support/sql.ts';

const PACKS = 12_000;

test('where a few runs have most records, a sweep still reads only those of its own runs', async () => {
  const url = await createDatabase();
  await migrate(url);
  await execute(
    url,
    `insert into runs (id, name, job, type, status, origin, requested_by, request, priority, scheduled_at, ended_at, file_records)
    select id, id, 'job', 'ADMIN', 'OK', 'API', 'test', '{}', 10, now(), now(),
      (case when id = 1 then 'KEPT' else 'PRUNING' end)::file_records
    from generate_series(1, 5) as id`,
    `insert into paths (path) select ('/' || n || '/')::bytea from generate_series(1, 1000) as n`,
    `insert into file_packs select run_id, n, 1 + n % 1000, 0, 0, 1, 'a/', '', ''
    from generate_series(1, 2) as run_id, generate_series(1, ${PACKS}) as n order by n`,
    `insert into subdirectory_packs select run_id, path_id, 0, 'a/' from file_packs`,
    'analyze',
    'select pg_stat_force_next_flush()',
  );
  const db = connect(url, { maxConnections: 1 });
  onTestFinished(() => db.destroy());
  const rowsOf = async (query) => (await query.execute(db)).rows;
  const scanned = async () => {
    await rowsOf(sql`select pg_stat_force_next_flush()`);
    return rowsOf(sql`select relname, seq_tup_read from pg_stat_user_tables where relname like '%packs' order by 1`);
  };
  const before = await scanned();

  while (await sweepFileRecords(db));

  expect(await scanned()).toEqual(before);
  expect(await rowsOf(sql`select id from runs where file_records <> 'PRUNED'`)).toEqual([{ id: 1 }]);
  for (const table of ['file_packs', 'subdirectory_packs']) {
    const left = await rowsOf(sql`select run_id, count(*) from ${sql.table(table)} group by 1`);
    expect(left).toEqual([{ runId: 1, count: PACKS }]);
  }
});
