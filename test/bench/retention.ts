import { randomUUID } from 'node:crypto';
import { median, timed, treeConfiguration, withServer } from './harness.ts';

const DAYS = 400;

export async function retention(report) {
  const [tenth, whole] = [await measure(report, 100), await measure(report, 1000)];
  report('  For ten times the backups, the prune takes', whole / tenth, 'times', { atMost: 10 });
}

/** Jobs with a backup a day and a Full a week, each on a Volume of its own. The oldest five weeks have expired. */
function measure(report, jobs) {
  const config = `${treeConfiguration('/srv', '/srv/volumes')}\nJob { Name = admin; Type = Admin; Client = host; FileSet = tree; Storage = disk; Pool = Default }`;
  return withServer(config, async ({ call, sql }) => {
    await sql(
      `insert into runs (
        id, name, job, type, level, status, origin, requested_by, request, priority, client, pool, file_set, base_run_id,
        scheduled_at, started_at, ended_at, files)
      select
        id, id, 'job' || id % ${jobs}, 'BACKUP', (case when day % 7 = 0 then 'FULL' else 'INCREMENTAL' end)::run_level, 'OK', 'API',
        'bench', '{}', 10, 'host', 'Default', 'tree', case when day % 7 > 0 then id - ${jobs} end, at, at, at, 1
      from generate_series(1, ${jobs * DAYS}) as id, div(id - 1, ${jobs}) as day,
        lateral (select now() - (${DAYS} - day) * interval '1 day') as run (at)`,
      `insert into volumes (id, name, status, pool, media_type, last_written_at, writer_run_id, writer_sequence, writer_client)
      select id, id, 'USED', pool, 'File', ended_at, id, 1, client from runs`,
      `insert into volume_spans (run_id, sequence, volume_id, first_index, last_index, start_address, end_address)
      select id, 1, id, 1, 1, 0, 1 from runs`,
      `select setval('runs_id_seq', ${jobs * DAYS})`,
      'vacuum analyze',
    );

    const prune = async (body, after) => {
      const { removed, next } = await call('POST', '/v1/prunes', { ...body, automatic: true, after });
      return removed.volumes + (next ? await prune(body, next) : 0);
    };
    const counts = [];
    const size = `${(jobs * DAYS).toLocaleString('en')} backups`;
    report(`${size}: a dry run`, await timed(async () => counts.push(await prune({ dryRun: true }))), 's');

    const pruning = timed(async () => counts.push(await prune({})));
    const waits = [];
    while (counts.length < 2) waits.push(await adminRun(call));
    report(`${size}: a prune that takes ${counts[1].toLocaleString('en')}`, await pruning, 's');
    report(`${size}: a claim meanwhile, median`, 1000 * median(waits), 'ms');
    report(`${size}: a claim meanwhile, slowest`, 1000 * Math.max(...waits), 'ms');
    if (counts[0] !== counts[1] || counts[0] === 0) throw new Error(`The dry run counted ${counts[0]}.`);
    return pruning;
  });
}

/** Returns how long its claim took. */
async function adminRun(call) {
  const { id } = await call('POST', '/v1/runs', { job: 'admin' });
  const leaseToken = randomUUID();
  const agent = { name: 'bench', version: 'bench', clients: [], director: true };
  const seconds = await timed(() =>
    call('POST', '/v1/agent/claim', { protocol: 1, agent, clock: new Date().toISOString(), leaseToken }),
  );
  const progress = { files: 0, bytes: 0, readBytes: 0, errors: 0 };
  await call('POST', `/v1/agent/runs/${id}/finish`, { leaseToken, status: 'OK', progress });
  await new Promise((resolve) => setTimeout(resolve, 100));
  return seconds;
}
