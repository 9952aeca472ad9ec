import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { DirigentError } from '../../errors.ts';
import { hasErrno } from '../../system-errors.ts';
import { runAsPostgres } from './account.ts';

/** Run under Postgres's account, since in a container not even root may see where another user's process works. */
const LIST_SERVERS_HERE = `for p in /proc/[0-9]*; do
  if [ "$p/cwd" -ef . ] && read -r name < "$p/comm" && [ "$name" = postgres ]; then echo "\${p#/proc/}"; fi
done`;
const POLL_MS = 50;
const KILL_AFTER_MS = 5000;
const GIVE_UP_AFTER_MS = 60_000;

/**
 * Ends what a crash left running in the data directory, which the caller has locked, and removes the pid file.
 * Postgres would trust that file, though its process id may by now be a zombie's or a stranger's.
 */
export async function clearLeftovers(data: string): Promise<void> {
  // Without /proc, the file is the only evidence, and Postgres is left to judge it.
  if (!existsSync('/proc/self/cwd')) return;
  for (let waited = 0; ; waited += POLL_MS) {
    const pids = (await runAsPostgres('/bin/sh', ['-c', LIST_SERVERS_HERE], data)).split('\n').filter(Boolean);
    if (pids.length === 0) break;
    if (waited > GIVE_UP_AFTER_MS) {
      throw new DirigentError('UNAVAILABLE', `An earlier Postgres (process ${pids.join(', ')}) still uses ${data}.`);
    }
    // SIGQUIT is Postgres's immediate shutdown. What was committed is in the write-ahead log.
    for (const pid of pids) signal(Number(pid), waited < KILL_AFTER_MS ? 'SIGQUIT' : 'SIGKILL');
    await setTimeout(POLL_MS);
  }
  await rm(join(data, 'postmaster.pid'), { force: true });
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    if (!hasErrno(error, 'ESRCH')) throw error;
  }
}
