import { startPostgres } from '../../src/local/postgres/start.ts';
import { createSibling, createTables } from '../import/schema.ts';
import { execute } from '../support/sql.ts';
import { costOf, withDirectory, withServer } from './harness.ts';

const CONFIGURATION = `
  Director { Name = dir }
  Client { Name = web }
  Storage { Name = disk; Location = "/srv/volumes" }
  Pool { Name = Full }
  FileSet { Name = site; Include { File = /srv/site } }
  Job { Name = site; Type = Backup; Client = web; FileSet = site; Storage = disk; Pool = Full }`;

/** Weekly Fulls and daily Incrementals of one tree, with 50 files to a directory, MD5s, and 20 log lines to a job. */
async function makeCatalog(postgres, jobs, filesEach) {
  const url = await createSibling(postgres.url, `bareos_${jobs}_${filesEach}`);
  await createTables(url);
  const numeral = (value) => `substr(encode(int8send((${value})::bigint << 4), 'base64'), 7, 4)`;
  await execute(
    url,
    `insert into client (clientid, name) values (1, 'web');
     insert into pool (poolid, name) values (1, 'Full');
     insert into fileset (filesetid, fileset, md5) values (1, 'site', 'sum');
     insert into media (mediaid, volumename, poolid) values (1, 'Full-0001', 1);
     insert into job (jobid, job, name, type, level, jobstatus, clientid, poolid, filesetid, starttime, endtime, jobtdate, jobfiles)
       select n, 'site.' || n, 'site', 'B', case n % 7 when 1 then 'F' else 'I' end, 'T', 1, 1, 1, at, at, extract(epoch from at), ${filesEach}
       from generate_series(1, ${jobs}) as n, lateral (select '2026-01-01'::timestamp + n * interval '15 min') as start (at);
     insert into jobmedia (jobid, mediaid, firstindex, lastindex, endblock) select jobid, 1, 1, jobfiles, 999 from job;
     insert into log (jobid, time, logtext) select jobid, starttime, repeat('message ', 10) from job, generate_series(1, 20) order by 1;
     insert into path select n, '/srv/site/part-' || n / 100 || '/directory-' || n || '/' from generate_series(0, ${filesEach} / 50) as n;
     insert into file (jobid, pathid, fileindex, name, md5, lstat)
       select job, n / 50, n, 'file-' || left(md5(n::text), 8) || '.txt', rtrim(encode(decode(md5(job || '.' || n), 'hex'), 'base64'), '='),
         concat_ws(' ', 'P4A', ${numeral('n + 300000')}, 'IGk B Po Po A', ${numeral('n::bigint * 7919 % 99991')}, 'BAA I BrJKKC BrJKKC BrJKKC A A C')
       from generate_series(1, ${jobs}) as job, generate_series(1, ${filesEach}) as n order by job, n`,
    'vacuum analyze',
    'checkpoint',
  );
  return url;
}

/** The whole command, from its start to the end of its comparison. */
async function measure(postgres, jobs, filesEach) {
  const source = await makeCatalog(postgres, jobs, filesEach);
  return withServer(CONFIGURATION, async ({ url }) => {
    // With no URL, the command would go to the default port, where a real server may be.
    if (!url) throw new Error('dirigent serve did not start.');
    const { seconds, peak: megabytes, result } = await costOf(['import', 'catalog', source], url);
    if (result.counts.files.stored !== jobs * filesEach)
      throw new Error(`The import failed: ${JSON.stringify(result)}`);
    return { seconds, megabytes };
  });
}

export function importCatalog(report) {
  return withDirectory(async (directory) => {
    const postgres = await startPostgres(`${directory}/bareos`);
    try {
      const tenth = await measure(postgres, 2, 100_000);
      const small = await measure(postgres, 2, 250_000);
      const large = await measure(postgres, 2, 1_000_000);
      report('Import of 2 million files in two jobs', 2_000_000 / large.seconds, 'a second', { atLeast: 50_000 });
      report('  Against 200,000 files, that takes', large.seconds / tenth.seconds, 'times', { atMost: 10 });
      report("The command's peak memory, with 500,000 files", small.megabytes, 'MB');
      report('The same with 2 million, against 500,000', large.megabytes / small.megabytes, 'times', { atMost: 1.25 });
      const many = await measure(postgres, 10_000, 5);
      report('Import of 10,000 jobs of 5 files and 20 log lines', 10_000 / many.seconds, 'a second');
    } finally {
      await postgres.stop();
    }
  });
}
