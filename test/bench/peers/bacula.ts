import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import pg from 'pg';
import { freePort, isListening } from '../../support/ports.ts';
import { execute } from '../../support/sql.ts';
import { peakMegabytes } from '../harness.ts';
import { need, runProgram } from './programs.ts';

const TABLES = '/usr/share/dbconfig-common/data/bacula-director-pgsql/install/pgsql';
const PACKAGES = 'bacula-director, bacula-director-pgsql, bacula-sd, bacula-fd and bacula-console';

/** The same work as Dirigent's Job `tree`. Attributes are spooled, as Bacula's manual advises for speed. */
function configurations(root, tree, { dir, sd, fd }, catalog) {
  const own = `Working Directory = "${root}"; Pid Directory = "${root}"`;
  const rest = 'Director { Name = dir; Password = x }\nMessages { Name = Standard; Director = dir = all, !restored }';
  const job = 'Client = fd; FileSet = tree; Storage = sd; Pool = Default; Messages = Standard';
  return {
    fd: `FileDaemon { Name = fd; FDAddress = 127.0.0.1; FDPort = ${fd}; ${own} }\n${rest}`,
    sd: `Storage { Name = sd; SDAddress = 127.0.0.1; SDPort = ${sd}; ${own} }\n${rest}
      Device { Name = disk; Media Type = File; Archive Device = "${root}"; Label Media = yes; Random Access = yes
        Automatic Mount = yes; Removable Media = no; Always Open = no }`,
    dir: `Director { Name = dir; DirAddress = 127.0.0.1; DirPort = ${dir}; Password = x; QueryFile = /dev/null; ${own} }
      Catalog { Name = catalog; dbname = bacula; dbaddress = 127.0.0.1; dbport = ${catalog.port}
        dbuser = "${catalog.username}"; dbpassword = "${catalog.password}" }
      Messages { Name = Standard; Catalog = all }
      Client { Name = fd; Address = 127.0.0.1; FDPort = ${fd}; Password = x; Catalog = catalog }
      Storage { Name = sd; Address = 127.0.0.1; SDPort = ${sd}; Password = x; Device = disk; Media Type = File }
      Pool { Name = Default; Pool Type = Backup; Label Format = Volume }
      FileSet { Name = tree; Include { Options { Signature = MD5 }; File = "${tree}" } }
      Job { Name = tree; Type = Backup; Accurate = yes; Spool Attributes = yes; ${job} }
      Job { Name = restore; Type = Restore; ${job} }`,
    console: `Director { Name = dir; Address = 127.0.0.1; DirPort = ${dir}; Password = x }`,
  };
}

async function startDaemon(kind, root, port) {
  const child = spawn(need(`/usr/sbin/bacula-${kind}`, PACKAGES), ['-f', '-c', `${root}/${kind}.conf`], {
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');
  while (!isListening(port)) {
    if (child.exitCode !== null || child.signalCode !== null) throw new Error(`bacula-${kind} did not start.`);
    await setTimeout(50);
  }
  return { child, exited };
}

/** Bacula's three daemons, with their catalog in the Postgres that Dirigent uses. */
export async function withBacula({ directory, tree, databaseUrl }, work) {
  const root = `${directory}/bacula`;
  const url = Object.assign(new URL(databaseUrl), { pathname: 'bacula' });
  await execute(databaseUrl, "create database bacula template template0 encoding 'SQL_ASCII' locale 'C'");
  await execute(url.href, fs.readFileSync(need(TABLES, PACKAGES), 'utf8'));
  const ports = { fd: await freePort(), sd: await freePort(), dir: await freePort() };
  fs.mkdirSync(root);
  for (const [name, text] of Object.entries(configurations(root, tree, ports, url))) {
    fs.writeFileSync(`${root}/${name}.conf`, text.replaceAll(';', '\n').replaceAll('}', '\n}'));
  }

  const catalog = new pg.Client(url.href);
  // The catalog is asked, as `wait` would add up to a second.
  const command = async (line) => {
    const bconsole = need('/usr/sbin/bconsole', PACKAGES);
    const { output } = await runProgram(bconsole, ['-c', `${root}/console.conf`], { input: `${line}\n` });
    const [, id] = /Job queued\. JobId=(\d+)/.exec(output) ?? [];
    if (!id) throw new Error(`Bacula refused "${line}": ${output}`);
    for (; ; await setTimeout(50)) {
      const [{ jobstatus }] = (await catalog.query('select JobStatus from Job where JobId = $1', [id])).rows;
      if (jobstatus === 'T') return;
      if ('AEef'.includes(jobstatus)) throw new Error(`Bacula's "${line}" ended with status ${jobstatus}.`);
    }
  };
  const daemons = [];
  try {
    await catalog.connect();
    for (const [kind, port] of Object.entries(ports)) daemons.push(await startDaemon(kind, root, port));
    return await work({
      name: 'Bacula',
      // What autovacuum would have done between two nights.
      prepare: () => catalog.query('vacuum analyze'),
      full: () => command('run job=tree level=Full yes'),
      incremental: () => command('run job=tree level=Incremental yes'),
      restore: (where) => command(`restore client=fd jobid=1 where="${where}" all done yes`),
      peakMegabytes: () => daemons.reduce((sum, { child }) => sum + peakMegabytes(child.pid), 0),
    });
  } finally {
    for (const { child } of daemons) child.kill('SIGKILL');
    await Promise.all([catalog.end(), ...daemons.map(({ exited }) => exited)]);
  }
}
